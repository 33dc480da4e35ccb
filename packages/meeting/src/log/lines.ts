import type { LogLine } from "./line.js";

/** A line of a meeting, and where it came from. */
export interface ReadLine extends LogLine {
  /** Its number in the file. */
  readonly source: number;
  /** The date, where the file states it for this line. */
  readonly date: string | undefined;
}

const TIME_LENGTH = "18:00:09".length;
const NICK_OFFSET = "18:00:09 <".length;

/**
 * The lines of a log. MeetBot's speech, which is nearly all of most logs, is kept as a place in the text and
 * cut out when it is asked for: keeping an object per line took a third of a long replay, in garbage collection.
 */
export class Lines {
  readonly #text: string;
  readonly #offsets: Int32Array;
  readonly #sources: Int32Array;
  /** The lines in any other form, by index. */
  readonly #others = new Map<number, ReadLine>();
  length = 0;
  /** How many of the lines are speech. */
  spoken = 0;

  /** Only the first `capacity` lines may be added by their offset. */
  constructor(text = "", capacity = 0) {
    this.#text = text;
    this.#offsets = new Int32Array(capacity);
    this.#sources = new Int32Array(capacity);
  }

  add(line: ReadLine): void {
    this.#others.set(this.length++, line);
    if (line.kind === "speech") this.spoken++;
  }

  /** Adds the line `HH:MM:SS <nick> text` that starts at an offset of the text. */
  addSpeechAt(offset: number, source: number): void {
    this.#offsets[this.length] = offset;
    this.#sources[this.length++] = source;
    this.spoken++;
  }

  /** Adds the rest of a wrapped line to its beginning. */
  extendLast(more: string): void {
    const last = this.at(this.length - 1);
    if (!last) return;
    this.#others.set(this.length - 1, { ...last, text: last.text === "" ? more : `${last.text} ${more}` });
  }

  at(index: number): ReadLine | undefined {
    const start = this.#offsets[index] ?? 0;
    const other = this.#others.get(index);
    if (other || index >= this.length) return other;
    const text = this.#text;
    const nickEnd = text.indexOf(">", start + NICK_OFFSET);
    const end = text.indexOf("\n", nickEnd);
    return {
      kind: "speech",
      time: text.slice(start, start + TIME_LENGTH),
      nick: text.slice(start + NICK_OFFSET, nickEnd),
      text: text.slice(nickEnd + 2, end < 0 ? text.length : end).trim(),
      source: this.#sources[index] ?? 0,
      date: undefined,
    };
  }

  /** The line at an index if it is a note. */
  noteAt(index: number): ReadLine | undefined {
    const line = this.#others.get(index);
    return line?.kind === "note" ? line : undefined;
  }

  /** The lines from one index up to another, to be gone through any number of times. */
  range(from: number, to: number, notes: "with notes" | "without notes" = "with notes"): Iterable<ReadLine> {
    const lines = this;
    const range: Iterable<ReadLine> & { toJSON(): ReadLine[] } = {
      *[Symbol.iterator]() {
        for (let index = from; index < to; index++) {
          const line = lines.at(index);
          if (line && (notes === "with notes" || line.kind !== "note")) yield line;
        }
      },
      toJSON: () => [...range],
    };
    return range;
  }

  all(): ReadLine[] {
    return [...this.range(0, this.length)];
  }
}
