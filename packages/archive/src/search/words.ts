const MAX_WORD_LENGTH = 40;
/** Chinese and Japanese put no spaces between words, so each of their characters counts as one. */
export const WORD = /[\u3040-\u30ff\u3400-\u9fff]|(?:(?![\u3040-\u30ff\u3400-\u9fff])[\p{L}\p{N}\p{M}])+/gu;
const NOT_ASCII = /[^\0-\x7f]/;

/** These are in so many entries that they would cost much to load, and rule out little. */
const COMMON = new Set("a an and are as at be by for in is it of on or that the this to with".split(" "));

export function splitWords(text: string): string[] {
  return text.match(NOT_ASCII.test(text) ? WORD : /[a-z0-9]+/gi) ?? [];
}

/** A word as the index has it: in lower case, and without accents. */
export function normalize(word: string): string {
  const plain = NOT_ASCII.test(word) ? word.normalize("NFKD").replace(/[\u0300-\u036f]/g, "") : word;
  return plain.toLowerCase().slice(0, MAX_WORD_LENGTH);
}

export function isCommon(word: string): boolean {
  return COMMON.has(word);
}

/** A shorter word would stand for too many others. */
export function isPrefix(word: string): boolean {
  return word.length >= 3;
}

export function matches(word: string, wanted: string): boolean {
  return isPrefix(wanted) ? word.startsWith(wanted) : word === wanted;
}
