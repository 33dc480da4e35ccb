import type { Registry, Where } from "@bot/registry";
import type { PluginCatalog, PluginDefinition } from "../plugins/definition.js";
import type { CoreSettings } from "../settings/core-settings.js";

/** A setting's value as it would be typed, or as a number, a boolean or a list of words. */
export type SettingValue = string | number | boolean | readonly string[];

/** How a test bot is set up. Everything is optional. */
export interface TestBotOptions {
  /** Loaded besides Owner, Misc and Config: each a definition, or a name from `catalog` or the `plugins` directory. */
  readonly plugins?: readonly (PluginDefinition | string)[] | undefined;
  /** Plugins that can be loaded by name, such as `plugins` from @bot/plugins. */
  readonly catalog?: PluginCatalog | undefined;
  /** The channel in which commands are said, such as `#test`. Without one they are sent in private. */
  readonly channel?: string | undefined;
  /** Values by name, such as `{ "plugins.Dice.sides": 20, "reply.withNotice.#test": true }`. */
  readonly settings?: Readonly<Record<string, SettingValue>> | undefined;
  /** Files to put in the bot's directory first, by relative path. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | undefined;
  /** The bot's directory. Default: a temporary one, which `stop` removes. */
  readonly directory?: string | undefined;
  /** Where the clock starts. Default: noon UTC on Monday, 7 January 2030. */
  readonly now?: number | Date | undefined;
}

/** Who says something, and where. */
export interface SpeakOptions {
  /** A nick or a full hostmask. Default: `tester`, who is an owner. Anybody else is a stranger until they register. */
  readonly from?: string | undefined;
  /** A channel, or the bot's nick for a private message. Default: the `channel` option, or else in private. */
  readonly to?: string | undefined;
  /** The services account that the server vouches for. */
  readonly account?: string | undefined;
  /** Default: `test`. Others are named in the `networks` setting. */
  readonly network?: string | undefined;
  /** Lets an assertion pass although a plugin throws, or logs, an exception other than a `CommandError`. */
  readonly mayCrash?: boolean | undefined;
}

/** Sets a value by name, and gives the function that puts the old one back. */
export function setByName(
  settings: Registry<CoreSettings>,
  name: string,
  value: SettingValue,
  place?: Where,
): () => void {
  const found = settings.find(name);
  if (!found.ok) throw found.error;
  const setting = found.value;
  const where = place ?? setting.where;
  const [winner] = setting.explain(where);
  const wasSetHere =
    winner?.source !== "default" &&
    !winner?.where.network === !where.network &&
    !winner?.where.channel === !where.channel;
  const previous = wasSetHere ? setting.text(where, { reveal: true }) : undefined;
  const set = setting.setText(typeof value === "object" ? value.join(" ") : String(value), where);
  if (!set.ok) throw set.error;
  return () => void (previous === undefined ? setting.reset(where) : setting.setText(previous, where));
}
