import { chmodSync, readFileSync, statSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";
import { type DecodedText, decodeText, encodeText } from "bot-internal/decode";
import { describeError } from "bot-internal/errors";
import { addTo } from "bot-internal/groups";
import { ok, type Result } from "bot-internal/result";
import { statOf } from "bot-internal/stat";
import { type ConfigError, refuse } from "../problems.js";

const MOST_BYTES = 16 * 1024 * 1024;
const MOST_LINES = 500_000;
const LIMIT = "the limit of 16 MiB or 500,000 lines";

export interface TextFile extends DecodedText {
  readonly bytes: Buffer;
}

/** Reads a text file in whatever encoding it has. A file that does not exist gives `undefined`. */
export function readText(file: string): Result<TextFile | undefined, ConfigError> {
  const cannot = (reason: string) => refuse(`cannot read it: ${reason}`, { file });
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return ok(undefined);
    // A pipe or a device might never end.
    if (!stats.isFile()) return cannot(stats.isDirectory() ? "it is a directory" : "it is not a regular file");
    if (stats.size > MOST_BYTES) return cannot(`it is over ${LIMIT}`);
    const bytes = readFileSync(file);
    return hasTooManyLines(bytes) ? cannot(`it is over ${LIMIT}`) : ok({ ...decodeText(bytes), bytes });
  } catch (error) {
    return cannot(describeError(error));
  }
}

export function noSuchFile(file: string): Result<never, ConfigError> {
  return refuse("cannot read it: no such file", { file });
}

/** Whether two paths lead to one file, by whatever links. */
export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [statOf(one), statOf(other)];
  return one === other || (a !== undefined && a.ino !== 0 && a.ino === b?.ino && a.dev === b.dev);
}

/** Leaves a file, if there is one, to its owner alone. */
export function restrict(file: string): Result<void, ConfigError> {
  try {
    if (statOf(file)?.isFile()) chmodSync(file, 0o600);
    return ok(undefined);
  } catch (error) {
    return refuse(`cannot make it private: ${describeError(error)}`, { file });
  }
}

/** Replaces a file, in the encoding of the one that it is `like`. */
export function writeText(
  file: string,
  text: string,
  { holdsSecrets, like }: { readonly holdsSecrets: boolean; readonly like?: TextFile | undefined },
): Result<void, ConfigError> {
  const bytes = like ? encodeLike(text, like) : Buffer.from(text);
  if (bytes.length > MOST_BYTES || hasTooManyLines(bytes)) {
    return refuse(`cannot save it: it would be over ${LIMIT}`, { file });
  }
  try {
    writeFileAtomic(file, bytes, { mode: holdsSecrets ? 0o600 : undefined });
    return ok(undefined);
  } catch (error) {
    return refuse(`cannot save it: ${describeError(error)}`, { file });
  }
}

function hasTooManyLines(bytes: Buffer): boolean {
  return ["\n", "\r"].some((ending) => {
    let count = 0;
    let at = bytes.indexOf(ending);
    while (at >= 0 && ++count <= MOST_LINES) at = bytes.indexOf(ending, at + 1);
    return count > MOST_LINES;
  });
}

function encodeLike(text: string, original: TextFile): Buffer {
  if (original.encoding.startsWith("utf-16") || encodeText(original).equals(original.bytes)) {
    return encodeText({ ...original, text });
  }
  // Two editors have left lines in two encodings. Each line that stays keeps its own bytes.
  const linesOf = (whole: string) => whole.split(/(?<=\n)/);
  const mark = original.bytes.subarray(0, original.bom ? 3 : 0);
  const rawLines = linesOf(original.bytes.toString("latin1", mark.length));
  const raw = new Map<string, (string | undefined)[]>();
  for (const [index, line] of [...linesOf(original.text).entries()].reverse()) addTo(raw, line, rawLines[index]);
  const lines = linesOf(text).map((line) => raw.get(line)?.pop() ?? Buffer.from(line).toString("latin1"));
  return Buffer.concat([mark, Buffer.from(lines.join(""), "latin1")]);
}
