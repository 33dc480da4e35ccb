import { nearest } from "bot-internal/distance";
import { BookmarkError, quote, someOf } from "../errors.js";
import type { Bookmark } from "../store/row.js";
import { fold } from "../text.js";

export function containing(bookmarks: readonly Bookmark[], part: string): Bookmark[] {
  const folded = fold(part);
  return bookmarks.filter(({ name }) => fold(name).includes(folded));
}

/** The bookmark with exactly this name, else those with it in another case, else all whose names contain it. */
export function meantBy(bookmarks: readonly Bookmark[], name: string): [Bookmark, ...Bookmark[]] {
  if (name.trim() === "") throw new BookmarkError("invalid", "Expected a bookmark's name, but got nothing.");
  const exact = bookmarks.find((bookmark) => bookmark.name === name);
  if (exact) return [exact];
  const partial = containing(bookmarks, name);
  const whole = partial.filter((bookmark) => fold(bookmark.name) === fold(name));
  const [first, ...rest] = whole.length > 0 ? whole : partial;
  if (first) return [first, ...rest];
  const near = nearest(name, namesOf(bookmarks));
  const hint = near === undefined ? "" : ` Did you mean ${quote(near)}?`;
  throw new BookmarkError("not-found", `No bookmark matches ${quote(name)}.${hint}`);
}

export function oneNamed(bookmarks: readonly Bookmark[], name: string): Bookmark {
  const found = meantBy(bookmarks, name);
  if (found.length === 1) return found[0];
  throw new BookmarkError("ambiguous", `${found.length} bookmarks match ${quote(name)}: ${someOf(namesOf(found))}.`);
}

export function newest(bookmarks: readonly Bookmark[]): Bookmark {
  const last = bookmarks.toSorted((a, b) => a.added - b.added).at(-1);
  if (last) return last;
  throw noBookmarks();
}

export function noBookmarks(): BookmarkError {
  return new BookmarkError("not-found", "There are no bookmarks.");
}

export function namesOf(bookmarks: readonly Bookmark[]): string[] {
  return bookmarks.map(({ name }) => name);
}
