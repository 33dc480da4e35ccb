import { readFileSync, statSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";
import { describeError, errorCode } from "bot-internal/errors";
import { BookmarkError } from "./errors.js";

const MOST_BYTES = 16 * 1024 * 1024;

/** A file's bytes, or undefined if it does not exist yet. */
export function readBytes(path: string): Buffer | undefined {
  try {
    if (statSync(path).size > MOST_BYTES) throw new Error("it is over the limit of 16 MiB");
    return readFileSync(path);
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return undefined;
    throw new BookmarkError("storage", `Cannot read ${path}: ${describeError(cause)}.`, { cause });
  }
}

export function writeBytes(path: string, data: string | Uint8Array): void {
  try {
    if (Buffer.byteLength(data) > MOST_BYTES) throw new Error("it would be over the limit of 16 MiB");
    writeFileAtomic(path, data);
  } catch (cause) {
    throw new BookmarkError("storage", `Cannot write ${path}: ${describeError(cause)}.`, { cause });
  }
}
