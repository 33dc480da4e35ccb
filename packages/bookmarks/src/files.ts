import { readFileSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";
import { describeError, errorCode } from "bot-internal/errors";
import { BookmarkError } from "./errors.js";

/** A file's bytes, or undefined if it does not exist yet. */
export function readBytes(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return undefined;
    throw new BookmarkError("storage", `Cannot read ${path}: ${describeError(cause)}.`, { cause });
  }
}

export function writeBytes(path: string, data: string | Uint8Array): void {
  try {
    writeFileAtomic(path, data);
  } catch (cause) {
    throw new BookmarkError("storage", `Cannot write ${path}: ${describeError(cause)}.`, { cause });
  }
}
