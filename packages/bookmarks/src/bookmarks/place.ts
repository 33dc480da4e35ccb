import { BookmarkError, quote } from "../errors.js";
import { finished } from "../jukebox/jukebox.js";
import type { Cue, Playing } from "../jukebox/types.js";
import { baseName } from "../paths.js";
import { type Bookmark, writable } from "../store/row.js";
import { firstAfter, folderOf, sameEpisode, sameNumbering, sameSeason } from "./episodes.js";
import type { Resumed } from "./types.js";

/** The item that a bookmark leads to, and how it was found. */
interface Found {
  readonly position: number;
  readonly by: Resumed["foundBy"];
}

/** The name by which a bookmark finds this file again: its path, since any season added later may have its name. */
export function fileToSave({ file, files, position }: Playing): string {
  return writable(files[position] ?? file);
}

/** Where to resume. */
export function cueFor(bookmark: Bookmark, files: readonly string[], next: boolean): Cue {
  const { position, by } = findItem(bookmark, files, next);
  if (by === "order") return { position };
  if (!next) return { position, time: bookmark.time };
  if (position === files.length - 1) throw finished(baseName(files[position] ?? ""));
  return { position: position + 1 };
}

/** The bookmark's file in the playlist as it is now, or else the item that stands in for it. */
export function findItem(bookmark: Bookmark, files: readonly string[], next: boolean): Found {
  const saved = { file: bookmark.file.normalize("NFC"), position: bookmark.position };
  const names = files.map((name) => writable(name).normalize("NFC"));
  return findFile(saved, names) ?? findStandIn(saved, names, next);
}

type Place = Pick<Bookmark, "file" | "position">;

function findFile({ file, position }: Place, files: readonly string[]): Found | undefined {
  if (files[position] === file) return { position, by: "file" };
  const byPath = files.indexOf(file);
  const fits = namesakes(file, files);
  // Sibyl saves the bare name, which each season may have.
  const isBare = folderOf(file) === "";
  if (byPath >= 0 && !fits.includes(position)) return { position: byPath, by: "file" };
  // Files are added more often than removed, so later wins a tie.
  const [nearest] = fits.sort((a, b) => Math.abs(a - position) - Math.abs(b - position) || b - a);
  if (nearest === undefined) return undefined;
  return { position: nearest, by: isBare && fits.length === 1 ? "file" : "namesake" };
}

/** The items that may be `file`: any of its name if it has no folder, else those in that folder under a new name. */
function namesakes(file: string, files: readonly string[]): number[] {
  const folder = folderOf(file);
  if (folder !== "" && files.some((other) => folderOf(other) === folder)) return [];
  const fits = (other: string) =>
    writable(baseName(other)) === baseName(file) && (folder === "" || sameSeason(file, other));
  return files.flatMap((other, index) => (fits(other) ? [index] : []));
}

/** A file that was renamed keeps its position. Deleting watched ones moves the rest up, so only names tell what follows. */
function findStandIn({ file, position }: Place, files: readonly string[], next: boolean): Found {
  const isSibyls = folderOf(file) === "" && files.every((other) => folderOf(other) !== "");
  const names = isSibyls ? files.map(baseName) : files;
  const inItsPlace = names[position];
  if (inItsPlace !== undefined && sameEpisode(file, inItsPlace)) return { position, by: "position" };

  const after = firstAfter(file, names);
  const following = names[after];
  // Where a new name and a deletion look alike, `next` would rather repeat an episode than skip one.
  if (following !== undefined && (next || sameNumbering(file, following))) return { position: after, by: "order" };
  if (next)
    throw new BookmarkError("finished", `The playlist is finished: nothing follows ${quote(file)}, which is gone.`);
  if (inItsPlace !== undefined) return { position, by: "position" };
  const message = `${quote(file)} is gone, and the playlist no longer has an item ${position + 1}.`;
  throw new BookmarkError("not-found", message);
}
