import { dirname, resolve } from "node:path";
import { createRegistry, type Mounted, type Registry, type Schema, type Settings } from "@bot/registry";
import { foldCase } from "bot-internal/irc-case";
import type { Logger } from "../logger.js";
import { type CoreSettings, coreSettings, pluginSwitch } from "./core-settings.js";
import { networkSettings } from "./network-settings.js";

/** One network's settings: its servers, channels and logins. */
export type NetworkSettings = Settings<typeof networkSettings>;

type Switch = Mounted<Record<string, ReturnType<typeof pluginSwitch>>>;

const MASK = "********";
const SHORTEST_UNMISTAKABLE_SECRET = 8;

/** The config file's registry, with the groups that depend on what the file names. */
export class Config {
  readonly registry: Registry<CoreSettings>;
  readonly directory: string;
  readonly #networks = new Map<string, Mounted<typeof networkSettings>>();
  readonly #switches = new Map<string, Switch>();
  readonly #parked = new Map<string, Mounted>();
  #secrets: { source: readonly string[]; texts: readonly string[] } = { source: [], texts: [] };

  constructor(
    file: string,
    env: Readonly<Record<string, string | undefined>>,
    onHookError: (error: unknown, path: string) => void,
  ) {
    this.directory = dirname(resolve(file));
    this.registry = createRegistry(coreSettings, {
      file,
      format: "conf",
      root: "supybot",
      env,
      envPrefix: "SUPYBOT",
      onHookError,
    });
  }

  /** Declares a network's settings on first use. */
  network(name: string): Mounted<typeof networkSettings> {
    const key = foldName(name);
    const mounted = this.#networks.get(key) ?? this.registry.mount(["networks", name], networkSettings);
    this.#networks.set(key, mounted);
    return mounted;
  }

  /** Declares `plugins.NAME` on first use. It stays, so that it can be read after the plugin is unloaded. */
  pluginSwitch(name: string): Switch {
    const key = foldName(name);
    const mounted = this.#switches.get(key) ?? this.registry.mount("plugins", { [name]: pluginSwitch(name) });
    this.#switches.set(key, mounted);
    return mounted;
  }

  /** Declares a plugin's settings for as long as it runs. */
  mountPlugin(name: string, schema: Schema = {}): Mounted {
    this.pluginSwitch(name);
    this.#parked.get(foldName(name))?.unmount();
    this.#parked.delete(foldName(name));
    return this.registry.mount(["plugins", name], schema);
  }

  /** Keeps the settings of a plugin that is not running within reach, so that what stopped it can be mended from chat. */
  parkPlugin(name: string, schema: Schema = {}): void {
    this.#parked.set(foldName(name), this.mountPlugin(name, withoutDemands(schema)));
  }

  /** Replaces every private value in the text. Channel lists are private too, but a log is useless without their names. */
  mask(text: string): string {
    const source = this.registry.secrets();
    if (source !== this.#secrets.source) {
      const channels = [...this.#networks.values()].flatMap((network) => [
        network.get("channels").join(" "),
        ...network.get("channels"),
      ]);
      this.#secrets = { source, texts: source.filter((secret) => !channels.includes(secret)) };
    }
    return this.#secrets.texts.reduce((masked, secret) => maskSecret(masked, secret), text);
  }

  /** Saves what has changed, unless `flush` is off. If that fails, it undoes the changes and tells why. */
  commit(log: Logger): string | undefined {
    if (!this.registry.get("flush") || this.registry.unsaved().length === 0) return undefined;
    const saved = this.registry.save();
    if (!saved.ok) {
      this.registry.discard();
      return saved.error.message;
    }
    // A channel list is private in chat, and yet no secret.
    for (const { key, message } of saved.value.warnings) if (!key?.endsWith(".channels")) log.warn(message);
    return undefined;
  }
}

/** A short secret, such as the channel key `tea`, is masked only as a word of its own, or it would garble every `team`. */
function maskSecret(text: string, secret: string): string {
  const isLetterAt = (index: number) => /\p{L}/u.test(text.charAt(index));
  return text.replaceAll(secret, (_, index: number) => {
    const isInsideWord = isLetterAt(index - 1) || isLetterAt(index + secret.length);
    return isInsideWord && secret.length < SHORTEST_UNMISTAKABLE_SECRET ? secret : MASK;
  });
}

/** The same settings with none required and no checks across them, so that they can be set one at a time. */
function withoutDemands(schema: Schema): Schema {
  const entries = Object.entries(schema).map(([name, declaration]) => {
    const options = { ...declaration.options, required: false, check: undefined };
    return [name, { ...declaration, options, children: withoutDemands(declaration.children) }];
  });
  return Object.fromEntries(entries);
}

/** Names of settings, and so of networks and plugins, match regardless of case and of `_`. */
export function foldName(name: string): string {
  return foldCase(name.toLowerCase()).replaceAll("_", "");
}
