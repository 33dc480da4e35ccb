import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { writeFileAtomic } from "bot-internal/atomic";
import { decodeText } from "bot-internal/decode";
import { describeError, errorCode } from "bot-internal/errors";
import { fail, type Result } from "bot-internal/result";
import type { Clock } from "../clock.js";
import { CommandError } from "../errors.js";
import type { Logger } from "../logger.js";
import { withLock } from "./lock.js";

const MAX_BYTES = 16 * 1024 * 1024;
const LOOK_EVERY_MS = 1000;

export interface LineProblem {
  readonly line: number;
  readonly message: string;
}

export interface FileFormat<Data> {
  readonly empty: Data;
  parse(text: string): Result<Data, LineProblem[]>;
  format(data: Data): string;
}

/**
 * A file that an editor or `bot adduser` may change while the bot runs. Such changes are picked up, and each of ours
 * is made to the file as it then is, so neither side erases the other's. While it is broken, the last good data stays.
 */
export class SharedFile<Data> {
  #data: Data;
  #stamp: string | undefined;
  #problems: readonly string[] = [];
  #lookedAt = Number.NEGATIVE_INFINITY;

  constructor(
    readonly path: string,
    private readonly format: FileFormat<Data>,
    private readonly clock: Clock,
    private readonly log: Logger | undefined,
  ) {
    this.#data = format.empty;
  }

  /** The content as of a second ago at most. It is a new object whenever it has changed. */
  get data(): Data {
    if (Math.abs(this.clock.now() - this.#lookedAt) >= LOOK_EVERY_MS) this.refresh();
    return this.#data;
  }

  /** Reads the file again if it has changed, and tells what is wrong with it. */
  refresh(): readonly string[] {
    this.#lookedAt = this.clock.now();
    const stamp = this.#readStamp();
    if (stamp === this.#stamp) return this.#problems;
    const isFirstRead = this.#stamp === undefined;
    const read = this.#read();
    this.#stamp = stamp;
    this.#problems = read.ok ? [] : read.error;
    if (read.ok) this.#data = read.value;
    else if (!isFirstRead) this.log?.warn(`${read.error.join(" ")} The last good content stays in use.`);
    return this.#problems;
  }

  /** Changes the content and saves it. If that fails, nothing has changed. */
  update(change: (data: Data) => Data): void {
    try {
      withLock(this.path, () => {
        if (this.refresh().length > 0) throw new Error("it has a broken line, which the bot's log names");
        const changed = change(this.#data);
        writeFileAtomic(this.path, this.format.format(changed), { mode: 0o600 });
        this.#data = changed;
        this.#stamp = this.#readStamp();
      });
    } catch (error) {
      if (error instanceof CommandError) throw error;
      this.log?.error(`Cannot save ${this.path}: ${describeError(error)}.`);
      throw new CommandError(`Nothing was changed, as I cannot save ${basename(this.path)}: ${describeError(error)}.`);
    }
  }

  #readStamp(): string {
    try {
      const stats = statSync(this.path, { throwIfNoEntry: false });
      return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "absent";
    } catch (error) {
      return describeError(error);
    }
  }

  #read(): Result<Data, string[]> {
    let text = "";
    try {
      if (statSync(this.path).size > MAX_BYTES) return fail([`${this.path}: the file is larger than 16 MiB.`]);
      text = decodeText(readFileSync(this.path)).text;
    } catch (error) {
      if (errorCode(error) !== "ENOENT") return fail([`${this.path}: ${describeError(error)}.`]);
    }
    const parsed = this.format.parse(text);
    return parsed.ok ? parsed : fail(parsed.error.map(({ line, message }) => `${this.path}:${line}: ${message}.`));
  }
}
