import type { Questions, Schema, Settings } from "@bot/registry";
import type { Spec, Values } from "@bot/wrap";
import type { Bot } from "../bot.js";
import type { Clock } from "../clock.js";
import type { Chat } from "../commands/chat.js";
import type { Logger } from "../logger.js";
import type { Store, StoreOptions } from "../storage/store.js";
import type { Awaitable } from "../support/steps.js";
import type { Events, Message } from "./events.js";

/** What a plugin is made of. Pass it to {@link definePlugin}. */
export interface PluginDefinition<S extends Schema = Schema> {
  /** Letters and digits, such as `Dice`. */
  readonly name: string;
  readonly help: string;
  /** They live under `supybot.plugins.NAME`. A required one that is missing stops the plugin from loading. */
  readonly settings?: S;
  /** Plugins that are loaded first, and cannot be unloaded while this one is loaded. */
  readonly dependencies?: readonly string[];
  /** The plugin's step in `bot init`. Without one, the wizard asks for the required settings. */
  configure?(wizard: { readonly ask: Questions; readonly settings: Settings<S> }): Awaitable<void>;
  /** Registers commands, listeners and timers. If it throws, the plugin is not loaded, and the message says why. */
  setup(plugin: Plugin<S>): Awaitable<unknown>;
}

/** Plugins by name, each imported only when it is loaded. */
export type PluginCatalog = Readonly<Record<string, () => Awaitable<{ readonly default: PluginDefinition }>>>;

/** What a command says of itself. */
export interface CommandOptions<Args extends Spec> {
  /** The arguments, as an object or an array of converters. They give the handler's types and the usage line. */
  readonly args?: Args;
  readonly help: string;
  /**
   * The caller needs this capability, or one of these. A name of your own, such as `deploy`, has to be granted, and
   * `op`, `halfop` and `voice` are this channel's. Those named after the plugin and the command are always checked.
   */
  readonly capability?: string | readonly string[];
  /** Makes the sender's later commands wait, for up to ten seconds, until this one is done, as they should after `identify` or `load`. */
  readonly blocking?: boolean;
  /** Tells whether these words hold a secret, which keeps them out of logs. A `secret` argument needs no such help. */
  isSecret?(words: readonly string[]): boolean;
}

/** Ends a registration early. All of a plugin's registrations end by themselves when it is unloaded. */
export type Cancel = () => void;

/** The name and the type of something that one plugin offers to others. */
export interface Service<Api> {
  readonly name: string;
  /** For the compiler only. */
  readonly api?: Api;
}

/** What `setup` is given. A handler that throws, rejects or hangs is logged, and harms nothing else. */
export interface Plugin<S extends Schema = Schema> {
  readonly name: string;
  /** The plugin's own settings. A change is saved before the next reply goes out. */
  readonly settings: Settings<S>;
  readonly log: Logger;
  /** Use it in place of `Date.now`, so that tests can move the time. */
  readonly clock: Clock;
  /** The whole bot: its networks, users, settings and other plugins. */
  readonly bot: Bot;
  /** The place for the plugin's own files, `data/NAME`. It is not made until the plugin or its store needs it. */
  readonly dataDirectory: string;
  /** Aborts when the plugin is unloaded. Pass it to `fetch` and the like. */
  readonly signal: AbortSignal;

  /** Adds a command. A name of several words, such as `hostmask add`, is a sub-command. */
  command<const Args extends Spec = readonly []>(
    name: string,
    options: CommandOptions<Args>,
    handler: (args: Values<Args>, chat: Chat<S>) => unknown,
  ): Cancel;
  /** Listens to an event. Messages of ignored people are left out unless `includeIgnored` is set. */
  on<Name extends keyof Events>(
    name: Name,
    listener: (event: Events<S>[Name]) => unknown,
    options?: { readonly includeIgnored?: boolean },
  ): Cancel;
  /** Listens for a pattern in lines that are not commands. The same match in one place is heard once per `snarfThrottle`. */
  hear(pattern: RegExp, listener: (match: RegExpExecArray, message: Message<S>) => unknown): Cancel;
  /** Calls back once, after so many milliseconds. */
  after(ms: number, callback: () => unknown): Cancel;
  /** Calls back every so many milliseconds. A turn is skipped while the last one is still at work. */
  every(ms: number, callback: () => unknown): Cancel;
  /**
   * Opens a small JSON file in `dataDirectory`, checked by a zod schema. A file that does not fit throws, and is left
   * alone. The same name gives the same store.
   */
  store<Value>(name: string, options: StoreOptions<Value>): Store<Value>;
  /** Offers a service to the plugins that name this one in their `dependencies`. */
  provide<Api>(service: Service<Api>, api: Api): void;
  /** A dependency's service. Ask at each use, as it is replaced when that plugin is reloaded. */
  use<Api>(service: Service<Api>): Api;
  /** Adds a tear-down step. They run in reverse order, at unloading, reloading and quitting. */
  onUnload(step: () => unknown): void;
}

/**
 * Declares a plugin. Make it the default export of a file in the bot's `plugins` directory, and say `load Dice`.
 *
 * @example
 * export default definePlugin({
 *   name: "Dice",
 *   help: "Rolls dice.",
 *   settings: { sides: setting(types.positiveInteger, { default: 6, scope: "channel", help: "The usual die." }) },
 *   setup(plugin) {
 *     plugin.command("roll", { args: { sides: optional("positiveInt") }, help: "Rolls a die." }, ({ sides }, chat) =>
 *       chat.action(`rolls a ${randomInt(sides ?? chat.setting("sides")) + 1}`),
 *     );
 *   },
 * });
 */
export function definePlugin<S extends Schema = Record<never, never>>(
  definition: PluginDefinition<S>,
): PluginDefinition;
export function definePlugin(definition: PluginDefinition): PluginDefinition {
  return definition;
}

/** Names a service and gives it a type. Put it in a file that both the provider and its users import. */
export function defineService<Api>(name: string): Service<Api> {
  return { name };
}

export function isPluginName(name: string): boolean {
  return /^[A-Za-z][A-Za-z0-9_]*$/.test(name);
}
