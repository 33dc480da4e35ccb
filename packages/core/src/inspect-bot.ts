import type { Registry, Settings } from "@bot/registry";
import { canonicalName } from "@bot/wrap";
import { describeError } from "bot-internal/errors";
import type { Users } from "./access/users.js";
import type { Problem } from "./errors.js";
import { Home, type HomeOptions } from "./home.js";
import type { PluginDefinition } from "./plugins/definition.js";
import { NoSuchPlugin } from "./plugins/finder.js";
import type { NetworkSettings } from "./settings/config.js";
import type { CoreSettings } from "./settings/core-settings.js";
import { reviewSettings } from "./settings/review.js";

/** A plugin whose settings are declared, but whose `setup` has not run. */
export interface InspectedPlugin {
  readonly definition: PluginDefinition;
  readonly settings: Settings;
}

/** A bot's files, open for reading and editing. It is safe to use while that bot runs. */
export interface BotFiles {
  /** The bot's settings, with those of its networks and of the plugins that it loads. Call `save` after a change. */
  readonly settings: Registry<CoreSettings>;
  readonly users: Users;
  /** Everything that was wrong when the files were read. */
  readonly problems: readonly Problem[];
  /** Where plugins are looked for. */
  readonly pluginDirectories: readonly string[];
  /** The names of the plugins that are built in or in a plugin directory. */
  availablePlugins(): string[];
  /** Imports a plugin and declares its settings. It rejects with a `CommandError` if that cannot be done. */
  plugin(name: string): Promise<InspectedPlugin>;
  /** Declares a network's settings. */
  network(name: string): NetworkSettings;
}

/** Opens a bot's directory without running the bot, as `bot check`, `bot config` and the wizard do. */
export async function inspectBot(options: HomeOptions): Promise<BotFiles> {
  const home = new Home(options);
  const { config, finder } = home;
  const errors = [...home.errors];
  const inspected = new Map<string, InspectedPlugin>();

  async function plugin(name: string): Promise<InspectedPlugin> {
    const { definition } = inspected.get(canonicalName(name)) ?? (await finder.find(name));
    const known = inspected.get(canonicalName(definition.name));
    if (known) return known;
    const { problems } = config.pluginSwitch(definition.name);
    const settings = config.mountPlugin(definition.name, definition.settings);
    errors.push(...[...problems, ...settings.problems].map(({ message }) => message));
    inspected.set(canonicalName(definition.name), { definition, settings });
    for (const dependency of definition.dependencies ?? []) await plugin(dependency);
    return { definition, settings };
  }

  const missing: string[] = [];
  for (const name of finder.wanted()) {
    await plugin(name).catch((error: unknown) =>
      error instanceof NoSuchPlugin ? missing.push(name) : errors.push(describeError(error)),
    );
  }
  const warnings = [...home.warnings, ...reviewSettings(config.registry, missing)];
  return {
    settings: config.registry,
    users: home.users,
    problems: [
      ...errors.map((message): Problem => ({ severity: "error", message })),
      ...warnings.map((message): Problem => ({ severity: "warning", message })),
    ],
    pluginDirectories: finder.directories,
    availablePlugins: () => finder.available(),
    plugin,
    network: (name) => config.network(name),
  };
}
