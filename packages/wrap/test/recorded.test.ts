import { describe, expect, test } from "vitest";
import {
  additional,
  any,
  commalist,
  first,
  getopts,
  literal,
  many,
  matches,
  optional,
  rest,
  reverse,
  tokenize,
  wrap,
} from "../src/index.js";
import tokenizerRows from "./fixtures/tokenizer.json" with { type: "json" };
import wrapRows from "./fixtures/wrap.json" with { type: "json" };

// The fixtures hold the answers of Limnoria 2023.1.28. Where a row is marked as a quirk, ours stands here.
const REFUSED = Symbol("refused");
const OUR_TOKENS = {
  '"\\101"': ["\\101"],
  '"\\N{BULLET}"': ["\\N{BULLET}"],
  '"\\xc3\\xa9"': ["Ã©"],
  '"\\x4"': ["\\x4"],
  '"\\u12"': ["\\u12"],
  '"C:\\Users"': ["C:\\Users"],
  '"é \\u8336"': ["é 茶"],
  '"\\bword\\b"': ["\\bword\\b"],
  "a | b | c | d": ["d", ["c", ["b", ["a"]]]],
  "a [b | c]": ["a", ["c", ["b"]]],
};
const OUR_VALUES = {
  "017": [17],
  "09": [9],
  "-017": [-17],
  "9lives": ["9lives"],
  "1 2 x": [undefined, "1 2 x"],
  "a b c": [undefined, "a b c"],
};

const CONTEXTS = { additional, any, commalist, many, optional, rest, reverse };

function build(item) {
  if (item === null || typeof item === "string") return item;
  const [[name, inner]] = Object.entries(item).filter(([key]) => key !== "default");
  if (name === "literal") return literal(inner);
  if (name === "matches") return matches(new RegExp(inner), "No match.");
  if (name === "getopts") return getopts(inner);
  if (name !== "first") return CONTEXTS[name](build(inner), item.default);
  const choice = first(...inner.map(build));
  return "default" in item ? optional(choice, item.default) : choice;
}

function asRecorded(value, recorded, item) {
  if (Array.isArray(recorded?.match)) return { match: [...value] };
  if (recorded?.regexp) return { regexp: value.source, flags: value.flags };
  if (recorded?.replacer) return { replacer: { in: recorded.replacer.in, out: value(recorded.replacer.in) } };
  return item?.getopts ? value : (value ?? null);
}

describe("the tokenizer, beside Limnoria's", () => {
  test.each(tokenizerRows)("$input with $brackets, pipes $pipeSyntax", ({ input, brackets, pipeSyntax, ...row }) => {
    const result = tokenize(input, { brackets, pipeSyntax });
    expect(result.ok ? result.value : null).toEqual(row.quirk ? OUR_TOKENS[input] : row.tokens);
  });
});

describe("converters, beside Limnoria's", () => {
  test.each([
    ["url", "http://localhost:8080/", false],
    ["httpUrl", "http://intranet", false],
    ["url", "ssh://192.0.2.1", true],
    ["email", "ann@192.0.2.1", true],
  ])("%s and %s", (name, word, taken) => expect(wrap([name]).parse([word]).ok).toBe(taken));

  test.each(wrapRows.map((row) => [JSON.stringify([row.spec, row.args]), row]))("%s", (_, row) => {
    const result = wrap(row.spec.map(build)).parse(row.args, { channel: row.channel === null ? null : "#test" });
    if (row.quirk) {
      expect(result.ok ? result.value : REFUSED).toEqual(OUR_VALUES[row.args.join(" ")] ?? REFUSED);
    } else if (row.ok) {
      const expected = row.values.map((value, at) => (row.spec[at].getopts ? Object.fromEntries(value) : value));
      expect(result.value?.map((value, at) => asRecorded(value, row.values[at], row.spec[at]))).toEqual(expected);
    } else {
      // Limnoria answers a wrong literal with the usage alone. Here it is a wrong value like any other.
      const isCount = row.failure === "usage" && !row.spec[0]?.literal;
      expect(isCount ? ["count"] : ["value", "private"]).toContain(result.error?.kind);
    }
  });
});
