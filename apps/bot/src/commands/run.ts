import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Bot } from "@bot/core";
import { ircTransport } from "@bot/irc";
import { type Command, UsageError, UserError } from "../command.js";
import { LOG_LEVELS } from "../running/log-output.js";
import { runBot, stopQuietly } from "../running/run-bot.js";

const help = `Usage: bot run [FILE] [options]

Connects to IRC with a config file (default: bot.conf), and stays connected. A Limnoria
directory runs as it is. SIGHUP reads the files again; SIGINT and SIGTERM save and quit.

Options:
  --log-level LEVEL   the least that is shown: debug, info, warning or error
  --log-json          log one JSON object a line

The log goes to standard error and to logs/messages.log. A variable such as SUPYBOT_NICK
overrides the setting of that name.

Examples:
  bot run bot.conf
  SUPYBOT_NETWORKS_LIBERA_SASL_PASSWORD_FILE=/run/secrets/sasl bot run bot.conf --log-json`;

const OPTIONS = { "log-level": { type: "string" }, "log-json": { type: "boolean" } } as const;

export const command: Command = {
  help,
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [file = "bot.conf", extra] = positionals;
    if (extra !== undefined) throw new UsageError(`expected one config file, but also got "${extra}"`);
    const level = LOG_LEVELS.find((known) => known === values["log-level"]?.toLowerCase());
    if (values["log-level"] !== undefined && !level) {
      throw new UsageError(`--log-level: expected debug, info, warning or error, got "${values["log-level"]}"`);
    }
    if (!existsSync(file)) throw new UserError(`${file}: no such file. "bot init" writes one.`);

    let hasNowhereToGo = false;
    await runBot({ file, transport: ircTransport }, { level, json: values["log-json"] ?? false }, (bot) => {
      hasNowhereToGo = !hasServers(bot);
      if (hasNowhereToGo) stopQuietly(bot);
    });
    if (!hasNowhereToGo) return 0;
    throw new UserError(
      `${file} names no server. Set supybot.networks and supybot.networks.NAME.servers, or run "bot init".`,
    );
  },
};

function hasServers(bot: Bot): boolean {
  return bot.networks.list().some(({ settings }) => settings.get("servers").length > 0);
}
