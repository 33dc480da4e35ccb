import { parseArgs } from "node:util";
import { nItems } from "@bot/core";
import { type Command, UsageError } from "../command.js";
import { CONFIG_NAME, openBot } from "../files/open.js";
import { checkReadiness } from "../files/readiness.js";

const help = `Usage: bot check [FILE] [--strict] [--unused]

Lists every problem in a bot's directory at once: the config file (default: bot.conf), the settings
of its networks and plugins, the plugins' imports and stores, users.conf, channels.conf and ignores.conf.
It changes nothing and connects to nothing, so it is safe while the bot runs.
The exit code is 1 if there is an error.

Options:
  --strict  count warnings as errors
  --unused  also list each key that is kept in the file but not used

Examples:
  bot check
  bot check /srv/bot/bot.conf --strict`;

export const command: Command = {
  help,
  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      options: { strict: { type: "boolean" }, unused: { type: "boolean" } },
      allowPositionals: true,
    });
    const [file = CONFIG_NAME, extra] = positionals;
    if (extra !== undefined) throw new UsageError("name one config file");
    const files = await openBot(file);
    const problems = [...files.problems, ...checkReadiness(files)];
    const errors = problems.filter(({ severity }) => severity === "error");
    const warnings = problems.filter(({ severity }) => severity === "warning");
    for (const { severity, message } of [...errors, ...warnings]) console.error(`${severity}: ${message}`);
    if (values.unused) for (const { key, line } of files.settings.undeclared()) console.log(`${file}:${line}: ${key}`);
    const counts = `${nItems(errors.length, "error")}, ${nItems(warnings.length, "warning")}`;
    console.log(`${file}: ${problems.length > 0 ? counts : "no problems"}`);
    return (values.strict ? problems : errors).length > 0 ? 1 : 0;
  },
};
