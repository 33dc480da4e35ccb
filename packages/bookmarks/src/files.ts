import { readFileSync, statSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";
import { describeError, errorCode } from "bot-internal/errors";
import { BookmarkError } from "./errors.js";
import { withoutLogins } from "./paths.js";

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

/** Replaces a file. A new one that holds a login is for its owner alone. */
export function writeBytes(path: string, data: string | Uint8Array): void {
  try {
    if (Buffer.byteLength(data) > MOST_BYTES) throw new Error("it would be over the limit of 16 MiB");
    const text = Buffer.from(data).toString();
    writeFileAtomic(path, data, { mode: withoutLogins(text) === text ? undefined : 0o600 });
  } catch (cause) {
    throw new BookmarkError("storage", `Cannot write ${path}: ${describeError(cause)}.`, { cause });
  }
}
