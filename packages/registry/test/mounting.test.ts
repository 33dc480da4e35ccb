import { describe, expect, test, vi } from "vitest";
import { collection, createRegistry, group, setting, types } from "../src/index.js";
import { must, open, schema } from "./support.js";

const dice = { sides: setting(types.positiveInteger, { default: 6, scope: "channel" }) };

describe("a mount", () => {
  test("picks up what the file said, beside what is declared", () => {
    const { config } = open("plugins.Dice: on\nplugins.dice.SIDES.#a: 20\nplugins.Dice.public: no\n");
    const flag = setting(types.boolean, { default: true });
    config.mount("plugins", { Dice: setting(types.boolean, {}, { public: flag }) });
    expect(config.undeclared().map(({ line }) => line)).toEqual([2]);
    expect(config.mount("plugins.Dice", dice).get("sides", { channel: "#a" })).toBe(20);
    expect(config.undeclared()).toEqual([]);
    expect(must(config.find("plugins.dice.public")).text()).toBe("False");
  });

  test("reports its own problems, and stays mounted so that they can be mended", () => {
    const { config } = open("x.sides: 0\ny.sides: 0\n");
    const mounted = config.mount("x", { ...dice, host: setting(types.string, { required: true }) });
    expect(mounted.problems).toMatchObject([{ key: "x.sides", line: 1 }, { key: "x.host" }]);
    must(mounted.set("host", "a"));
    expect([mounted.get("sides"), mounted.get("host")]).toEqual([6, "a"]);
  });

  test("leaves its values, saved or not, to the next mount, and takes its hooks along", () => {
    const { config, read } = open("a.b.sides.#x: 8\n");
    const first = config.mount("a.b", dice);
    const hook = vi.fn();
    must(first.set("sides", 12));
    must(first.reset("sides", { channel: "#x" }));
    first.onChange(hook);
    first.unmount();
    expect(config.find("a").ok).toBe(false);
    expect([first.get("sides"), first.set("sides", 1).ok]).toEqual([12, false]);

    const second = config.mount("A.B", dice);
    expect(second.get("sides", { channel: "#x" })).toBe(12);
    must(second.set("sides", 4));
    first.unmount();
    expect(config.find("a.b.sides").ok).toBe(true);
    second.unmount();
    must(config.save());
    expect([read(), hook.mock.calls]).toEqual(["A.B.sides: 4\n", []]);
  });

  test("hears only its own settings, and a reload drops what an earlier mount set", () => {
    const { config } = open("api.sides: 3\n");
    const first = config.mount("api", dice);
    must(first.set("sides", 4));
    first.unmount();
    const second = config.mount("api", dice);
    const heard = [];
    second.onChange(({ path, value }) => heard.push([path, value]));
    must(config.set("api.pin", 1));
    must(second.handle("sides").reload());
    expect([heard, config.unsaved()]).toEqual([[["sides", 3]], ["api.pin"]]);
  });

  test("that declares a name twice adds nothing", () => {
    const config = createRegistry(schema);
    expect(() => config.mount("api", { ...dice, TOKEN: setting(types.string) })).toThrow("declared twice");
    expect(config.find("api.sides").ok).toBe(false);
  });

  test("may have dots in a part of its name", () => {
    const { config, read } = open("");
    must(config.mount(["networks", "irc.example"], dice).set("sides", 2));
    must(config.save());
    expect(read()).toBe("networks.irc\\.example.sides: 2\n");
  });
});

describe("a collection", () => {
  test("has the members of the file and those added since", () => {
    const { config, read } = open("aliases.a_b: one\naliases.a_b.locked: yes\naliases.ab: two\n");
    const aliases = config.collection("aliases");
    must(aliases.set("tea.time", "three"));
    expect(aliases.names()).toEqual(["a_b", "ab", "tea.time"]);
    expect([aliases.get("A_B"), aliases.at("a_b").get("locked"), aliases.get("none")]).toEqual([
      "one",
      true,
      undefined,
    ]);
    expect([aliases.remove("a_b"), aliases.remove("a_b"), config.find("aliases.a_b").ok]).toEqual([true, false, false]);
    must(config.save());
    expect(read()).toBe("aliases.ab: two\naliases.tea\\.time: three\n");
  });

  test("treats __proto__ as any other name", () => {
    const { config } = open("aliases.__proto__: x\n__proto__.polluted: y\nconstructor: z\n");
    expect(config.collection("aliases").get("__proto__")).toBe("x");
    expect(config.collection("aliases").has("toString")).toBe(false);
    expect(config.undeclared().map(({ key }) => key)).toEqual(["__proto__.polluted", "constructor"]);
    expect({}.polluted).toBeUndefined();
  });

  test("of groups requires values only of members that exist", () => {
    const member = group({ host: setting(types.string, { required: true }), ...dice });
    const config = createRegistry({ tenants: collection(member, {}, { most: setting(types.integer) }) });
    const tenants = config.collection("tenants");
    const acme = tenants.at("acme");
    must(config.load());
    must(acme.set("sides", 2));
    expect(config.save().error.message).toContain("tenants.acme.host: a value is required (text)");
    expect(() => tenants.at("MOST")).toThrow("cannot be the name of a member");
    expect(config.collection("tenants").set("", 1).ok).toBe(false);
  });
});

test("undeclared keys are listed with a near name, and can be read raw", () => {
  const { config } = open(
    "app.dealy: 1\napp.plugins.Foo: True\napp.plugins.foo.x: 1\napp.pluginsX.Bar: 1\napp.api.token: s\n",
    { root: "app" },
  );
  expect(config.undeclared().slice(0, 2)).toEqual([
    { key: "app.dealy", parts: ["dealy"], line: 1, suggestion: "app.delay" },
    { key: "app.plugins.Foo", parts: ["plugins", "Foo"], line: 2, suggestion: undefined },
  ]);
  must(config.mount("plugins", { Baz: setting(types.boolean) }).set("Baz", false));
  expect(config.rawNames("plugins")).toEqual(["Foo", "Baz"]);
  expect(["plugins.FOO", "plugins.baz", "plugins", "api.token"].map(config.rawText)).toEqual([
    "True",
    "False",
    undefined,
    undefined,
  ]);
});
