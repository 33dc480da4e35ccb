import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { converters } from "../src/converters/index.js";
import {
  additional,
  any,
  commalist,
  converter,
  first,
  getopts,
  int,
  literal,
  many,
  matches,
  named,
  optional,
  rest,
  reverse,
  secret,
  wrap,
} from "../src/index.js";

const split = (line) => (line ? line.split(" ") : []);

test.each([
  ["[<sides>]", { sides: optional("positiveInt", 6) }],
  ["<a> [<b>]", { a: z.coerce.string(), b: z.string().optional() }],
  ["[<faces>]", { faces: optional("positiveInt", 6) }],
  ["<sides> [<text> ...]", ["owner", named("sides", "int"), any("anything")]],
  ["[<channel>] <nick> [<nick> ...]", ["op", "haveOp", "inChannel", many("nick")]],
  ["[--limit <integer>] [--quiet] {on|off}", [getopts({ limit: "int", quiet: "" }), literal(["on", "off"])]],
  ["<what> [to] <who>[,<who>...]", { what: "something", to: "to", who: commalist("nick") }],
  ["<note> {all|<count>}", { count: reverse(first(literal("all"), "int")), note: "text" }],
])("usage %s", (usage, spec) => expect(wrap(spec).usage).toBe(usage));

test.each([
  [{ sides: "positiveInt" }, "x", "value", '<sides> must be a positive integer, not "x".'],
  [{ sides: "positiveInt" }, "", "count", "<sides> is missing: expected a positive integer."],
  [{ sides: optional("positiveInt") }, "0", "count", '<sides> must be a positive integer, not "0".'],
  [["int"], "1 2 3", "count", 'Too many arguments: "2 3" is left over.'],
  [{ it: first("int", "ip") }, "\x01", "value", '<it> must be an integer or an IP address, not "\\x01".'],
  [["int"], "x".repeat(61), "value", `<integer> must be an integer, not "${"x".repeat(60)}…".`],
  [[int("port", (port) => port < 10)], "10", "value", '<port> must be a port, not "10".'],
  [
    { n: "int" },
    "9007199254740992",
    "value",
    '<n> must be an integer, not "9007199254740992". It has too many digits.',
  ],
  [[literal("a", "Say a.")], "b", "value", "Say a."],
  [[getopts({ limit: "int" })], "--limit x", "value", '--limit must be an integer, not "x".'],
  [[getopts({ limit: "int" })], "--limit", "count", "--limit needs a value: expected an integer."],
  [[getopts({ limit: "int" })], "--limti", "count", '"--limti" is not an option. Did you mean --limit?'],
  [{ n: z.coerce.number().max(5, "At most 5") }, "6", "value", '<n> must be a valid value, not "6". At most 5.'],
])("error %#", (spec, line, kind, message) =>
  expect(wrap(spec).parse(split(line)).error).toMatchObject({ kind, message }),
);

test.each([
  ["duration", "1h30m", [5_400]],
  ["duration", "2 hours and 5 minutes", [7_500]],
  ["duration", "90", [90]],
  ["duration", "-5", undefined],
  ["duration", "10001y", undefined],
  ["timeOfDay", "12:05 am", [{ hour: 0, minute: 5, second: 0 }]],
  ["timeOfDay", "21:30:15", [{ hour: 21, minute: 30, second: 15 }]],
  ["timeOfDay", "24:00", undefined],
  ["httpUrl", "example.org:80/a", ["http://example.org:80/a"]],
  ["httpUrl", "ftp://example.org", undefined],
  ["color", "light blue", ["11"]],
  [many("color"), "red Dark gray blue", [["4", "14", "2"]]],
  [reverse("color"), "light blue", ["11"]],
  ["color", "red -", undefined],
  ["httpUrl", "pear", undefined],
  ["long", "12345678901234567890", [12345678901234567890n]],
  ["long", "1".repeat(4_097), undefined],
  [converter("ticket", (word) => (word === "T0" ? 0 : undefined)), "T0", [0]],
  [z.coerce.number(), "2", [2]],
  [z.string().optional(), "", [undefined]],
  [z.coerce.number().default(3), "", [3]],
  [z.coerce.number().default(3), "4", [4]],
  [z.coerce.number().default(3), "x", undefined],
  [z.coerce.string(), "", undefined],
  [z.preprocess((word) => word.trim(), z.string()), "", undefined],
])("value %#", (argument, line, value) => expect(wrap([argument]).parse(split(line)).value).toEqual(value));

test("a duration leaves the words after it", () => {
  expect(wrap(["duration", "text"]).parse(split("30 minutes 2 eggs")).value).toEqual([1_800, "2 eggs"]);
});

test("a comma list drops the blanks round its items", () => {
  expect(wrap([rest(commalist("nick"))]).parse(split("a, b , c")).value).toEqual([["a", "b", "c"]]);
  expect(wrap([commalist("something")]).parse(["green tea, , milk, ", "jam"]).value).toEqual([
    ["green tea", "milk", "jam"],
  ]);
});

test.each([
  ["a b --n 5", [{ n: 5 }, "a b"]],
  ["a --n 1 --q --n=2", [{ n: 2, q: true }, "a"]],
  ["a -qn -5", [{ n: -5, q: true }, "a"]],
  ["a --q b", [{}, "a --q b"]],
  ["a -5 -- --q", [{ q: true }, "a -5"]],
  ["a --n", "--n needs a value: expected an integer."],
  ["a -5", '"-5" is not an option. Use --n or --q, or put -- after an argument that starts with a dash.'],
])("options at the end of the line: %s", (line, expected) => {
  const result = wrap([reverse(getopts({ n: "int", q: "" })), "text"]).parse(split(line));
  expect(result.value ?? result.error.message).toEqual(expected);
});

test.each([
  ["many", many, "1"],
  ["commalist", commalist, "1,"],
  ["getopts", (n) => getopts({ n }), "--n=1"],
])("%s does not read a line anew for each word when it fails at the end", (_, context, word) => {
  let calls = 0;
  const one = converter("one", (text) => (++calls && text === "1" ? 1 : undefined));
  const words = [...Array(1_000).fill(word), "--n=x"];
  expect(wrap([any(first(context(one), "anything"))]).parse(words).value).toEqual([words]);
  expect(calls).toBeLessThan(3_000);
});

test("calls share no state", () => {
  const { parse } = wrap([matches(/a/g), optional(many("int"), [])]);
  parse(["a"]).value[1].push(1);
  expect(parse(["a"]).value[1]).toEqual([]);
});

test("a wrong spec throws when it is declared", () => {
  expect(() => wrap(["postiveInt"])).toThrow('Did you mean "positiveInt"?');
  expect(() => wrap(["constructor"])).toThrow("no converter");
  expect(() => wrap([many])).toThrow("Call it");
  expect(() => wrap(many("int"))).toThrow("an array or an object");
});

const { argument } = fc.letrec((tie) => ({
  argument: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...Object.keys(converters)),
    fc
      .tuple(fc.constantFrom(optional, additional, any, many, rest, reverse, commalist), tie("argument"))
      .map(([context, inner]) => context(inner)),
    fc.tuple(tie("argument"), tie("argument")).map((pair) => first(...pair)),
    tie("argument").map((inner) => getopts({ n: inner, v: "" })),
  ),
}));
const word = fc.oneof(
  fc.constantFrom("1", "#a", "a,", "1,2", "--n", "-v", "--", "to", "", "/a", "s/(/", "b/", "1h", "http://a.b"),
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..."sm/\\[](){}*+?1,-:.") }),
);
const RUNS = { seed: 4, numRuns: 3_000 };
const chat = { channel: "#dev", botIsIn: () => false, now: () => 0 };

test("no spec throws, loops or changes its words, and every error is in words", () => {
  fc.assert(
    fc.property(fc.array(argument, { maxLength: 3 }), fc.array(word, { maxLength: 5 }), (spec, words) => {
      const result = wrap(spec).parse(Object.freeze(words), chat);
      expect(result.ok ? "Fine." : result.error.message).toMatch(/^(?!.*undefined)\P{Cc}+[.?]$/u);
    }),
    RUNS,
  );
});

test("a failed attempt leaves the arguments as they were", () => {
  const failed = Symbol("failed");
  fc.assert(
    fc.property(argument, fc.array(word, { maxLength: 5 }), (inner, words) => {
      const { value } = wrap({ tried: optional(inner, failed), left: any("anything") }).parse(words, chat);
      if (value.tried === failed) expect(value.left).toEqual(words);
    }),
    RUNS,
  );
});

test("no error of a spec with a secret repeats a word", () => {
  const typed = fc.constantFrom("hunter2", "#hunter2", "--hunter2", "-hunter2", "--v=hunter2", "/hunter2(/", "1");
  fc.assert(
    fc.property(argument, argument, fc.array(typed, { maxLength: 4 }), (before, hidden, words) => {
      const { error } = wrap([before, secret(hidden)]).parse(words, chat);
      expect(JSON.stringify(error ?? "")).not.toContain("hunter2");
    }),
    RUNS,
  );
});
