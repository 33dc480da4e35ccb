/** What a line may hold: 512 bytes less CR and LF. */
export const MAX_LINE_BYTES = 510;

/** Whether the server will read this as exactly one parameter, wherever it stands. */
export function isWord(text: string): boolean {
  return /^[^:\0\x01\t\r\n ][^\0\x01\t\r\n ]*$/.test(text);
}

/** Whether this is one word and also not a list. */
export function isName(text: string): boolean {
  return isWord(text) && !text.includes(",");
}

/** Free text that can neither end a line nor frame a CTCP. It never grows. */
export function clean(text: string): string {
  return text.replace(/[\r\n]+|[\0\x01]/g, (found) => (found === "\0" || found === "\x01" ? "" : " "));
}

/** The longest start of `text` that fits in `bytes` bytes of UTF-8 and ends on a whole character. */
export function cut(text: string, bytes: number): string {
  if (Buffer.byteLength(text) <= bytes) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(Math.max(bytes, 0)));
  return text.slice(0, read);
}

export function fits(line: string): boolean {
  return Buffer.byteLength(line) <= MAX_LINE_BYTES;
}

/** A whole line that ends in free text, cut to fit. */
export function withText(head: string, text: string, room = MAX_LINE_BYTES): string {
  return `${head} :${cut(clean(text), room - Buffer.byteLength(head) - " :".length)}`;
}
