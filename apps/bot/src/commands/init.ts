import { terminalPrompter } from "@bot/registry";
import type { Command } from "../command.js";
import { readAnswers } from "../init/answers.js";
import { runWizard } from "../init/wizard.js";

const help = `Usage: bot init [FILE] [options]

Asks a few questions, writes a config file (default: bot.conf) and registers you as the owner.
An option answers its question. With --yes, or without a terminal, nothing is asked.

Options:
  --from FILE           carry over a config file of Willie, Sopel or Sibyl, and list what is left
  --server HOST:PORT    the IRC server
  --network NAME        a short name for the network (default: from the server's name)
  --tls, --no-tls       whether to use TLS (default: yes, except on ports 6660 to 6669)
  --nick NICK           the bot's nick
  --sasl ACCOUNT        the bot's services account; its password is in BOT_SASL_PASSWORD
  --channels LIST       the channels to join
  --prefix MARKS        what starts a command (default: @)
  --plugins LIST        plugins to load, besides Admin, Channel, Config, Misc, Owner and User
  --owner NAME          the owner; their password is in BOT_OWNER_PASSWORD
  --owner-account NAME  the services account by which the owner is recognised
  --set NAME=VALUE      any other setting; can be repeated
  -y, --yes             take the default for every question that has no option
  --force               replace FILE if it exists, and keep a copy

Examples:
  bot init
  bot init --from ~/.sopel/default.cfg
  bot init -y --server irc.example.org --channels '#dev' --plugins MeetBot --owner-account ana`;

export const command: Command = {
  help,
  async run(args) {
    const answers = readAnswers(args, process.env);
    const prompter = process.stdin.isTTY && !answers.yes ? await terminalPrompter() : undefined;
    try {
      const { report, warnings } = await runWizard(answers, prompter);
      for (const warning of warnings) console.error(`warning: ${warning}`);
      console.log(report.join("\n"));
      return 0;
    } finally {
      prompter?.close();
    }
  },
};
