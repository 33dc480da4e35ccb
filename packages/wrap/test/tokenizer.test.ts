import fc from "fast-check";
import { expect, test } from "vitest";
import { quote, tokenize } from "../src/index.js";

const RUNS = { seed: 4, numRuns: 2_000 };
const syntax = fc.string({ unit: fc.constantFrom(..." \t\n\0\"'`\\[]<>{}()|axuU01é🍵", "\ud800") });
const text = fc.oneof(syntax, fc.string({ unit: "binary" }));
const options = fc.record({
  brackets: fc.constantFrom("[]", "<>", "{}", "()", ""),
  pipeSyntax: fc.boolean(),
  quotes: fc.constantFrom('"', "'", "`\"'"),
});
const depthOf = (token) => (typeof token === "string" ? 0 : 1 + Math.max(0, ...token.map(depthOf)));

test("quoting any words and tokenizing them gives them back", () => {
  fc.assert(
    fc.property(fc.array(text), options, (words, chosen) => {
      const line = words.map((word) => quote(word, chosen)).join(" ");
      expect(tokenize(line, chosen)).toEqual({ ok: true, value: words });
    }),
    RUNS,
  );
});

test("any line gives tokens within the depth limit, or an error that points into it", () => {
  const nested = fc.string({ unit: fc.constantFrom("[a ", "a]", " a|a ", "[a]") });
  fc.assert(
    fc.property(fc.oneof(text, nested), options, (line, chosen) => {
      const result = tokenize(line, { ...chosen, maxDepth: 2 });
      if (result.ok) expect(depthOf(result.value)).toBeLessThanOrEqual(3);
      else expect(result.error.message).toContain(`The ${line[result.error.position]} at character`);
    }),
    RUNS,
  );
});

test.each([
  ['say "hi', 4, 'The " at character 5 is never closed. Add a closing ", or write "\\"" for the mark itself.'],
  [
    "🍵 [a",
    3,
    'The [ at character 3 is never closed. Add a ] to end the nested command, or put it in quotes to use it as text: "[".',
  ],
  [
    "a]",
    1,
    'The ] at character 2 closes nothing. Add a [ to start a nested command, or put it in quotes to use it as text: "]".',
  ],
  ["[a |]", 3, 'The | at character 4 has no command after it. Add one, or put it in quotes to use it as text: "|".'],
])("%s is refused with its position and a fix", (line, position, message) => {
  expect(tokenize(line, { pipeSyntax: true }).error).toEqual({ kind: "syntax", position, message });
});

test("length and depth hold at their limits and are refused past them", () => {
  const brackets = (depth) => `${"[".repeat(depth)}a${"]".repeat(depth)}`;
  const pipes = (depth) => `a${"|a".repeat(depth)}`;
  for (const [line, limit] of [
    [(length) => "a".repeat(length), 131_072],
    [brackets, 100],
    [pipes, 100],
  ]) {
    expect(tokenize(line(limit), { pipeSyntax: true }).ok).toBe(true);
    expect(tokenize(line(limit + 1), { pipeSyntax: true }).error.kind).toBe("limit");
  }
});

test("the quote characters are a choice", () => {
  expect(tokenize(`'a "b' \`c d\``, { quotes: "'`" }).value).toEqual(['a "b', "c d"]);
  expect(tokenize('"a b"', { quotes: "" }).value).toEqual(['"a', 'b"']);
  expect(quote("it's")).toBe("it's");
  expect(() => quote("a b", { quotes: "" })).toThrow(RangeError);
});
