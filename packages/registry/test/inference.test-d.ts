import { expectTypeOf, test } from "vitest";
import { z } from "zod";
import {
  collection,
  createRegistry,
  type DeclarationAt,
  group,
  type Members,
  type Mounted,
  type Registry,
  type Schema,
  type Setting,
  type Settings,
  setting,
  types,
} from "../src/index.js";

const config = createRegistry({
  retries: setting(types.positiveInteger, { default: 3 }),
  greeting: setting(types.string, { default: "hi", scope: "channel" }),
  server: setting(types.string, { default: "", scope: "network" }),
  proxy: setting(types.url),
  nick: setting(types.string, { default: "bot" }, { alternates: setting(types.list(types.string), { default: [] }) }),
  side: setting(types.oneOf(["north", "south"]), { default: "north" }),
  limits: setting(types.schema(z.object({ max: z.number() })), { default: { max: 1 } }),
  api: group({ token: setting(types.password, { required: true }) }),
  aliases: collection(setting(types.string, { default: "" }, { locked: setting(types.boolean, { default: false }) })),
  tenants: collection(group({ seats: setting(types.integer, { default: 1 }) }), {}, { most: setting(types.integer) }),
});

test("value types follow from the declarations", () => {
  expectTypeOf(config.get("retries")).toEqualTypeOf<number>();
  expectTypeOf(config.get("greeting", { network: "a", channel: "#b" })).toEqualTypeOf<string>();
  expectTypeOf(config.get("proxy")).toEqualTypeOf<string | undefined>();
  expectTypeOf(config.get("api.token")).toEqualTypeOf<string>();
  expectTypeOf(config.get("nick.alternates")).toEqualTypeOf<readonly string[]>();
  expectTypeOf(config.get("side")).toEqualTypeOf<"north" | "south">();
  expectTypeOf(config.get("limits")).toEqualTypeOf<{ max: number }>();
  expectTypeOf(config.get("tenants.most")).toEqualTypeOf<number | undefined>();
  expectTypeOf(config.view("api").get("token")).toEqualTypeOf<string>();
});

test("a wrong path does not compile", () => {
  // @ts-expect-error a slip
  config.get("retrys");
  // @ts-expect-error a group has no value
  config.get("api");
  // @ts-expect-error no such child
  config.get("retries.most");
  // @ts-expect-error no such group
  config.onChange("apj", () => {});
  // @ts-expect-error not a collection
  config.collection("api");
});

test("a wrong value does not compile", () => {
  // @ts-expect-error text for a number
  config.set("retries", "3");
  // @ts-expect-error not a choice
  config.set("side", "east");
  // @ts-expect-error `reset` is the way to remove a value
  config.set("proxy", undefined);
  // @ts-expect-error a default of the wrong type
  setting(types.integer, { default: "3" });
  // @ts-expect-error a default must not widen the choices
  setting(types.oneOf(["a", "b"]), { default: "c" });
  // @ts-expect-error a misspelt option
  setting(types.integer, { default: 3, privat: true });
});

test("an override must fit the scope", () => {
  config.set("greeting", "yo", { network: "a", channel: "#b" });
  config.set("server", "x", { network: "a" });
  // @ts-expect-error a global setting
  config.set("retries", 1, { channel: "#b" });
  // @ts-expect-error a global setting
  config.reset("retries", { network: "a" });
  // @ts-expect-error a network setting
  config.override("server", "x", { channel: "#b" });
});

test("hooks, checks and validators are typed", () => {
  config.onChange("retries", ({ value, previous }) => expectTypeOf([value, previous]).toEqualTypeOf<number[]>());
  config.onChange("api", ({ value }) => expectTypeOf(value).toBeUnknown());
  setting(types.port, { default: 80, validate: (port) => (port.toFixed() === "22" ? "no" : undefined) });
  group({ low: setting(types.integer, { default: 1 }) }, { check: ({ get }) => (get("low") > 1 ? "no" : undefined) });
  // @ts-expect-error no such setting in the group
  group({ low: setting(types.integer, { default: 1 }) }, { check: ({ get }) => get("high") });
});

test("collections and mounts are typed", () => {
  expectTypeOf(config.collection("aliases").get("x")).toEqualTypeOf<string | undefined>();
  expectTypeOf(config.collection("aliases").at("x").get("locked")).toEqualTypeOf<boolean>();
  expectTypeOf(config.collection("tenants").at("x").get("seats")).toEqualTypeOf<number>();
  // @ts-expect-error a member that is a group has no value
  config.collection("tenants").set("x", 1);
  const dice = config.mount("plugins.Dice", { sides: setting(types.integer, { default: 6 }) });
  expectTypeOf(dice.get("sides")).toEqualTypeOf<number>();
  // @ts-expect-error outside the mount
  dice.get("retries");
});

test("a schema that is not known takes any path", () => {
  const schema: Schema = {};
  const loose: Settings = config.mount("x", schema);
  expectTypeOf(loose.get("any.thing")).toBeUnknown();
  loose.set("any.thing", 1, { channel: "#a" });
});

test("any registry or view can be passed as one whose schema is not known", () => {
  const loose: Registry = config;
  const _views: Settings[] = [config, config.view("api"), config.collection("tenants").at("x")];
  const _mounted: Mounted = config.mount("x", { on: setting(types.boolean) });
  const _members: Members = config.collection("aliases");
  expectTypeOf(loose.get("retries")).toBeUnknown();
  // @ts-expect-error not the other way round
  const _strict: typeof config = loose;
  // @ts-expect-error nor as one with another schema
  const _other: Settings<{ retries: Setting<string> }> = config;
});

test("a dot in a key is escaped in its path", () => {
  const dotted = createRegistry({
    "a.b": setting(types.integer, { default: 1 }),
    g: group({ "x.y.z": group({ on: setting(types.boolean, { default: true }) }) }),
  });
  expectTypeOf(dotted.get("a\\.b")).toEqualTypeOf<number>();
  expectTypeOf(dotted.get("g.x\\.y\\.z.on")).toEqualTypeOf<boolean>();
  // @ts-expect-error this would be b in the group a
  dotted.get("a.b");
});

test("the type that recurs in the methods' signatures can be named", () => {
  expectTypeOf<DeclarationAt<{ a: Setting<string> }, "a">>().toEqualTypeOf<Setting<string>>();
});
