import { addTo } from "bot-internal/groups";
import { foldMember, foldName, joinName, looseKey, splitName, withoutRoot } from "../names.js";
import { conf } from "./conf.js";
import { encodeIniKey, flatIni, ini } from "./ini.js";
import type { Entry, FileFormat, Parsed, Syntax } from "./syntax.js";

const SYNTAXES = { conf, ini, "flat-ini": flatIni };
const COMMENT_WIDTH = 100;

export interface Dialect {
  readonly format: FileFormat;
  readonly root?: string | undefined;
}

/** One key to write. */
export interface Revision {
  readonly parts: readonly string[];
  /** `undefined` removes the key. */
  readonly text: string | undefined;
  readonly keepsSpaces: boolean;
  /** How many of the parts name what is above the setting, and so can be a section in a format that has them. */
  readonly depth: number;
  /** The lines that have this key now. */
  readonly existing: readonly Entry[];
  /** Paragraphs to put above the key if it is new. */
  readonly comments?: readonly string[] | undefined;
  readonly commentedOut?: boolean | undefined;
}

/** The text of a config file with what it says. It never changes: `revise` gives a new text. */
export class Document {
  readonly text: string;
  readonly parsed: Parsed;
  /** In the file's order, and without the root in their names. */
  readonly entries: readonly Entry[];
  readonly #dialect: Dialect;
  readonly #syntax: Syntax;
  #index: Map<string, Entry[]> | undefined;

  constructor(text: string, dialect: Dialect) {
    this.text = text;
    this.#dialect = dialect;
    this.#syntax = SYNTAXES[dialect.format];
    const lines = text.split(/\r\n?|\n/);
    if (lines.at(-1) === "") lines.pop();
    this.parsed = this.#syntax.read(lines);
    const { root } = dialect;
    const { entries } = this.parsed;
    this.entries = root ? entries.map((entry) => ({ ...entry, parts: withoutRoot(entry.parts, root) })) : entries;
  }

  /** The entries that may be spellings of this key. */
  resembling(parts: readonly string[]): readonly Entry[] {
    return this.#indexed().get(looseKey(parts)) ?? [];
  }

  /** The entries that may be at or below this key, in the file's order. */
  startingWith(parts: readonly string[]): Entry[] {
    const prefix = looseKey(parts);
    const found: Entry[] = [];
    for (const [key, entries] of this.#indexed()) {
      if (key.startsWith(prefix)) for (const entry of entries) found.push(entry);
    }
    return found.sort((a, b) => a.line - b.line);
  }

  /** The text with these keys changed, and every other line as it was. */
  revise(revisions: readonly Revision[]): string {
    const lines: string[] = this.text.match(/[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n/g) ?? [];
    const ending = /\r\n?|\n/.exec(this.text)?.[0] ?? "\n";
    const ends = new Map(this.parsed.sections.map(({ name, end }) => [this.#sectionKey(name), end]));
    const additions = new Map<string, string[]>();
    const revised = new Set(revisions.map(({ parts }) => looseKey(parts)));
    for (const revision of revisions) {
      if (revision.existing.length > 0) this.#replace(lines, revision, revised);
      else if (revision.text !== undefined) {
        const section = this.#sectionFor(revision, ends);
        const added = this.#newLines(revision, section.length).map((line) => line + ending);
        addTo(additions, encodeIniKey(section), added.join(""));
      }
    }

    let top = "";
    let newSections = "";
    for (const [section, added] of additions) {
      const block = added.join("");
      const end = this.#syntax.hasSections ? ends.get(this.#sectionKey(section)) : lines.length;
      if (end === undefined) newSections += `${ending}[${section}]${ending}${block}`;
      else if (end === 0) top = block;
      else lines[end - 1] = terminated(lines[end - 1] ?? "", ending) + block;
    }
    const body = top + lines.join("");
    const text = newSections ? terminated(body, ending) + newSections : body;
    return this.text === "" ? text.trimStart() : text;
  }

  #replace(lines: string[], { existing, text, keepsSpaces }: Revision, revised: ReadonlySet<string>): void {
    const last = existing.at(-1);
    // Of two lines with one key the later counts, so only a removal concerns both.
    for (const entry of text === undefined ? existing : existing.slice(-1)) {
      const drifts = entry.borrows?.some((parts) => revised.has(looseKey(parts)));
      if (entry === last && text === writtenText(entry, keepsSpaces) && !drifts) continue;
      const ending = /[\r\n]+$/.exec(lines[entry.lastLine - 1] ?? "")?.[0] ?? "";
      for (let index = entry.line - 1; index < entry.lastLine; index++) {
        const isComment = this.#syntax !== conf && /^\s*[#;]/.test(lines[index] ?? "");
        if (!isComment) lines[index] = "";
      }
      if (text === undefined) continue;
      const value = this.#syntax.encode(text, entry.lead, keepsSpaces);
      lines[entry.line - 1] = entry.lead + value + entry.trail + (ending || (entry.lastLine > entry.line ? "\n" : ""));
    }
  }

  #newLines(revision: Revision, inSection: number): string[] {
    const { parts, text = "", keepsSpaces, comments = [], commentedOut } = revision;
    const { root } = this.#dialect;
    const rooted = root && this.#syntax === conf ? [root, ...parts] : parts;
    const lead = this.#syntax.lead(rooted.slice(inSection));
    const line = `${commentedOut ? "# " : ""}${lead}${this.#syntax.encode(text, lead, keepsSpaces)}`;
    return comments.length === 0 ? [line] : ["", ...comments.flatMap(commentLines), line];
  }

  /** The deepest section that the file has for a new key, or else that of its first part. */
  #sectionFor({ parts, depth }: Revision, ends: ReadonlyMap<string, number>): readonly string[] {
    if (!this.#syntax.hasSections) return [];
    let length = depth;
    while (length > 1 && !ends.has(this.#sectionKey(encodeIniKey(parts.slice(0, length))))) length--;
    return parts.slice(0, length);
  }

  #sectionKey(name: string): string {
    const parts = splitName(name);
    const [top = "", ...rest] = parts.length > 1 ? withoutRoot(parts, this.#dialect.root) : parts;
    // A later part may be a member's name, in which `_` counts.
    return joinName([foldName(top), ...rest.map(foldMember)]);
  }

  #indexed(): Map<string, Entry[]> {
    if (this.#index) return this.#index;
    this.#index = new Map();
    for (const entry of this.entries) addTo(this.#index, looseKey(entry.parts), entry);
    return this.#index;
  }
}

/** An entry's value as a type with or without a use for its outer spaces sees it. */
export function writtenText(entry: Pick<Entry, "text" | "padded">, keepsSpaces: boolean): string {
  return keepsSpaces ? (entry.padded ?? entry.text) : entry.text;
}

function terminated(text: string, ending: string): string {
  return text === "" || text.endsWith("\n") || text.endsWith("\r") ? text : text + ending;
}

function commentLines(paragraph: string): string[] {
  const lines: string[] = [];
  let line = "#";
  for (const word of paragraph.trim().split(/\s+/)) {
    if (line !== "#" && line.length + word.length >= COMMENT_WIDTH) {
      lines.push(line);
      line = "#";
    }
    line += ` ${word}`;
  }
  return [...lines, line];
}
