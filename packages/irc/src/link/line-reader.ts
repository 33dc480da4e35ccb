import { isUtf8 } from "node:buffer";
import { decodeLine } from "bot-internal/decode";

/** Well above the 8,191 bytes of tags and 512 of message that the protocol allows. */
export const MAX_INCOMING_BYTES = 16_384;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const AT_SIGN = 0x40;
const NOTHING = Buffer.alloc(0);
const FULL_LINE_BYTES = 509;
// Servers cut a long line at a byte, not at a character. ngIRCd then adds a mark.
const CUT_CHARACTER = /[\xc2-\xf4][\x80-\xbf]{0,2}(?=(\[CUT\])?$)/;

/** Turns a stream of bytes into lines, in bounded memory. */
export class LineReader {
  #partial: Buffer = NOTHING;
  #skipping = false;
  #hasSkipped = false;

  constructor(private readonly onFirstTooLong: () => void) {}

  /** The lines that this chunk completes. */
  read(chunk: Buffer): string[] {
    const bytes = this.#partial.length > 0 ? Buffer.concat([this.#partial, chunk]) : chunk;
    const lines: string[] = [];
    let start = 0;
    for (let end = bytes.indexOf(LINE_FEED); end >= 0; end = bytes.indexOf(LINE_FEED, start)) {
      const line = bytes.subarray(start, bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end);
      if (line.length > MAX_INCOMING_BYTES) this.#skip();
      // A stray CR must not pass for the end of a line, here or in a log further on.
      if (!this.#skipping && line.length > 0) lines.push(decode(line).replace(/[\r\0]/g, " "));
      this.#skipping = false;
      start = end + 1;
    }
    if (bytes.length - start > MAX_INCOMING_BYTES + "\r".length) this.#skip();
    this.#partial = this.#skipping ? NOTHING : bytes.subarray(start);
    return lines;
  }

  #skip(): void {
    if (!this.#hasSkipped) this.onFirstTooLong();
    this.#hasSkipped = true;
    this.#skipping = true;
  }
}

function decode(line: Buffer): string {
  if (isUtf8(line)) return line.toString();
  if (line.length >= FULL_LINE_BYTES) {
    const mended = Buffer.from(line.toString("latin1").replace(CUT_CHARACTER, ""), "latin1");
    if (isUtf8(mended)) return mended.toString();
  }
  // The text is decoded apart from the rest, so that Latin-1 words do not garble a channel's UTF-8 name.
  const afterTags = line[0] === AT_SIGN ? line.indexOf(" ") + 1 : 0;
  const text = Math.max(line.indexOf(" :", afterTags), 0);
  return decodeLine(line.subarray(0, text)) + decodeLine(line.subarray(text));
}
