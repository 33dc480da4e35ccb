import { decodeText } from "bot-internal/decode";
import { load } from "./lazy.js";

export function isUtf8(codec: string): boolean {
  return /^utf[-_]?8$/i.test(codec);
}

/** Throws unless the codec is one that we can read and write. */
export function checkCodec(codec: string): void {
  if (isUtf8(codec) || load("iconv-lite").encodingExists(codec)) return;
  throw new Error(`expected an encoding such as utf-8 or iso-8859-1, got "${codec}"`);
}

export function decode(bytes: Uint8Array, codec: string): string {
  checkCodec(codec);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (!isUtf8(codec)) return load("iconv-lite").decode(buffer, codec);
  // Sound UTF-8 needs no second look. A zero may be a sign of UTF-16.
  const text = buffer.toString();
  return text.includes("\ufffd") || text.includes("\0") ? decodeText(buffer).text : text.replace(/^\ufeff/, "");
}

/** A character that the codec lacks becomes a reference in HTML, and `?` elsewhere. */
export function encode(text: string, codec: string, html: boolean): Uint8Array {
  checkCodec(codec);
  const iconv = load("iconv-lite");
  const reference = (char: string) =>
    iconv.decode(iconv.encode(char, codec), codec) === char ? char : `&#${char.codePointAt(0)};`;
  return iconv.encode(html ? text.replace(/[^\x00-\x7f]/gu, reference) : text, codec);
}
