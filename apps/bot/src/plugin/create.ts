import { existsSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { canonicalName } from "@bot/core";
import { makeDirectory } from "bot-internal/directory";
import { describeError } from "bot-internal/errors";
import { UsageError, UserError } from "../command.js";
import { openDirectory } from "../files/open.js";
import { scaffold } from "./scaffold.js";

// The copy of @bot/core that comes with the app. The path is relative to the bundle in dist/, not to this file.
const SDK = fileURLToPath(new URL("../sdk", import.meta.url));

/** Writes a new plugin into a bot's plugin directory, and gives the words that say what to do next. */
export async function createPlugin(typed: string, botDirectory: string): Promise<string> {
  if (!/^[A-Za-z][A-Za-z0-9]{0,39}$/.test(typed)) {
    throw new UsageError(`a plugin's name is up to 40 letters and digits, and starts with a letter; got "${typed}"`);
  }
  const name = typed.charAt(0).toUpperCase() + typed.slice(1);
  const files = await openDirectory(botDirectory);
  const taken = files.availablePlugins().find((other) => canonicalName(other) === canonicalName(name));
  if (taken) throw new UserError(`there is a plugin named ${taken} already`);

  const [plugins = "plugins"] = files.pluginDirectories;
  const folder = resolve(plugins, name);
  const shown = relative(".", folder);
  if (existsSync(folder)) throw new UserError(`${shown} exists already`);
  // A relative path survives a move of the bot's directory only if the app is installed in there too.
  const sdk = SDK.startsWith(resolve(botDirectory) + sep) ? relative(folder, SDK) : SDK;
  try {
    makeDirectory(folder);
    for (const [file, text] of Object.entries(scaffold(name, sdk.replaceAll(sep, "/")))) {
      writeFileSync(join(folder, file), text, { flag: "wx" });
    }
  } catch (error) {
    throw new UserError(`cannot write ${shown}: ${describeError(error)}`);
  }
  return `Wrote ${shown}. The plugin is in index.ts.

Try it:   say \`load ${name}\` to the bot, and then \`${name.toLowerCase()} greet\`
          (with no bot running: bot chat --dir ${botDirectory})
Edit it:  say \`reload ${name}\` after each change
Test it:  cd ${shown} && npm install && npm test`;
}
