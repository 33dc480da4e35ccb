// Python's backslash escapes, which `.conf` files and quoted strings share.

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|U0010[\da-fA-F]{4}|[0-7]{1,3}|.)/gs;
const LETTERS = "\\'\"abfnrtv";
const MEANINGS = "\\'\"\x07\b\f\n\r\t\v";

/** Undoes escapes. An unknown one stays as it is, unless its character is one of `plain`. */
export function decodeEscapes(text: string, plain = ""): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (sequence) => {
    const letter = sequence.charAt(1);
    if (letter >= "0" && letter <= "7") return String.fromCodePoint(Number.parseInt(sequence.slice(1), 8));
    if (sequence.length > 2) return String.fromCodePoint(Number.parseInt(sequence.slice(2), 16));
    if (plain.includes(letter)) return letter;
    return MEANINGS[LETTERS.indexOf(letter)] ?? sequence;
  });
}

export function escapeCharacter(char: string): string {
  if ("\\\n\r\t".includes(char)) return `\\${LETTERS[MEANINGS.indexOf(char)]}`;
  const code = char.codePointAt(0) ?? 0;
  const hex = code.toString(16);
  if (code < 0x100) return `\\x${hex.padStart(2, "0")}`;
  return code < 0x10000 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

export function escapeToAscii(text: string): string {
  return text.replace(/[^ -~]|\\/gu, escapeCharacter);
}

/** Whether the text ends in a backslash that is not itself escaped. */
export function endsInBackslash(text: string): boolean {
  let start = text.length;
  while (text[start - 1] === "\\") start--;
  return (text.length - start) % 2 === 1;
}
