import { foldName, looseKey, withoutRoot } from "../names.js";
import { append } from "./append.js";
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
  /** Whether the first part is a section, in a format that has them. */
  readonly nested: boolean;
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
    const additions = new Map<string, Revision[]>();
    const revised = new Set(revisions.map(({ parts }) => looseKey(parts)));
    for (const revision of revisions) {
      if (revision.existing.length > 0) this.#replace(lines, revision, revised);
      else if (revision.text !== undefined) {
        const section = this.#inSection(revision) ? encodeIniKey(revision.parts.slice(0, 1)) : "";
        append(additions, section, revision);
      }
    }

    const ends = new Map(this.parsed.sections.map(({ name, end }) => [foldName(name), end]));
    let top = "";
    let newSections = "";
    for (const [section, added] of additions) {
      const block = added.flatMap((revision) => this.#newLines(revision).map((line) => line + ending)).join("");
      const end = this.#syntax.hasSections ? ends.get(foldName(section)) : lines.length;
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

  #newLines(revision: Revision): string[] {
    const { parts, text = "", keepsSpaces, comments = [], commentedOut } = revision;
    const { root } = this.#dialect;
    const rooted = root && this.#syntax === conf ? [root, ...parts] : parts;
    const lead = this.#syntax.lead(this.#inSection(revision) ? parts.slice(1) : rooted);
    const line = `${commentedOut ? "# " : ""}${lead}${this.#syntax.encode(text, lead, keepsSpaces)}`;
    return comments.length === 0 ? [line] : ["", ...comments.flatMap(commentLines), line];
  }

  #inSection({ nested }: Revision): boolean {
    return nested && this.#syntax.hasSections;
  }

  #indexed(): Map<string, Entry[]> {
    if (this.#index) return this.#index;
    this.#index = new Map();
    for (const entry of this.entries) append(this.#index, looseKey(entry.parts), entry);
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
