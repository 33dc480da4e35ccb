import { type Dirent, existsSync, lstatSync, readdirSync, realpathSync, type Stats } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { describeError } from "bot-internal/errors";
import { OWN_FOLDERS, within } from "../layout.js";
import type { Steps } from "../steps.js";
import type { Problem } from "../types.js";

export const RAW_LOG = ".log.txt";
export const MINUTES_JSON = ".json";
export const MINUTES_PAGE = ".html";
export const LOG_PAGE = ".log.html";

/** The files that one or more meetings are read from. */
export interface Source {
  /** Their path within the folder, without extension. */
  readonly base: string;
  readonly hasJson: boolean;
  readonly hasLog: boolean;
  /** Changes whenever one of them does. */
  readonly stamp: string;
}

export interface Listing {
  readonly files: Set<string>;
  readonly problems: Problem[];
}

/** A folder of meetings. Paths within it have `/` between their parts on every system. */
export class Folder {
  readonly root: string;
  readonly #exclude: readonly string[];

  constructor(root: string, exclude: readonly string[] = []) {
    this.root = resolve(root);
    this.#exclude = exclude.map((path) => resolve(path));
  }

  exists(path = ""): boolean {
    return existsSync(this.absolute(path));
  }

  absolute(path: string): string {
    return this.root + sep + path;
  }

  /** A path as one within the folder, or nothing if it is outside. Links in either are followed. */
  locate(path: string): string | undefined {
    const inner = relative(realOrGiven(this.root), realOrGiven(resolve(path)));
    const parts = inner.split(sep);
    return isAbsolute(inner) || parts[0] === ".." ? undefined : parts.join("/");
  }

  /** Whether a path is, or is in, something hidden or excluded. */
  isPrivate(path: string): boolean {
    if (path.split("/").some(isHidden)) return true;
    return this.#excluded().some((excluded) => `${path}/`.startsWith(`${excluded}/`));
  }

  /** The size and times of a plain file. A link is none: what it leads to is elsewhere, or is found by its own name. */
  stat(path: string): Stats | undefined {
    try {
      const stats = lstatSync(this.absolute(path), { throwIfNoEntry: false });
      return stats?.isFile() ? stats : undefined;
    } catch {
      return undefined;
    }
  }

  /** With `listed`, only the files that it has are looked at. */
  source(base: string, listed?: ReadonlySet<string>): Source | undefined {
    const look = (path: string) => (!listed || listed.has(path) ? this.stat(path) : undefined);
    const json = look(base + MINUTES_JSON);
    const log = look(base + RAW_LOG);
    if (!json && !log) return undefined;
    // Minutes without a raw log link to a log only if its page is there.
    const stamp = `${stampOf(json)} ${log ? stampOf(log) : Boolean(look(base + LOG_PAGE))}`;
    return { base, hasJson: json !== undefined, hasLog: log !== undefined, stamp };
  }

  /** Every plain file that is not private, from `start` down. It throws if `start` itself cannot be read. */
  *list(start = ""): Steps<Listing> {
    const listing: Listing = { files: new Set(), problems: [] };
    const skipped = new Set([...OWN_FOLDERS, ...this.#excluded()]);
    const folders = [start];
    for (const folder of folders) {
      let entries: Dirent[] = [];
      try {
        entries = readdirSync(this.absolute(folder), { withFileTypes: true });
      } catch (error) {
        if (folder === start) throw error;
        listing.problems.push({ file: folder, message: describeError(error) });
      }
      for (const entry of entries) {
        const path = within(folder, entry.name);
        if (isHidden(entry.name) || skipped.has(path)) continue;
        if (path.includes("\ufffd") && !this.exists(path)) {
          listing.problems.push({ file: path, message: "its name is not UTF-8" });
        } else if (entry.isDirectory()) folders.push(path);
        else if (entry.isFile()) listing.files.add(path);
      }
      yield;
    }
    return listing;
  }

  #excluded(): string[] {
    return this.#exclude.flatMap((path) => this.locate(path) || []);
  }
}

/** The base of a file that a meeting can be read from. */
export function baseOf(path: string): string | undefined {
  if (path.endsWith(RAW_LOG)) return path.slice(0, -RAW_LOG.length);
  return path.endsWith(MINUTES_JSON) ? path.slice(0, -MINUTES_JSON.length) : undefined;
}

function isHidden(name: string): boolean {
  return name.startsWith(".");
}

export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${Math.round(stats.mtimeMs)}:${Math.round(stats.ctimeMs)}` : "";
}

/** For a path that does not exist, as much of it is followed as does. */
function realOrGiven(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = resolve(path, "..");
    return parent === path ? path : join(realOrGiven(parent), relative(parent, path));
  }
}
