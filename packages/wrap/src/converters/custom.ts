import type { ChatState } from "../chat-state.js";
import { type Rule, rule, wordRule } from "../spec/rule.js";
import type { Converter, StandardSchema } from "../spec/types.js";
import { withArticle } from "../text/echo.js";

/**
 * A converter of your own, from a function that gives the word's value, or undefined to refuse it.
 *
 * @param kind What the word is, as a noun: it makes both `<ticket>` and "must be a ticket".
 * @example
 * const ticket = converter("ticket", (word) => (/^T\d+$/.test(word) ? Number(word.slice(1)) : undefined));
 */
export function converter<Value>(
  kind: string,
  convert: (word: string, chat: ChatState) => Value | undefined,
): Converter<Value> {
  return wordRule({ label: kind, expected: withArticle(kind) }, convert);
}

/** The rule that gives one word to a schema. */
export function fromSchema<Value>(schema: StandardSchema<Value>): Rule<Value, true> {
  const description =
    "description" in schema && typeof schema.description === "string" ? schema.description : undefined;
  const expected = withArticle(description ?? "valid value");
  return rule<Value>({ label: description ?? "value", expected }, (input) => {
    const word = input.peek();
    if (word === undefined) return input.missing(expected);
    const result = schema["~standard"].validate(word);
    if (result instanceof Promise) {
      // The error below reports the bug; a rejection as well would end the process.
      result.catch(() => {});
      throw new TypeError("A schema in a spec must validate synchronously, without throwing.");
    }
    if (result.issues) return input.invalid(expected, word, result.issues[0]?.message.replace(/(?<![.!?])$/, "."));
    input.advance();
    return result.value;
  });
}
