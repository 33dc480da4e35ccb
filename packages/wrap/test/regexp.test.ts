import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMatcher, parseReplacer } from "../src/index.js";

test.each([
  ["s/(?P<first>\\w+) (\\w+)/\\2 \\g<first>/", "žluť čaj", "čaj žluť"],
  ["s/a/b/I", "A", "b"],
  ["s|x/a|x/b|", "x/a", "x/b"],
  ["s/a/$1&\\//", "a", "$1&/"],
  ["s/ a \\d # why/!/x", "a1", "!"],
  ["s/[\\W_]+/-/g", "Köln süd_1‿2", "Köln-süd-1-2"],
  ["s/[^\\W\\d]+/x/g", "Köln ٣3 süd_", "x ٣3 x"],
  ["s/\\d\\s\\D/x/", "٣\u00a0é", "x"],
  ["s/[^\\S\\n]/-/g", "é\u2003a\n", "é-a\n"],
  ["s/ba{,2}/x/g", "b baaa", "x xa"],
  ["s/ba{,}/x/", "baaa", "x"],
  ["s/a\\{,2}[{,2}]/x/", "a{,2},", "x"],
  ["s/x*/-/g", "a🍵", "-a-🍵-"],
])("%s", (expression, text, changed) => expect(parseReplacer(expression).value(text)).toBe(changed));

test.each([
  ["s/a/\\2/", 'no group "2"'],
  ["s/(a)\\1//", "backreferences"],
  ["s/a/b/q", '"q" is not a flag'],
  ["s/a/b", "three slashes"],
  [`s/${"a".repeat(509)}//`, "longer than 512"],
  ["s/a{999}b{999}c{999}//", "repeats too much"],
])("refusal %#", (expression, cause) => expect(parseReplacer(expression).error.message).toContain(cause));

test.each([
  ["m{a{2}}", "aa"],
  ["m(a|b)I", "B"],
  ["m<a>", "a"],
  ["m[[ab]]", "b"],
  ["/https?://x/", "http://x"],
  ["/[/]/", "/"],
])("%s is read as in Supybot, and finds %s", (expression, text) => {
  expect(parseMatcher(expression).value.exec(`-${text}-`)).toEqual([text]);
});

test.each(["w", "s", "d"])("\\%s and its opposite part all characters alike, in a class and outside", (letter) => {
  const matcher = (pattern) => parseMatcher(`/${pattern}/`).value;
  const [plain, inClass] = [matcher(`\\${letter}`), matcher(`[\\${letter}]`)];
  const opposites = [matcher(`\\${letter.toUpperCase()}`), matcher(`[\\${letter.toUpperCase()}]`)];
  const odd = Array.from({ length: 0x11000 }, (_, code) => String.fromCodePoint(code)).filter((char) => {
    const fits = plain.test(char);
    return inClass.test(char) !== fits || opposites.some((opposite) => opposite.test(char) === fits);
  });
  expect(odd).toEqual([]);
});

test("a matcher gives its groups, and ends where a backtracking one would not", () => {
  expect(parseMatcher("m/(a)(b)?/i").value.exec("xA")).toEqual(["A", "A", undefined]);
  expect(parseMatcher("/(a+)+$/").value.test(`${"a".repeat(5_000)}!`)).toBe(false);
});

test("a replacement stops at its limits, and shows that it did", () => {
  const replace = parseReplacer("s/a/b/g").value;
  expect(replace("a".repeat(4_000))).toBe("b".repeat(4_000));
  expect(replace("a".repeat(16_000))).toMatch(/^b{500,4000}…$/);
  expect(parseReplacer("s/a/b/").value("a".repeat(16_384))).toBe(`b${"a".repeat(16_383)}`);
  expect(parseReplacer("s/.*/\\0\\0\\0/").value("a".repeat(6_000))).toBe(`${"a".repeat(16_383)}…`);
});

test("no expression throws", () => {
  const piece = fc.string({ unit: fc.constantFrom(..."a1\\[]^(){},*+?|.#wQE:<>Pg ") });
  fc.assert(
    fc.property(piece, piece, fc.constantFrom("", "g", "xi"), (pattern, replacement, flags) => {
      const result = parseReplacer(`s/${pattern}/${replacement}/${flags}`);
      expect(result.ok ? result.value("a1 a") : result.error.message).toBeTypeOf("string");
    }),
    { seed: 4, numRuns: 3_000 },
  );
});

test.each([
  ["commonjs", 'const { wrap } = require("@bot/wrap"); const { cache } = require;'],
  ["module", 'import { wrap } from "@bot/wrap"; import Module from "node:module"; const cache = Module._cache;'],
])("the %s build loads re2js on first use", (type, imports) => {
  const script = `${imports}
    const loaded = () => Object.keys(cache).some((path) => path.includes("re2js"));
    const { parse } = wrap(["regexpMatcher"]);
    console.log(loaded(), parse(["/a/"]).value[0].test("a"), loaded());`;
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const output = execFileSync(process.execPath, [`--input-type=${type}`, "-e", script], {
    cwd,
    encoding: "utf8",
    env: {},
  });
  expect(output).toBe("false true true\n");
});
