import { escapeControls } from "../text/echo.js";

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs;
const CONTROLS = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
]);
const SPECIAL = /[\s\p{Cc}[\]<>{}()|]/u;

/** Where the quote that opens at `start` closes, or -1. */
export function closingQuote(line: string, start: number): number {
  const mark = line[start];
  for (let at = start + 1; at < line.length; at++) {
    if (line[at] === mark) return at;
    if (line[at] === "\\") at++;
  }
  return -1;
}

/** Undoes the escapes in what stood between two `mark`s. Others, such as a pattern's `\d`, keep their backslash. */
export function unescapeQuoted(body: string, mark: string): string {
  if (!body.includes("\\")) return body;
  return body.replace(ESCAPE, (sequence) => {
    if (sequence.length > 2) return String.fromCodePoint(Number.parseInt(sequence.slice(2), 16));
    const char = sequence.charAt(1);
    if (char === mark || "\\\"'".includes(char)) return char;
    return CONTROLS.get(char) ?? sequence;
  });
}

/**
 * Writes `word` so that `tokenize` reads it back as one argument, whichever brackets and pipes are on.
 * A word that needs no quotes gets none.
 *
 * @param options The tokenizer's `quotes`, if you changed them. The first is used.
 * @throws RangeError if the word needs quotes and `quotes` is empty.
 * @example
 * ["say", "two words", "[x]"].map((word) => quote(word)).join(" "); // say "two words" "[x]"
 */
export function quote(word: string, options?: { readonly quotes?: string | undefined }): string {
  const quotes = options?.quotes ?? '"';
  if (word !== "" && !SPECIAL.test(word) && !quotes.includes(word.charAt(0))) return word;
  if (quotes === "") throw new RangeError("This word needs quotes, and the `quotes` option offers none.");
  const mark = quotes.charAt(0);
  const body = word.replaceAll("\\", "\\\\").replaceAll(mark, () => `\\${mark}`);
  return mark + escapeControls(body) + mark;
}
