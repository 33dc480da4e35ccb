import { expectTypeOf, test } from "vitest";
import { z } from "zod";
import {
  additional,
  any,
  checkCapability,
  commalist,
  converter,
  first,
  getopts,
  haveOp,
  literal,
  type Matcher,
  many,
  matches,
  named,
  optional,
  plugin,
  type Replacer,
  rest,
  reverse,
  type Spec,
  secret,
  type TimeOfDay,
  type Values,
  wrap,
} from "../src/index.js";

declare function values<const S extends Spec>(spec: S): Values<S>;
declare function command<const S extends Spec>(options: { args: S }, handler: (values: Values<S>) => void): void;

test("a tuple gives a tuple, and an object an object", () => {
  const result = wrap(["int", many("anything")]).parse([]);
  if (result.ok) expectTypeOf(result.value).toEqualTypeOf<[number, string[]]>();
  expectTypeOf(values({ count: "int", loud: "boolean" })).toEqualTypeOf<{ count: number; loud: boolean }>();
  expectTypeOf(values([])).toEqualTypeOf<[]>();
});

test("a handler needs no annotation", () => {
  command({ args: { sides: optional("positiveInt") } }, ({ sides }) => {
    expectTypeOf(sides).toEqualTypeOf<number | undefined>();
  });
  command({ args: ["op", optional("int", 3), literal(["a", "b"])] }, (parsed) => {
    expectTypeOf(parsed).toEqualTypeOf<[string, number, "a" | "b"]>();
  });
});

test("guards have no slot and no key", () => {
  expectTypeOf(values(["owner", "int", "to", haveOp("kick"), "nick"])).toEqualTypeOf<[number, string]>();
  expectTypeOf(values({ a: "private", b: checkCapability("x"), c: "int" })).toEqualTypeOf<{ c: number }>();
  expectTypeOf(values([first("owner", "admin"), optional("public")])).toEqualTypeOf<[]>();
  expectTypeOf(values([first("owner", "user")])).toEqualTypeOf<[string | undefined]>();
});

test("literal gives a union", () => {
  expectTypeOf(values([literal(["on", "off"]), literal("in")])).toEqualTypeOf<["on" | "off", "in"]>();
  expectTypeOf(values([optional(literal(["on", "off"]), "on")])).toEqualTypeOf<["on" | "off"]>();
});

test("optional and additional add undefined unless they have a default", () => {
  expectTypeOf(values([optional("int"), optional("int", 6)])).toEqualTypeOf<[number | undefined, number]>();
  expectTypeOf(values([additional("text"), additional("text", "")])).toEqualTypeOf<[string | undefined, string]>();
  expectTypeOf(values([optional("int", null)])).toEqualTypeOf<[number | null]>();
  expectTypeOf(values([optional(many("int"), [])])).toEqualTypeOf<[number[]]>();
  expectTypeOf(values([optional(many("int"), [1, 2])])).toEqualTypeOf<[number[]]>();
});

test("lists give arrays", () => {
  expectTypeOf(values([many("int"), any("nick"), commalist("boolean")])).toEqualTypeOf<
    [number[], string[], boolean[]]
  >();
});

test("getopts gives an object", () => {
  expectTypeOf(values([getopts({ limit: "int", quiet: "", raw: null, by: literal(["a", "b"]) })])).toEqualTypeOf<
    [{ limit?: number; quiet?: true; raw?: string; by?: "a" | "b" }]
  >();
});

test("a guard as an option gives a flag", () => {
  expectTypeOf(values([getopts({ force: "owner", mine: "user" })])).toEqualTypeOf<[{ force?: true; mine?: string }]>();
});

test("contexts nest", () => {
  expectTypeOf(values([reverse(optional(many(first("int", "boolean"))))])).toEqualTypeOf<
    [(number | boolean)[] | undefined]
  >();
  expectTypeOf(values([secret(named("pin", rest("int")))])).toEqualTypeOf<[number]>();
});

test("converters give their own types", () => {
  expectTypeOf(values(["regexpMatcher", "regexpReplacer", "timeOfDay", "long", matches(/a/)])).toEqualTypeOf<
    [Matcher, Replacer, TimeOfDay, number | bigint, RegExpExecArray]
  >();
  expectTypeOf(values([plugin(), plugin({ required: false })])).toEqualTypeOf<[string, string | undefined]>();
});

test("functions and schemas give their output", () => {
  const length = converter("word", (word) => (word ? word.length : undefined));
  expectTypeOf(values([length, z.coerce.date(), many(z.enum(["a", "b"]))])).toEqualTypeOf<
    [number, Date, ("a" | "b")[]]
  >();
});

test("mistakes do not compile", () => {
  // @ts-expect-error: no such converter
  wrap(["integer"]);
  // @ts-expect-error: no such converter
  optional("integer");
  // @ts-expect-error: an integer is not a string
  command({ args: { count: "int" } }, ({ count }) => count.toUpperCase());
  // @ts-expect-error: a guard has no key
  command({ args: { caller: "owner" } }, ({ caller }) => caller);
});
