import { BookmarkError, quote } from "../errors.js";
import { finished } from "../jukebox/jukebox.js";
import type { Cue, Playing } from "../jukebox/types.js";
import { baseName } from "../paths.js";
import { type Bookmark, writable } from "../store/row.js";

/** The name by which a bookmark finds this file again: its own, or its path where that name is not enough. */
export function fileToSave({ file, files, position }: Playing): string {
  const namesakes = files.filter((other) => baseName(other) === file);
  return writable(namesakes.length > 1 ? (files[position] ?? file) : file);
}

/** Where the bookmark's file is in the playlist now, if it is still there. */
export function findFile({ file, position }: Bookmark, files: readonly string[]): number | undefined {
  const wanted = file.normalize("NFC");
  const same = (name: string) => writable(name).normalize("NFC") === wanted;
  const fits = files.flatMap((name, index) => (same(name) || same(baseName(name)) ? [index] : []));
  if (fits.includes(position)) return position;
  const byPath = files.findIndex(same);
  if (byPath >= 0) return byPath;
  // Sibyl saves the bare name, which each season may have. Files are added more often than removed, so later wins a tie.
  return fits.sort((a, b) => Math.abs(a - position) - Math.abs(b - position) || b - a)[0];
}

/** Where to resume: by the file's name, or by its old position once the name is gone. */
export function cueFor(bookmark: Bookmark, files: readonly string[], next: boolean): Cue {
  const position = findFile(bookmark, files) ?? bookmark.position;
  if (position >= files.length) {
    const message = `${quote(bookmark.file)} is gone, and the playlist no longer has an item ${position + 1}.`;
    throw new BookmarkError("not-found", message);
  }
  if (!next) return { position, time: bookmark.time };
  if (position === files.length - 1) throw finished(baseName(files[position] ?? ""));
  return { position: position + 1 };
}
