import { decodeText, encodeText } from "bot-internal/decode";
import { attempt, type Outcome } from "../errors.js";
import { readBytes, writeBytes } from "../files.js";
import { type Bookmark, formatRow, isFiller, parseRow } from "./row.js";

/** A row that is not a bookmark. It stays in the file for someone to mend. */
export interface RowProblem {
  /** Counted from 1. */
  readonly line: number;
  /** What was expected, and what came. */
  readonly message: string;
}

/** What a bookmark file holds. */
export interface StoreContents {
  /** In the order of the file. Of two rows with one name, the later counts. */
  readonly bookmarks: Bookmark[];
  readonly problems: RowProblem[];
}

/**
 * Sibyl's tab-separated bookmark file. Every call reads it afresh, so a hand edit is seen at once. A change replaces
 * the file atomically, and keeps its other lines, its line ends and its encoding.
 */
export interface Store {
  /** A file that does not exist yet is empty. */
  read(): Outcome<StoreContents>;
  /** Adds bookmarks at the end, in place of any with the same names. If one is refused, none is saved. */
  save(bookmarks: readonly Bookmark[]): Outcome<void>;
  /** Removes the bookmarks with exactly these names. */
  delete(names: readonly string[]): Outcome<void>;
}

/** Opens a bookmark file. Nothing is read or made until a method is called. */
export function openStore(file: string): Store {
  const load = () => decodeText(readBytes(file) ?? new Uint8Array());

  function rewrite(dropped: readonly string[], rows: readonly string[]): void {
    const before = load();
    const names = new Set(dropped);
    const lineEnd = /\r\n|\n|\r/.exec(before.text)?.[0] ?? "\n";
    const kept = splitLines(before.text).filter((line) => {
      const row = isFiller(line) ? undefined : parseRow(line);
      return !(row?.ok && names.has(row.value.name));
    });
    const ended = [...kept, ...rows].map((line) => (/[\r\n]$/.test(line) ? line : line + lineEnd));
    writeBytes(file, encodeText({ ...before, text: ended.join("") }));
  }

  return {
    read: () => attempt(() => parseRows(load().text)),
    save(bookmarks) {
      const names = bookmarks.map(({ name }) => name);
      return attempt(() => rewrite(names, bookmarks.map(formatRow)));
    },
    delete: (names) => attempt(() => rewrite(names, [])),
  };
}

export function parseRows(text: string): StoreContents {
  const byName = new Map<string, Bookmark>();
  const problems: RowProblem[] = [];
  for (const [index, line] of splitLines(text).entries()) {
    if (isFiller(line)) continue;
    const row = parseRow(line);
    if (row.ok) {
      byName.delete(row.value.name);
      byName.set(row.value.name, row.value);
    } else {
      problems.push({ line: index + 1, message: row.error.message });
    }
  }
  return { bookmarks: [...byName.values()], problems };
}

/** Each line with its own line end. */
function splitLines(text: string): string[] {
  return text.match(/[^\r\n]+(?:\r\n|\n|\r)?|\r\n|\n|\r/g) ?? [];
}
