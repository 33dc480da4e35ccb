import { isDeepStrictEqual } from "node:util";
import type { ChatState } from "../chat-state.js";
import { impliedRule, type Rule, rule, wordRule } from "../spec/rule.js";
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

/** The rule that gives one word to a schema. The word may be left out if the schema has a value for none. */
export function fromSchema<Value>(schema: StandardSchema<Value>): Rule<Value, true> {
  const description =
    "description" in schema && typeof schema.description === "string" ? schema.description : undefined;
  const expected = withArticle(description ?? "valid value");
  const isOptional = takesNothing(schema);
  return (isOptional ? impliedRule : rule)<Value>({ label: description ?? "value", expected }, (input) => {
    const word = input.peek();
    if (word === undefined && !isOptional) return input.missing(expected);
    const result = validate(schema, word);
    if (result.issues) {
      if (word === undefined) return input.missing(expected);
      return input.invalid(expected, word, result.issues[0]?.message.replace(/(?<![.!?])$/, "."));
    }
    if (word !== undefined) input.advance();
    return result.value;
  });
}

function validate<Value>(schema: StandardSchema<Value>, word: string | undefined) {
  const result = schema["~standard"].validate(word);
  if (!(result instanceof Promise)) return result;
  // The error below reports the bug; a rejection as well would end the process.
  result.catch(() => {});
  throw new TypeError("A schema in a spec must validate synchronously, without throwing.");
}

// Standard Schema tells this only by trial.
function takesNothing(schema: StandardSchema): boolean {
  const none = tryOn(schema, undefined);
  // One that coerces to text passes too, by making up the word "undefined".
  return none !== undefined && !isDeepStrictEqual(none, tryOn(schema, "undefined"));
}

function tryOn(schema: StandardSchema, word: string | undefined): { readonly value: unknown } | undefined {
  try {
    const result = validate(schema, word);
    return result.issues ? undefined : { value: result.value };
  } catch {
    // A schema that was written for strings alone may throw at anything else.
    return undefined;
  }
}
