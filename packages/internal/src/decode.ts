import { isUtf8 } from "node:buffer";

/** How a text file was saved. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A file's text, and what is needed to save it the same way again. */
export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
}

// Bytes 0x80 to 0x9f. Some Node releases decode the label "windows-1252" as Latin-1, so TextDecoder will not do.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const LINE_FEED = 0x0a;

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** Decodes one line as UTF-8, or as Windows-1252 (a superset of printable Latin-1) where it is not. */
export function decodeLine(line: Buffer): string {
  if (isUtf8(line)) return line.toString("utf8");
  const narrow = line.toString("latin1");
  // A stray byte, or a character that a server cut in two, should not garble a line that is otherwise UTF-8.
  const sequences = narrow.match(UTF8_SEQUENCE)?.length ?? 0;
  const strays = narrow.replace(UTF8_SEQUENCE, "").replace(/[^\x80-\xff]/g, "").length;
  if (sequences <= strays) return fromWindows1252(narrow);
  return narrow.replace(new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\x9f]`, "g"), (bytes) =>
    bytes.length > 1 ? Buffer.from(bytes, "latin1").toString("utf8") : fromWindows1252(bytes),
  );
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

/** Decodes a file as people save it: UTF-8 or UTF-16, with or without a mark, Windows-1252, or a mix by line. */
export function decodeText(data: Uint8Array): DecodedText {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const wide = detectUtf16(bytes);
  if (wide) {
    const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return withoutMark((wide === "utf-16be" ? even.swap16() : even).toString("utf16le"), wide);
  }
  if (isUtf8(bytes)) return withoutMark(bytes.toString("utf8"), "utf-8");

  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const lines: string[] = [];
  for (let start = bom ? 3 : 0; start < bytes.length; ) {
    const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    lines.push(decodeLine(bytes.subarray(start, end)));
    start = end;
  }
  return { text: lines.join(""), encoding: bom ? "utf-8" : "windows-1252", bom };
}

// In Western text, letters beyond ASCII stand among ASCII ones, and symbols stand alone.
const UNLIKE_WINDOWS_1252 = /[\x80-\xff][\xc0-\xff]{3}|[\xa1-\xaa\xac-\xba\xbc-\xff][\xa2-\xa9\xac-\xaf\xb6-\xb8]/;

/** The number of the first line that {@link decodeText} takes for Windows-1252 although it does not look like it. */
export function firstDoubtfulLine(data: Uint8Array): number | undefined {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  if (isUtf8(bytes) || detectUtf16(bytes)) return undefined;
  const isDoubtful = (line: string) => UNLIKE_WINDOWS_1252.test(line.replace(UTF8_SEQUENCE, " "));
  return bytes.toString("latin1").split("\n").findIndex(isDoubtful) + 1 || undefined;
}

/** The reverse of {@link decodeText}. Text that Windows-1252 cannot hold is saved as UTF-8, so none is lost. */
export function encodeText({ text, encoding, bom }: DecodedText): Buffer {
  if (encoding === "windows-1252") {
    const narrow = text.replace(/[^\x00-\xff]/g, (char) => {
      const index = WINDOWS_1252.indexOf(char);
      return index < 0 ? char : String.fromCharCode(0x80 + index);
    });
    const bytes = Buffer.from(narrow, "latin1");
    return decodeText(bytes).text === text ? bytes : Buffer.from(text);
  }
  const marked = bom ? `\ufeff${text}` : text;
  if (encoding === "utf-8") return Buffer.from(marked);
  const bytes = Buffer.from(marked, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

function withoutMark(text: string, encoding: Encoding): DecodedText {
  const bom = text.startsWith("\ufeff");
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

function detectUtf16(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, mostly-Latin text gives itself away by a zero in every other byte.
  const pairs = Math.min(bytes.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > pairs / 2) return "utf-16le";
  return big > pairs / 2 ? "utf-16be" : undefined;
}
