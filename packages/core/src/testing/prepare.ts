import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeDirectory } from "bot-internal/directory";
import { essentials } from "../essentials/index.js";
import { inspectBot } from "../inspect-bot.js";
import type { PluginCatalog } from "../plugins/definition.js";
import { setByName, type TestBotOptions } from "./options.js";

const DEFAULT_PLUGINS = ["Owner", "Misc", "Config"];

const CONFIG = `supybot.networks: test
supybot.networks.test.channels: #test
supybot.reply.whenAddressedBy.chars: @
supybot.abuse.flood.command: False
supybot.abuse.flood.command.invalid: False
supybot.plugins.alwaysLoadImportant: False
`;

export interface Prepared {
  readonly file: string;
  readonly catalog: PluginCatalog;
  /** The plugins that the test asked for. */
  readonly names: readonly string[];
}

/** Writes a test bot's directory. */
export async function prepare(directory: string, options: TestBotOptions): Promise<Prepared> {
  const { plugins = [], files = {}, settings = {} } = options;
  const file = join(directory, "bot.conf");
  for (const [name, content] of Object.entries({ ...(existsSync(file) ? {} : { "bot.conf": CONFIG }), ...files })) {
    makeDirectory(dirname(join(directory, name)));
    writeFileSync(join(directory, name), content);
  }
  const given = plugins
    .filter((plugin) => typeof plugin !== "string")
    .map((plugin) => [plugin.name, () => ({ default: plugin })] as const);
  const catalog = { ...essentials, ...options.catalog, ...Object.fromEntries(given) };

  const opened = await inspectBot({ file, plugins: catalog });
  const names: string[] = [];
  for (const plugin of [...DEFAULT_PLUGINS, ...plugins]) {
    const { definition } = await opened.plugin(typeof plugin === "string" ? plugin : plugin.name);
    setByName(opened.settings, `plugins.${definition.name}`, true);
    names.push(definition.name);
  }
  for (const [name, value] of Object.entries(settings)) {
    setByName(opened.settings, name, value);
    for (const network of opened.settings.get("networks")) opened.network(network);
  }
  const saved = opened.settings.save();
  if (!saved.ok) throw saved.error;
  return { file, catalog, names: names.slice(DEFAULT_PLUGINS.length) };
}
