import { attempt, BookmarkError, quote } from "../errors.js";
import type { Selection } from "../jukebox/types.js";
import { fold, matcher } from "../text.js";

/** `terms -terms [#N | @match]`, taken apart. */
export interface Request {
  readonly terms: readonly string[];
  cueIn(directory: string): Selection["cue"];
}

export function parseRequest(words: readonly string[]): Request {
  const last = words.at(-1) ?? "";
  const terms = words.slice(0, -1);
  if (/^#-?\d+$/.test(last)) {
    const item = Number(last.slice(1));
    if (item < 1) throw new BookmarkError("invalid", `Items count from 1, so there is no ${quote(last)}.`);
    return { terms, cueIn: () => ({ position: item - 1 }) };
  }
  if (/^@\s*\S/.test(last)) {
    const match = last.slice(1).trim();
    return {
      terms,
      cueIn: (directory) => (files) => attempt(() => ({ position: firstMatch(match, directory, files) })),
    };
  }
  return { terms: words, cueIn: () => undefined };
}

function firstMatch(match: string, directory: string, files: readonly string[]): number {
  const matches = matcher(match.split(/\s+/));
  // Names come before whole paths: in "season 2", `@2` would otherwise fit every file.
  for (const prefix of ["", directory]) {
    const position = files.findIndex((file) => matches(fold(prefix + file)));
    if (position >= 0) return position;
  }
  throw new BookmarkError("not-found", `No file in ${quote(directory)} matches ${quote(match)}.`);
}
