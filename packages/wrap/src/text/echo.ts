import { LIMITS } from "../limits.js";

/** The first `length` code units of `text`, or one fewer where that would split a character. */
export function cut(text: string, length: number): string {
  const splitsPair = (text.codePointAt(length - 1) ?? 0) > 0xffff;
  return text.slice(0, splitsPair ? length - 1 : length);
}

/** Shows what a user typed inside a message: in quotes, short, and with no control character left. */
export function echo(text: string): string {
  const short = text.length > LIMITS.echoLength ? `${cut(text, LIMITS.echoLength)}…` : text;
  return `"${escapeControls(short)}"`;
}

/** Writes each control character as `\xHH`. */
export function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** `a`, `a or b`, `a, b or c`. */
export function either(choices: readonly string[]): string {
  return choices.length < 2 ? choices.join("") : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}

/** `a port`, `an index`. */
export function withArticle(noun: string): string {
  const startsWithVowelSound = /^(?!us[eu]|uni|ur[il]|eu|one)(?:[aeiou]|hour)/i.test(noun);
  return `${startsWithVowelSound ? "an" : "a"} ${noun}`;
}
