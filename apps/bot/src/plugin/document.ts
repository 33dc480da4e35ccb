import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type BotFiles,
  createBot,
  inspectBot,
  MemoryTransport,
  type PluginCatalog,
  type PluginDefinition,
} from "@bot/core";
import { plugins } from "@bot/plugins";
import { describeSchema } from "@bot/registry";
import { subtree } from "../files/find-setting.js";
import { openDirectory, orStop } from "../files/open.js";
import { type PluginFacts, pluginSection, referencePage } from "./markdown.js";

// A plugin does not start without its required settings, so each gets the first of these that its type takes.
const STAND_INS = ["1", "example", "https://example.invalid", "#example", "/example/", "127.0.0.1", "."];

/** Markdown about some plugins that the bot in `directory` can load. */
export async function documentPlugins(names: readonly string[], directory: string): Promise<string> {
  const files = await openDirectory(directory);
  const catalog: Record<string, () => { default: PluginDefinition }> = {};
  async function add(name: string): Promise<string> {
    const { definition } = await files.plugin(name);
    if (!Object.hasOwn(catalog, definition.name)) {
      catalog[definition.name] = () => ({ default: definition });
      for (const dependency of definition.dependencies ?? []) await add(dependency);
    }
    return definition.name;
  }
  const wanted = new Set<string>();
  for (const name of names) wanted.add(await add(name));
  const facts = await inScratch((file) => runPlugins(file, catalog));
  return facts.flatMap((plugin) => (wanted.has(plugin.name) ? pluginSection(plugin, "#") : [])).join("\n");
}

/** The reference: every built-in plugin, the bot's own settings and those of a network. */
export function documentEverything(): Promise<string> {
  return inScratch(async (file) => {
    const { settings, network } = await inspectBot({ file, optional: true });
    const own = settings.search("");
    network("NAME");
    const perNetwork = subtree(orStop(settings.find("networks.NAME")));
    return referencePage({ plugins: await runPlugins(file, plugins), own, perNetwork });
  });
}

/** Commands are declared by a plugin's `setup`, so only a running bot knows them. This one is on no network. */
async function runPlugins(file: string, catalog: PluginCatalog): Promise<PluginFacts[]> {
  const files = await inspectBot({ file, optional: true, plugins: catalog });
  const definitions: PluginDefinition[] = [];
  for (const name of Object.keys(catalog).sort()) definitions.push((await files.plugin(name)).definition);
  orStop(files.settings.set("plugins.alwaysLoadImportant", false));
  fillRequired(files);
  orStop(files.settings.save());

  const bot = await createBot({ file, plugins: catalog, transport: (host) => new MemoryTransport(host, () => {}) });
  try {
    for (const { name } of definitions) if (!bot.plugins.get(name)) await bot.plugins.load(name);
    return definitions.map(({ name, help, dependencies = [], settings = {} }) => ({
      name,
      help,
      dependencies,
      commands: bot.commands.list(name),
      settings: describeSchema(settings),
    }));
  } finally {
    await bot.stop();
  }
}

function fillRequired({ settings }: BotFiles): void {
  for (const setting of settings.search("").filter(({ required }) => required)) {
    for (const text of setting.choices ?? STAND_INS) if (setting.setText(text).ok) break;
  }
}

async function inScratch<Value>(work: (file: string) => Promise<Value>): Promise<Value> {
  const directory = mkdtempSync(join(tmpdir(), "bot-doc-"));
  try {
    return await work(join(directory, "bot.conf"));
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
