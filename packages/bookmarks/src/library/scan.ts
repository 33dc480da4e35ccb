import type { Dirent } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { sep } from "node:path";
import { describeError } from "bot-internal/errors";
import { fold } from "../text.js";

/** A path, and the form of it that searches look at. */
export interface Indexed {
  readonly path: string;
  readonly folded: string;
}

/** All that lies under some directories, each directory's entries in natural order. Directories end in a slash. */
export interface Scan {
  readonly directories: Indexed[];
  readonly files: Indexed[];
  readonly problems: string[];
}

/** Walks `roots`, which end in a slash. It waits on the disk for each directory, so other work goes on meanwhile. */
export async function scan(roots: readonly string[], signal: AbortSignal | undefined): Promise<Scan> {
  const found: Scan = { directories: [], files: [], problems: [] };
  const visited = new Set<string>();
  const links: string[] = [];
  const report = (path: string) => (error: unknown) => {
    found.problems.push(`Cannot read ${path}: ${describeError(error)}.`);
  };

  async function walk(directory: string): Promise<void> {
    if (signal?.aborted) return;
    const real = await realpath(directory);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = await readdir(directory, { withFileTypes: true });
    found.directories.push(indexed(directory));
    for (const entry of inNaturalOrder(entries)) {
      const path = directory + entry.name;
      if (entry.isSymbolicLink()) links.push(path);
      else if (entry.isDirectory()) await walk(path + sep).catch(report(path));
      else if (entry.isFile()) found.files.push(indexed(path));
    }
  }

  async function follow(link: string): Promise<void> {
    const target = await stat(link);
    if (target.isDirectory()) await walk(link + sep);
    else if (target.isFile()) found.files.push(indexed(link));
  }

  for (const root of roots) await walk(root).catch(report(root));
  // Links come last, so that a directory with two names is listed once, under its real one. `links` grows meanwhile.
  for (const link of links) if (!signal?.aborted) await follow(link).catch(report(link));
  return found;
}

function indexed(path: string): Indexed {
  return { path, folded: fold(path) };
}

/** Leaves out hidden entries, as Kodi does. Padded keys sort many times faster than a collator compares. */
function inNaturalOrder(entries: readonly Dirent[]): Dirent[] {
  return entries
    .filter(({ name }) => !name.startsWith("."))
    .map((entry) => ({ entry, key: entry.name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(16, "0")) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ entry }) => entry);
}
