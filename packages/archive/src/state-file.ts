import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomic } from "bot-internal/atomic";
import { chunks } from "./collections.js";
import { digest } from "./digest.js";
import { LAYOUT } from "./layout.js";
import type { Steps } from "./steps.js";

const FORMAT = "@bot/archive state, format 1";
const RECORDS_PER_STEP = 100;

/**
 * What one run remembers for the next: a heading, a line of JSON for each record, and a checksum.
 * All of it can be worked out again, so a file that is missing, damaged or of another format counts as none.
 */
export class StateFile<Record> {
  readonly #path: string;
  readonly #heading: string;

  /** The records hold only for the `settings` that they were written with. */
  constructor(root: string, name: string, settings = "") {
    this.#path = join(root, LAYOUT.state, name);
    this.#heading = `${FORMAT} ${digest(settings)}`;
  }

  *read(): Steps<Record[] | undefined> {
    let bytes: Buffer;
    try {
      bytes = readFileSync(this.#path);
    } catch {
      return undefined;
    }
    const end = bytes.lastIndexOf("\n") + 1;
    if (bytes.toString("utf8", end) !== digest(bytes.subarray(0, end))) return undefined;
    let start = bytes.indexOf("\n") + 1;
    if (bytes.toString("utf8", 0, start) !== `${this.#heading}\n`) return undefined;
    const records: Record[] = [];
    while (start < end) {
      const next = bytes.indexOf("\n", start) + 1;
      records.push(JSON.parse(bytes.toString("utf8", start, next)));
      start = next;
      yield;
    }
    return records;
  }

  *write(records: readonly Record[]): Steps {
    const pieces = [Buffer.from(`${this.#heading}\n`)];
    for (const some of chunks(records, RECORDS_PER_STEP)) {
      pieces.push(Buffer.from(some.map((record) => `${JSON.stringify(record)}\n`).join("")));
      yield;
    }
    const body = Buffer.concat(pieces);
    yield;
    // Other web servers do not know that this file is no page.
    writeFileAtomic(this.#path, Buffer.concat([body, Buffer.from(digest(body))]), { mode: 0o600, durable: false });
  }

  remove(): void {
    rmSync(this.#path, { force: true });
  }
}
