import { createHash, type Hash } from "node:crypto";
import { appendFileSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomic } from "bot-internal/atomic";
import { chunks } from "./collections.js";
import { digest } from "./digest.js";
import { LAYOUT } from "./layout.js";
import type { Steps } from "./steps.js";

const FORMAT = "@bot/archive state, format 1";
const RECORDS_PER_STEP = 100;
const CHECKSUM_MARK = "#";

/**
 * What one run remembers for the next: a heading, a line of JSON for each record, and after each write a checksum
 * of all before it. All of it can be worked out again, so a file that is missing, damaged or of another format counts
 * as none.
 */
export class StateFile<Record extends object> {
  readonly #path: string;
  readonly #heading: string;
  /** The file as it was last read or written here. */
  #known: { readonly hash: Hash; readonly stamp: string } | undefined;

  /** The records hold only for the `settings` that they were written with. */
  constructor(root: string, name: string, settings = "") {
    this.#path = join(root, LAYOUT.state, name);
    this.#heading = `${FORMAT} ${digest(settings)}\n`;
  }

  *read(): Steps<Record[] | undefined> {
    const stamp = this.#stamp();
    const bytes = this.#bytes();
    if (bytes.toString("utf8", 0, this.#heading.length) !== this.#heading) return undefined;
    const end = bytes.lastIndexOf("\n", -2) + 1;
    const hash = createHash("sha1").update(bytes.subarray(0, end));
    if (bytes.toString("utf8", end) !== seal(hash)) return undefined;
    const records: Record[] = [];
    for (let start = this.#heading.length; start < end; ) {
      const next = bytes.indexOf("\n", start) + 1;
      const line = bytes.toString("utf8", start, next);
      if (!line.startsWith(CHECKSUM_MARK)) records.push(JSON.parse(line));
      start = next;
      yield;
    }
    this.#known = { hash, stamp };
    return records;
  }

  *write(records: readonly Record[]): Steps {
    const hash = createHash("sha1").update(this.#heading);
    const pieces = [this.#heading, ...(yield* linesOf(records, hash))];
    // Other web servers do not know that this file is no page.
    writeFileAtomic(this.#path, pieces, { mode: 0o600, durable: false });
    this.#known = { hash, stamp: this.#stamp() };
  }

  /** Adds records. Gives false, and does nothing, if the file is not as it was last read or written here. */
  *append(records: readonly Record[]): Steps<boolean> {
    const known = this.#known;
    if (!known) return false;
    const hash = known.hash.copy();
    const pieces = yield* linesOf(records, hash);
    if (known.stamp !== this.#stamp()) return false;
    appendFileSync(this.#path, pieces.join(""));
    this.#known = { hash, stamp: this.#stamp() };
    return true;
  }

  remove(): void {
    rmSync(this.#path, { force: true });
  }

  #bytes(): Buffer {
    try {
      return readFileSync(this.#path);
    } catch {
      return Buffer.alloc(0);
    }
  }

  #stamp(): string {
    try {
      const { size, ctimeMs } = statSync(this.#path);
      return `${size} ${ctimeMs}`;
    } catch {
      return "";
    }
  }
}

function* linesOf(records: readonly object[], hash: Hash): Steps<string[]> {
  const pieces: string[] = [];
  for (const some of chunks(records, RECORDS_PER_STEP)) {
    const piece = some.map((record) => `${JSON.stringify(record)}\n`).join("");
    hash.update(piece);
    pieces.push(piece);
    yield;
  }
  return [...pieces, seal(hash)];
}

/** The line of the checksum so far, which then counts towards the next. */
function seal(hash: Hash): string {
  const line = `${CHECKSUM_MARK}${hash.copy().digest("hex")}\n`;
  hash.update(line);
  return line;
}
