// What files' names tell of the episodes in them. Each is named from the playlist's directory down.
import { baseName } from "../paths.js";
import { fold } from "../text.js";

/** The sub-directories before a file's name. Empty for a file at the top. */
export function folderOf(file: string): string {
  return file.slice(0, file.length - baseName(file).length);
}

/** A name without its case, its extension and the zeros that pad its numbers. */
function plain(file: string): string {
  return fold(file)
    .replace(/\.[^./\\]*$/, "")
    .replace(/(?<!\d)0+(?=\d)/g, "");
}

/** Whether two names agree up to their last number, as `ep4.avi` and `Ep04 (new).mkv` do. */
export function sameEpisode(one: string, other: string): boolean {
  const key = (file: string) => fold(folderOf(file)) + plain(baseName(file)).replace(/(?<=\d)\D+$/, "");
  return key(one) === key(other);
}

/** Whether two names are numbered in one way, as `ep4.mp3` and `ep10.mp3` are. */
export function sameNumbering(one: string, other: string): boolean {
  const lead = (file: string) => /^\D*(?=\d)/.exec(plain(file))?.[0];
  return lead(one) !== undefined && lead(one) === lead(other);
}

/** Whether two files lie in folders with the same numbers, as `s1/` and `Season 01/` have. */
export function sameSeason(one: string, other: string): boolean {
  const numbers = (file: string) => folderOf(file).match(/\d+/g)?.map(Number).join();
  return numbers(one) !== undefined && numbers(one) === numbers(other);
}

/** The first of `files` that Kodi would list after `file`: by name, with sub-directories last. -1 if there is none. */
export function firstAfter(file: string, files: readonly string[]): number {
  const { compare } = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  const steps = file.split(/[\\/]/);
  return files.findIndex((other) => {
    const otherSteps = other.split(/[\\/]/);
    for (const [depth, step] of otherSteps.entries()) {
      const byKind = Number(depth < otherSteps.length - 1) - Number(depth < steps.length - 1);
      const order = byKind || compare(step, steps[depth] ?? "");
      if (order !== 0) return order > 0;
    }
    return false;
  });
}
