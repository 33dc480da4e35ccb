import { REFUSED } from "../spec/input.js";
import { checkedRule, rule, type Wording, wordRule } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
import { withArticle } from "../text/echo.js";

const INTEGER = /^\s*(?:[+-]?\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)\s*$/i;
const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;
// Reading a bigint takes more than linear time.
const LONGEST_LONG = 4_096;

function parseInteger(word: string): number | undefined {
  if (!INTEGER.test(word)) return undefined;
  // Adding zero turns -0 into 0.
  const value = Number(word) + 0;
  return Number.isSafeInteger(value) ? value : undefined;
}

/** As `wordRule`, and says so where the word is an integer but too big, which "must be an integer" would not. */
function integerRule(words: Wording, convert: (word: string) => number | undefined): Converter<number> {
  const inner = wordRule(words, convert);
  return rule<number>(words, (input, label) => {
    const value = inner.read(input, label);
    if (value !== REFUSED) return value;
    const word = input.peek() ?? "";
    const isTooBig = INTEGER.test(word) && parseInteger(word) === undefined;
    return isTooBig ? input.invalid(words.expected, word, "It has too many digits.") : REFUSED;
  });
}

function wording(kind: string): Wording {
  return { label: kind, expected: withArticle(kind) };
}

/**
 * An integer that passes `test`, called `kind` in errors.
 *
 * @example
 * int("port from 1 to 65535", (port) => port >= 1 && port <= 65_535);
 */
export function int(kind = "integer", test?: (value: number) => boolean): Converter<number> {
  return integerRule(wording(kind), (word) => {
    const value = parseInteger(word);
    return value === undefined || (test && !test(value)) ? undefined : value;
  });
}

/** As `"id"`, with errors that speak of a `kind` ID. */
export function id(kind?: string): Converter<number> {
  const expected = withArticle(kind === undefined ? "ID number" : `${kind} ID`);
  return integerRule({ label: "id", expected }, (word) => parseInteger(word.replace(/^#+/, "")));
}

/** As `"long"`, called `kind` in errors. */
export function long(kind = "integer"): Converter<number | bigint> {
  return wordRule(wording(kind), (word) => {
    if (word.length > LONGEST_LONG || !INTEGER.test(word)) return undefined;
    return parseInteger(word) ?? BigInt(word);
  });
}

/** As `"float"`, called `kind` in errors. */
export function float(kind = "number"): Converter<number> {
  return wordRule(wording(kind), (word) => {
    const value = Number(word);
    return DECIMAL.test(word) && Number.isFinite(value) ? value : undefined;
  });
}

/** As `"nonInt"`, called `kind` in errors. */
export function nonInt(kind = "non-integer value"): Converter<string> {
  return checkedRule(wording(kind), (word) => !INTEGER.test(word));
}

export const index: Converter<number> = integerRule(wording("index"), (word) => {
  const value = parseInteger(word);
  return value !== undefined && value > 0 ? value - 1 : value;
});
