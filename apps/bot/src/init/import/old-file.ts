import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import type { Where } from "@bot/core";
import type { FileEntry } from "@bot/registry";

/** A value for one of our settings. In its name, `network.` stands for the network that is being set up. */
export interface Carried {
  readonly name: string;
  readonly text: string;
  readonly where?: Where | undefined;
  /** The line that it comes from. The other bot's defaults have none. */
  readonly entry?: FileEntry | undefined;
}

/** Another bot's config file, and what has been made of it so far. */
export class OldFile {
  readonly carried: Carried[] = [];
  readonly plugins = new Set<string>();
  readonly adminAccounts: string[] = [];
  /** Things that were carried over, but work otherwise here. */
  readonly remarks: string[] = [];
  owner: { readonly name: string; readonly account: string | undefined } | undefined;
  readonly #entries: Map<string, FileEntry>;
  readonly #used = new Set<FileEntry>();
  readonly #reasons = new Map<FileEntry, string>();

  constructor(
    readonly path: string,
    entries: readonly FileEntry[],
  ) {
    // Willie saves an option that has no value as None.
    const last = new Map(entries.map((entry) => [entry.key.toLowerCase(), entry]));
    this.#entries = new Map([...last].filter(([, { text }]) => !["", "None"].includes(text.trim())));
  }

  /** A key's text, without counting it as carried over. */
  peek(key: string): string | undefined {
    return this.#entries.get(key)?.text;
  }

  /** A key's text. The key then counts as carried over. */
  take(key: string): string | undefined {
    const entry = this.#entries.get(key);
    if (entry) this.#used.add(entry);
    return entry?.text;
  }

  hasSection(name: string): boolean {
    return [...this.#entries.keys()].some((key) => key.startsWith(`${name}.`));
  }

  /** Carries a key over to one of our settings, if the file has it. */
  carry(key: string, name: string, convert = (text: string) => text): void {
    const text = this.peek(key);
    if (text !== undefined) this.set(name, convert(text), key);
  }

  /** Gives one of our settings a value that was worked out from `key`, or from its absence. */
  set(name: string, text: string, key: string, where?: Where): void {
    this.take(key);
    this.carried.push({ name, text, where, entry: this.#entries.get(key) });
  }

  /** Says why a key, or a part of it, is not carried over. */
  leave(key: string, reason: string): void {
    const entry = this.#entries.get(key.toLowerCase());
    if (entry) this.#reasons.set(entry, reason);
  }

  /** A line for each key that is not carried over. Values are left out, as any of them may be a secret. */
  leftOver(): string[] {
    return [...this.#entries.values()]
      .filter((entry) => !this.#used.has(entry) || this.#reasons.has(entry))
      .sort((a, b) => a.line - b.line)
      .map((entry) => `line ${entry.line}: ${entry.key}: ${this.#reasons.get(entry) ?? "no such setting here"}`);
  }

  /** The full form of a path in the file. A relative one starts beside the file, or in `home`. */
  locate(path: string, home = "."): string {
    const expand = (text: string) => text.trim().replace(/^~(?=\/|$)/, homedir());
    return resolve(dirname(this.path), expand(home), expand(path));
  }
}

/** The items of a list: one to a line as in newer Sopel files, or else with commas between them. */
export function itemsOf(text = ""): string[] {
  const isOnePerLine = text.includes("\n") && !/,\s*\n/.test(text);
  return text
    .split(isOnePerLine ? "\n" : /[,\n]/)
    .map((item) => item.trim().replace(/^"(.*)"$/, "$1"))
    .filter(Boolean);
}

/** Python's log levels, of which we lack `critical`. */
export function logLevel(text: string): string {
  return text.replace(/^critical$/i, "error").replace(/^warn$/i, "warning");
}

/** Sets what starts a command: single punctuation marks go to one setting, and all else to another. */
export function setPrefixes(file: OldFile, prefixes: readonly string[], key: string): void {
  const marks = prefixes.filter((prefix) => /^[^\p{L}\p{N}\s]$/u.test(prefix));
  const texts = prefixes.filter((prefix) => !marks.includes(prefix));
  if (marks.length > 0) file.set("reply.whenAddressedBy.chars", marks.join(""), key);
  if (texts.length > 0) file.set("reply.whenAddressedBy.strings", JSON.stringify(texts), key);
}

/** Turns on our counterparts of the plugins that the file lists under `key`, and names those that have none. */
export function enablePlugins(file: OldFile, key: string, counterparts: ReadonlyMap<string, readonly string[]>): void {
  const names = itemsOf(file.take(key));
  for (const name of names) for (const plugin of counterparts.get(name) ?? []) file.plugins.add(plugin);
  const lacking = names.filter((name) => !counterparts.has(name));
  if (lacking.length > 0) file.leave(key, `no plugin here for ${lacking.join(", ")}`);
}
