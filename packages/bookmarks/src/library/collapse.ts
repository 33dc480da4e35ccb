import { BookmarkError, quote, someOf } from "../errors.js";
import { parentOf } from "../paths.js";
import type { Scan } from "./scan.js";

/**
 * The one directory that stands for `hits`, if there is one. A directory is played whole, so it must bring along
 * nothing that was ruled out or not asked for. `hits` are the directories of `scan` that match.
 */
export function collapse(hits: readonly string[], scan: Scan, roots: readonly string[]): string | undefined {
  const [shortest] = hits.toSorted((a, b) => a.length - b.length);
  if (shortest === undefined) return undefined;
  const isHit = new Set(hits);
  const holdsAll = (directory: string) => hits.every((hit) => hit.startsWith(directory));
  const othersIn = (directory: string) =>
    scan.directories.map(({ path }) => path).filter((path) => path.startsWith(directory) && !isHit.has(path));
  const filesIn = (directory: string) =>
    scan.files.map(({ path }) => path).filter((path) => path.startsWith(directory));

  if (holdsAll(shortest)) {
    const excluded = othersIn(shortest);
    if (excluded.length === 0) return shortest;
    const narrowed = commonDirectory(filesIn(shortest).filter((file) => isHit.has(parentOf(file))));
    if (narrowed !== undefined && othersIn(narrowed).length === 0) return narrowed;
    const message = `${quote(shortest)} can only be played whole, and it holds what was ruled out: ${someOf(excluded, 3)}.`;
    throw new BookmarkError("invalid", message);
  }

  // Siblings may be the seasons of one series, but what lies side by side in a root has nothing in common.
  const parent = parentOf(shortest);
  if (roots.includes(parent) || !roots.some((root) => parent.startsWith(root)) || !holdsAll(parent)) return undefined;
  const holdsOnlyHits =
    othersIn(parent).every((path) => path === parent) && filesIn(parent).every((file) => parentOf(file) !== parent);
  return holdsOnlyHits ? parent : undefined;
}

function commonDirectory(files: readonly string[]): string | undefined {
  let common = parentOf(files[0] ?? "");
  for (const file of files) while (!file.startsWith(common)) common = parentOf(common);
  return common || undefined;
}
