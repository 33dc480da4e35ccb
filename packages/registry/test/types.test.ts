import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { createRegistry, setting, types } from "../src/index.js";
import { must, open, prepare } from "./support.js";

test.each([
  ["boolean", "yes", true],
  ["boolean", "No", false],
  ["boolean", "FALSE", false],
  ["string", '"a" and "b"', '"a" and "b"'],
  ["commaSeparatedListOfStrings", " ", []],
  ["commaSeparatedListOfStrings", '["#a", "x, y"]', ["#a", "x, y"]],
  ["spaceSeparatedListOfStrings", "[] [x]", ["[]", "[x]"]],
  ["spaceSeparatedSetOfStrings", "b a b", new Set(["a", "b"])],
  ["logLevel", "WARN", "warning"],
  ["ipAddress", "192.0.2.1", "192.0.2.1"],
  ["ipAddress", "2001:db8::1", "2001:db8::1"],
  ["url", " https://example.org ", "https://example.org"],
  ["port", "65535", 65535],
])("%s reads %j", (name, text, value) => {
  expect(must(types[name].parse(text))).toEqual(value);
});

test.each([
  ["boolean", ""],
  ["boolean", "flase"],
  ["integer", "9007199254740993"],
  ["float", "inf"],
  ["float", "1e999"],
  ["port", "65536"],
  ["ipAddress", "256.0.0.1"],
  ["ipAddress", "1::2::3"],
  ["url", "example.org"],
  ["logLevel", "loud"],
  ["regexp", "tea"],
  ["regexp", "/tea"],
])("%s refuses %j", (name, text) => {
  expect(types[name].parse(text).error.message).toContain(`expected ${types[name].expected}, got "${text}"`);
});

test.each([
  ["/(?P<n>a)(?P=n)/", "aa", "ab"],
  ["/a b [ ]c # note/x", "ab c", "a b c"],
  ["/(?i)\\Atea\\Z/", "TEA", "teas"],
  ["/(?<n>a)\\-/", "a-", "a"],
])("the regexp %s", (text, match, miss) => {
  const regexp = must(types.regexp.parse(text));
  expect([regexp.test(match), regexp.test(miss)]).toEqual([true, false]);
});

test("a list holds any type, and names the bad item", () => {
  const type = types.list(types.integer, { separator: "; ", sorted: true });
  expect(must(type.parse("10;9 ; 1"))).toEqual([1, 9, 10]);
  expect(type.format([2, 1])).toBe("1; 2");
  expect(type.parse("1;x").error.message).toBe('item 2: expected a whole number, got "x"');
});

test("a list that is read cannot be changed behind the registry's back", () => {
  const config = createRegistry({ names: setting(types.spaceSeparatedListOfStrings, { default: ["a"] }) });
  expect(() => config.get("names").push("b")).toThrow(TypeError);
});

test("one of some strings matches in any case, the empty one too", () => {
  const type = types.oneOf(["", "North"]);
  expect(["north", "", '""', "'North'"].map((text) => must(type.parse(text)))).toEqual(["North", "", "", "North"]);
  expect(type.parse("up").error.message).toBe('expected "" or "North", got "up"');
});

test("a custom type has its own message", () => {
  const negative = types.refine(types.integer, "a negative number", (value) => value < 0);
  expect(negative.parse("1").error.message).toBe('expected a negative number, got "1"');
  const big = types.custom({ expected: "a big number", parse: BigInt });
  expect(must(big.parse(" 12 "))).toBe(12n);
  expect(big.parse("x").error.message).toMatch(/^expected a big number, got "x" \(.+\)$/);
});

describe("a zod schema", () => {
  test.each([
    [z.string(), "12", "12"],
    [z.number(), "12", 12],
    [z.boolean(), "on", true],
    [z.object({ a: z.array(z.number()) }), '{"a":[1]}', { a: [1] }],
    [z.string(), '" padded"', " padded"],
  ])("reads and writes case %#", (schema, text, value) => {
    const type = types.schema(schema);
    expect(must(type.parse(text))).toEqual(value);
    expect(must(type.parse(type.format(value)))).toEqual(value);
  });

  test("gives its own message", () => {
    expect(types.schema(z.number().max(9, "nine at most")).parse("12").error.message).toBe('nine at most, got "12"');
  });

  test("that transforms keeps the text that was typed", () => {
    const seconds = z
      .string()
      .regex(/^\d+s$/)
      .transform((text) => Number.parseInt(text, 10) * 1000);
    const { config, read } = open("", { declarations: { wait: setting(types.schema(seconds)) } });
    must(config.handle("wait").setText("5s"));
    must(config.save());
    expect([config.get("wait"), read()]).toEqual([5000, "wait: 5s\n"]);
  });

  test.each([
    [z.string().nullable(), [null, "null", "a"]],
    [z.json(), [{ a: 1 }, '{"a":1}', [1], 5, "5", true, "true", "yes", null, ""]],
    [z.any(), [{ a: 1 }, "2020-01-02"]],
    [z.union([z.string(), z.number()]), [5, "5", "1.10", "12345678901234567891"]],
    [z.coerce.boolean(), [false, true]],
    [z.coerce.string(), ["1.0", "null"]],
    [z.date(), [new Date(0)]],
    [z.coerce.date(), [new Date(5)]],
    [z.bigint(), [5n, -(2n ** 70n)]],
    [z.coerce.bigint(), [2n ** 53n + 1n]],
    [z.set(z.string()), [new Set(["a", "2020-01-02"]), new Set()]],
    [z.map(z.string(), z.date()), [new Map([["a", new Date(0)]])]],
    [z.object({ at: z.date(), n: z.number().optional() }), [{ at: new Date(0), n: undefined }]],
  ])("gives back what was set, case %#", (schema, values) => {
    const { config } = open("", { declarations: { v: setting(types.schema(schema)) } });
    for (const value of values) {
      must(config.set("v", value));
      expect(config.get("v")).toEqual(value);
      must(config.save());
      must(config.load());
      expect(config.get("v")).toEqual(value);
    }
  });

  const scaled = z.coerce.number().transform((seconds) => seconds * 1000);
  test.each([
    [types.schema(scaled), 7000],
    [types.list(types.schema(scaled)), [7000]],
    [types.set(types.schema(scaled)), new Set([7000])],
    [types.schema(z.any()), { a: new Set([1]) }],
    [types.custom({ expected: "seconds", parse: (text) => Number(text) * 1000 }), 7000],
  ])("refuses a value that would come back as another, case %#", (type, value) => {
    const config = createRegistry({ v: setting(type) });
    expect(config.set("v", value).error.message).toContain("would be read as another");
    expect(() => config.override("v", value)).toThrow("would be read as another");
    expect(config.get("v")).toBeUndefined();
  });

  test("that transforms can be set once it has a format", () => {
    const config = createRegistry({ v: setting(types.schema(scaled, { format: (ms) => String(ms / 1000) })) });
    must(config.set("v", 7000));
    expect([config.get("v"), config.handle("v").text()]).toEqual([7000, "7"]);
  });

  test("is not misled by readings that are not meant for it", () => {
    const words = z.preprocess((text) => text.split(","), z.array(z.string()));
    expect(must(types.schema(words).parse("5"))).toEqual(["5"]);
    expect(types.schema(z.coerce.number()).parse("2020-01-02").ok).toBe(false);
    expect(types.schema(z.date()).parse("2021-02-30").ok).toBe(false);
  });

  test("must not be asynchronous", () => {
    expect(() => types.schema(z.string().refine(async () => true)).parse("x")).toThrow("asynchronous");
  });
});

describe("paths", () => {
  const declarations = {
    data: setting(types.path, { default: "data" }),
    more: setting(types.list(types.path), { default: [] }),
    home: setting(types.directory),
    key: setting(types.readableFile, { default: "" }),
    log: setting(types.writableFile),
  };

  test("start in the file's directory, and are shown as written", () => {
    const { config, directory } = open("more: a ~/b\nhome: sub\nkey: sub/k\nlog: sub/new\n", {
      declarations,
      files: { "sub/k": "" },
    });
    expect(config.get("data")).toBe(join(directory, "data"));
    expect(config.get("more")).toEqual([join(directory, "a"), join(homedir(), "b")]);
    expect(config.get("key")).toBe(join(directory, "sub/k"));
    expect(config.handle("home").text()).toBe("sub");
  });

  test("start in the base directory if there is one", () => {
    expect(createRegistry(declarations, { baseDir: "/srv/app" }).get("data")).toBe("/srv/app/data");
  });

  test("are checked on disk", () => {
    const { config } = prepare("home: app\nkey: none\nlog: none/x\n", { declarations });
    const reasons = config.load().error.problems.map(({ message }) => /\((.*)\)$/.exec(message)[1]);
    expect(reasons).toEqual(["it is not a directory", "no such file or directory", "no such file or directory"]);
  });

  test("may be left blank where there is no default", () => {
    const { config } = open("key: \nhome:\n", { declarations });
    expect([config.get("key"), config.get("home")]).toEqual(["", undefined]);
  });
});

test.each([
  ["boolean", "false"],
  ["float", "0.5"],
  ["string", 5],
  ["commaSeparatedListOfStrings", "ab"],
  ["spaceSeparatedSetOfStrings", "ab"],
])("%s tells a caller without types that %j is no value of it", (name, value) => {
  expect(() => types[name].format(value)).toThrow(/^The value must be .+, but its type is/);
});

test.each(["\n", "\t"])("a list separated by %j keeps the spaces in its items", (separator) => {
  const type = types.list(types.string, { separator });
  expect(must(type.parse(`a b${separator} c`))).toEqual(["a b", "c"]);
  expect(must(type.parse("a b"))).toEqual(["a b"]);
  expect(type.format(["a b", "c"])).toBe(`a b${separator}c`);
});

test("allow and deny look at each item of a list", () => {
  const config = createRegistry({
    ports: setting(types.set(types.port), { deny: ["22"] }),
    modes: setting(types.spaceSeparatedListOfStrings, { default: ["off"], allow: ["x", "y"] }),
  });
  expect(config.handle("ports").setText("80 022").error.message).toBe('ports: "22" is not allowed');
  expect(config.set("modes", ["x", "z"]).error.message).toBe('modes: expected "x" or "y", got "z"');
  for (const modes of [["y", "x"], ["off", "x"], []]) must(config.set("modes", modes));
});

test("a default must fit its type, though it may be blank, or a path that is not there yet", () => {
  expect(() => setting(types.port, { default: 0 })).toThrow('expected a port number from 1 to 65535, got "0"');
  expect(() => setting(types.list(types.url), { default: ["x"] })).toThrow("item 1");
  expect(() => setting(types.url, { default: "hunter2", private: true })).toThrow(/example.org\/\.$/);
  setting(types.url, { default: "" });
  setting(types.list(types.directory), { default: ["not/there"] });
  setting(types.schema(z.string().regex(/s$/).transform(Number.parseFloat)), { default: 5 });
});
