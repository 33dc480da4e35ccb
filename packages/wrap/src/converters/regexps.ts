import type { Result } from "bot-internal/result";
import { LIMITS } from "../limits.js";
import { EXPECTED } from "../regexp/compile.js";
import { buildMatcher, type Matcher } from "../regexp/matcher.js";
import { buildReplacer, type Replacer } from "../regexp/replacer.js";
import { type Operator, openingDelimiter, splitExpression } from "../regexp/syntax.js";
import { rule } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";

/** A rule that takes words until its expression is closed, so that a space in a pattern needs no quotes. */
function expressionRule<Value>(operator: Operator, build: (text: string) => Result<Value, string>): Converter<Value> {
  const expected = EXPECTED[operator];
  return rule<Value>({ label: "regexp", expected }, (input) => {
    let text = input.peek();
    if (text === undefined) return input.missing(expected);
    if (!input.backwards && !openingDelimiter(text, operator)) return input.invalid(expected, text);
    let count = 1;
    while (count < input.remaining && text.length <= LIMITS.regexpLength && !splitExpression(text, operator)) {
      text = input.phrase(++count);
    }
    const result = build(text);
    if (!result.ok) return input.invalid(expected, text, result.error);
    input.advance(count);
    return result.value;
  });
}

export const regexpMatcher: Converter<Matcher> = expressionRule("m", buildMatcher);

export const regexpReplacer: Converter<Replacer> = expressionRule("s", buildReplacer);
