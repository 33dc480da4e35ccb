import type { Registry } from "@bot/registry";
import { canonicalName, type Parser } from "@bot/wrap";
import { nearest } from "bot-internal/distance";
import { foldCase } from "bot-internal/irc-case";
import { fail, ok, type Result } from "bot-internal/result";
import type { CoreSettings } from "../settings/core-settings.js";
import type { Frame } from "./chat.js";

/** What is declared of a command. */
export interface CommandInfo {
  readonly plugin: string;
  /** One or more words, such as `hostmask add`. */
  readonly name: string;
  /** Its arguments, such as `<nick> [<reason>]`. */
  readonly usage: string;
  readonly help: string;
  /** The caller needs one of these, if there are any. */
  readonly capabilities: readonly string[];
  /** Whether these arguments hold a secret, and must be kept out of logs. */
  isSecret(args: readonly string[]): boolean;
}

/** Why some words name no command. */
export interface LookupError {
  readonly kind: "unknown" | "ambiguous";
  readonly message: string;
}

/** The commands of the loaded plugins. */
export interface Commands {
  /** The enabled commands of one plugin, or of all, in order of name. */
  list(plugin?: string): CommandInfo[];
  /** Finds the command that words start with, as if they had been typed. `args` are the words that are left. */
  find(words: readonly string[]): Result<{ readonly command: CommandInfo; readonly args: string[] }, LookupError>;
}

export interface Command extends CommandInfo {
  readonly parser: Parser<unknown>;
  readonly blocking: boolean;
  run(values: unknown, frame: Frame): unknown;
}

/** A command with the canonical names under which it is looked up and checked. */
export interface Entry extends Command {
  readonly pluginKey: string;
  readonly words: readonly string[];
  /** The capabilities that its name implies: `add`, `user`, `user.hostmask`, `user.hostmask.add`. */
  readonly impliedCapabilities: readonly string[];
}

// Limnoria's presets, for a file that does not have them.
const USUAL_PLUGINS = new Map(
  Object.entries({
    list: "misc",
    help: "misc",
    reload: "owner",
    enable: "owner",
    disable: "owner",
    ignore: "admin",
    part: "channel",
    capabilities: "user",
  }),
);

export class CommandTable implements Commands {
  /** By `command words`, and again by `plugin command words`. */
  readonly #byName = new Map<string, Entry[]>();
  readonly #entries = new Set<Entry>();
  #askedFor: ReadonlySet<string> | undefined;
  #mostWords = 0;
  #disabled = { source: [] as readonly string[], names: new Set<string>() };

  constructor(private readonly settings: Registry<CoreSettings>) {}

  /** Whether some command names this capability, in lower case, in its `capability` option. */
  asksFor(capability: string): boolean {
    this.#askedFor ??= new Set(
      [...this.#entries].flatMap(({ capabilities }) => capabilities.map((name) => foldCase(name))),
    );
    return this.#askedFor.has(capability);
  }

  /** Returns the function that removes the command again. */
  add(command: Command): () => void {
    const pluginKey = canonicalName(command.plugin);
    const words = command.name.split(" ").map(canonicalName);
    const keys = [words.join(" "), [pluginKey, ...words].join(" ")];
    if (words.includes("")) throw new TypeError(`"${command.name}" cannot be the name of a command.`);
    if (
      this.#byName
        .get(words.join(" "))
        ?.some((other) => other.pluginKey === pluginKey && other.words.length === words.length)
    ) {
      throw new TypeError(`${command.plugin} has two commands named "${command.name}".`);
    }
    const paths = words.map((_, index) => [pluginKey, ...words.slice(0, index + 1)].join("."));
    const entry = {
      ...command,
      pluginKey,
      words,
      impliedCapabilities: [...new Set([pluginKey, ...words.slice(-1), ...paths])],
    };
    this.#entries.add(entry);
    this.#askedFor = undefined;
    this.#mostWords = Math.max(this.#mostWords, words.length + 1);
    for (const key of keys) this.#byName.set(key, [...(this.#byName.get(key) ?? []), entry]);
    return () => {
      this.#entries.delete(entry);
      this.#askedFor = undefined;
      for (const key of keys) {
        const others = this.#byName.get(key)?.filter((other) => other !== entry) ?? [];
        if (others.length > 0) this.#byName.set(key, others);
        else this.#byName.delete(key);
      }
    };
  }

  list(plugin?: string): Entry[] {
    const wanted = [...this.#entries].filter(
      (entry) => plugin === undefined || entry.pluginKey === canonicalName(plugin),
    );
    return wanted.filter((entry) => this.#isEnabled(entry)).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Whether any command starts with this word. */
  has(word: string): boolean {
    const key = canonicalName(word);
    return [...this.#entries].some(({ pluginKey, words }) => pluginKey === key || words[0] === key);
  }

  find(typed: readonly string[]): Result<{ command: Entry; args: string[] }, LookupError> {
    const words = typed.slice(0, this.#mostWords).map(canonicalName);
    for (let length = words.length; length > 0; length--) {
      const name = words.slice(0, length);
      const candidates = this.#byName.get(name.join(" "))?.filter((entry) => this.#isEnabled(entry));
      if (!candidates?.length) continue;
      const command = this.#choose(candidates, name[0] ?? "");
      return command ? ok({ command, args: typed.slice(length) }) : fail(ambiguous(candidates));
    }
    // Looking for a near name is slow, and many callers only want to know whether there is such a command.
    const describe = () => this.#describeUnknown(typed[0] ?? "");
    return fail({
      kind: "unknown",
      get message() {
        return describe();
      },
    });
  }

  #choose(candidates: readonly Entry[], firstWord: string): Entry | undefined {
    if (candidates.length === 1) return candidates[0];
    const preferred =
      this.settings.collection("commands.defaultPlugins").get(firstWord) || USUAL_PLUGINS.get(firstWord) || "";
    const importantPlugins = this.settings.get("commands.defaultPlugins.importantPlugins").map(canonicalName);
    const important = candidates.filter(({ pluginKey }) => importantPlugins.includes(pluginKey));
    return (
      candidates.find(({ pluginKey }) => pluginKey === firstWord) ??
      candidates.find(({ pluginKey }) => pluginKey === canonicalName(preferred)) ??
      (important.length === 1 ? important[0] : undefined)
    );
  }

  #isEnabled({ pluginKey, words }: Entry): boolean {
    const source = this.settings.get("commands.disabled");
    if (source.length === 0) return true;
    if (source !== this.#disabled.source) {
      this.#disabled = { source, names: new Set(source.map((name) => name.split(".").map(canonicalName).join("."))) };
    }
    const { names } = this.#disabled;
    const paths = words.map((_, index) => words.slice(0, index + 1).join("."));
    return !paths.some((path) => names.has(path) || names.has(`${pluginKey}.${path}`));
  }

  #describeUnknown(word: string): string {
    const key = canonicalName(word);
    const all = this.list();
    const family = all.filter(({ words }) => words.length > 1 && words[0] === key).map(({ name }) => name);
    const plugin = all.find(({ pluginKey }) => pluginKey === key)?.plugin;
    if (plugin) return `${plugin} has no such command. \`list ${plugin}\` shows those that it has.`;
    if (family.length > 0) return `That command has more words: ${[...new Set(family)].join(", ")}.`;
    const near = nearest(
      key,
      all.flatMap(({ words }) => words.slice(0, 1)),
    );
    return `There is no command "${word.slice(0, 40)}". ${near ? `Did you mean \`${near}\`?` : "Try `list`."}`;
  }
}

function ambiguous(candidates: readonly Entry[]): LookupError {
  const forms = candidates.map(({ plugin, name }) => `\`${plugin.toLowerCase()} ${name}\``).sort();
  const choose = `defaultplugin ${candidates[0]?.words[0]} <plugin>`;
  return {
    kind: "ambiguous",
    message: `Several plugins have that command. Say ${forms.join(" or ")}; the owner can pick one for good with \`${choose}\`.`,
  };
}
