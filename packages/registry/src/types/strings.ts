import { ok } from "bot-internal/result";
import { quoteIfNeeded, unquote } from "./quoting.js";
import { mismatch, misuse, type ValueType } from "./value-type.js";

function textType(expected: string, tidy: (text: string) => string, keepsSpaces: boolean): ValueType<string> {
  return {
    expected,
    keepsSpaces,
    parse(text) {
      const value = unquote(keepsSpaces ? text : text.trim());
      return value === undefined ? mismatch(expected, text, "the quote is never closed") : ok(tidy(value));
    },
    format: (value) => (typeof value === "string" ? quoteIfNeeded(tidy(value)) : misuse("a string", value)),
  };
}

function padRight(text: string): string {
  return text === text.trimEnd() ? `${text} ` : text;
}

function padBoth(text: string): string {
  return padRight(text !== "" && text === text.trimStart() ? ` ${text}` : text);
}

export const string = textType("text", (text) => text, true);
export const normalizedString = textType("text", (text) => text.trim().replace(/[ \t\r\n]+/g, " "), false);
export const stringSurroundedBySpaces = textType("text", padBoth, true);
export const stringWithSpaceOnRight = textType("text", (text) => text && padRight(text), true);
export const password: ValueType<string> = { ...string, expected: "a password", private: true };
