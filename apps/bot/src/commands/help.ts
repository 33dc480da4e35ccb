import type { Command } from "../command.js";

const help = `Usage: bot [COMMAND] [options]

An IRC bot that takes meeting minutes, and runs Limnoria's files as they are.

Running
  chat       try the whole bot in this terminal (what plain "bot" does)
  init       write a bot.conf by answering a few questions
  run        connect to IRC

Managing
  check      list every problem in a bot's directory
  config     get, set or list settings
  adduser    register a user, such as the owner
  plugin     create a plugin, or write its reference

Meetings
  replay     make minutes from chat logs
  archive    turn a folder of minutes into a searchable site
  serve      serve that folder

Examples:
  bot init && bot run bot.conf
  bot replay dev.log --out minutes
  bot run --help

Exit codes: 0 done, 1 failed, 2 wrong command line. "bot --version" prints the version.`;

export const command: Command = {
  help,
  run() {
    console.log(help);
    return 0;
  },
};
