import { lstatSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";
import type { Folder } from "../catalog/folder.js";
import { folderOf } from "../layout.js";
import { isSigned, sign } from "../signature.js";

/** The one way in which a build changes the folder. It touches only files that the archive wrote. */
export class SiteWriter {
  written = 0;
  removed = 0;
  readonly #folder: Folder;
  readonly #beforeChange: () => void;

  constructor(folder: Folder, beforeChange: () => void) {
    this.#folder = folder;
    this.#beforeChange = beforeChange;
  }

  /** Whose file has a path. A link is always somebody else's. */
  ownerOf(path: string): "nobody" | "archive" | "other" {
    const absolute = this.#folder.absolute(path);
    const stats = lstatSync(absolute, { throwIfNoEntry: false });
    if (!stats) return "nobody";
    return stats.isFile() && isSigned(absolute) ? "archive" : "other";
  }

  /** Gives false if somebody else's file is in the way. */
  write(path: string, content: string): boolean {
    const owner = this.ownerOf(path);
    if (owner === "other") return false;
    const absolute = this.#folder.absolute(path);
    const bytes = Buffer.from(sign(path, content));
    if (owner === "archive" && readFileSync(absolute).equals(bytes)) return true;
    this.#change();
    writeFileAtomic(absolute, bytes, { durable: false });
    this.written++;
    return true;
  }

  /** Removes a file if it is the archive's, and the folders that held nothing else. */
  remove(path: string): void {
    if (this.ownerOf(path) !== "archive") return;
    this.#change();
    rmSync(this.#folder.absolute(path));
    this.removed++;
    try {
      for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
        rmdirSync(this.#folder.absolute(folder));
      }
    } catch {
      // It holds other files.
    }
  }

  #change(): void {
    if (this.written + this.removed === 0) this.#beforeChange();
  }
}
