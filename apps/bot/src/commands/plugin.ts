import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeFileAtomic } from "bot-internal/atomic";
import { describeError } from "bot-internal/errors";
import { type Command, UsageError, UserError } from "../command.js";
import { CONFIG_NAME } from "../files/open.js";
import { createPlugin } from "../plugin/create.js";
import { documentEverything, documentPlugins } from "../plugin/document.js";

const help = `Usage: bot plugin create NAME [--dir DIR]
       bot plugin doc [NAME...] [--dir DIR] [--out FILE]

create writes plugins/NAME: a plugin with a setting, a command, a test and a README. Say \`load NAME\`
to a running bot to try it.

doc writes Markdown about the commands and settings of plugins, for which it runs their set-up in a
scratch bot. With no NAME it covers the built-in plugins and the bot's own settings.

Options:
  --dir DIR   the bot's directory (default: this one, or bot-home if only that has a bot.conf)
  --out FILE  write there instead of to standard output

Examples:
  bot plugin create Dice
  bot plugin doc Dice --out plugins/Dice/REFERENCE.md`;

const OPTIONS = { dir: { type: "string" }, out: { type: "string" } } as const;

export const command: Command = {
  help,
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [action, ...names] = positionals;
    const directory = values.dir ?? usualDirectory();
    if (action === "create") {
      const [name, extra] = names;
      if (name === undefined || extra !== undefined) throw new UsageError("give the plugin one name, such as Dice");
      if (values.out !== undefined) throw new UsageError("create takes --dir, not --out");
      console.log(await createPlugin(name, directory));
    } else if (action === "doc") {
      emit(names.length > 0 ? await documentPlugins(names, directory) : await documentEverything(), values.out);
    } else throw new UsageError("say create or doc");
    return 0;
  },
};

function emit(text: string, file: string | undefined): void {
  try {
    if (file === undefined) process.stdout.write(text);
    else writeFileAtomic(file, text);
  } catch (error) {
    throw new UserError(`cannot write ${file}: ${describeError(error)}`);
  }
}

/** Someone who has only used `bot chat` has their bot in its directory. */
function usualDirectory(): string {
  return [".", "bot-home"].find((directory) => existsSync(join(directory, CONFIG_NAME))) ?? ".";
}
