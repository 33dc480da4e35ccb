import { readFileSync, statSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";
import { type DecodedText, decodeText, encodeText } from "bot-internal/decode";
import { describeError } from "bot-internal/errors";
import { ok, type Result } from "bot-internal/result";
import { type ConfigError, refuse } from "../problems.js";

const MOST_MEBIBYTES = 16;
const MOST_BYTES = MOST_MEBIBYTES * 1024 * 1024;

export const NO_TEXT: DecodedText = { text: "", encoding: "utf-8", bom: false };

/** Reads a text file in whatever encoding it has. A file that does not exist gives `undefined`. */
export function readText(file: string): Result<DecodedText | undefined, ConfigError> {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return ok(undefined);
    // A pipe or a device might never end.
    if (!stats.isFile())
      return refuse(`cannot read it: it is ${stats.isDirectory() ? "a directory" : "not a file"}`, { file });
    if (stats.size > MOST_BYTES) return refuse(`cannot read it: it is larger than ${MOST_MEBIBYTES} MiB`, { file });
    return ok(decodeText(readFileSync(file)));
  } catch (error) {
    return refuse(`cannot read it: ${describeError(error)}`, { file });
  }
}

export function noSuchFile(file: string): Result<never, ConfigError> {
  return refuse("cannot read it: no such file", { file });
}

export function writeText(file: string, content: DecodedText, holdsSecrets: boolean): Result<void, ConfigError> {
  const bytes = encodeText(content);
  if (bytes.length > MOST_BYTES)
    return refuse(`cannot save it: it would be larger than ${MOST_MEBIBYTES} MiB`, { file });
  try {
    writeFileAtomic(file, bytes, { mode: holdsSecrets ? 0o600 : undefined });
    return ok(undefined);
  } catch (error) {
    return refuse(`cannot save it: ${describeError(error)}`, { file });
  }
}
