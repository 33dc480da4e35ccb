import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { collection, createRegistry, describeSchema, group, setting, types } from "../src/index.js";
import { must, open, prepare, schema } from "./support.js";

describe("scopes", () => {
  test("the most specific override wins, and reset uncovers the next", () => {
    const config = createRegistry(schema);
    const here = { network: "a", channel: "#dev" };
    const places = [here, { channel: "#dev" }, { network: "a" }, {}];
    for (const [rank, where] of places.entries()) must(config.set("greeting", `rank ${rank}`, where));
    for (const [rank, where] of places.entries()) {
      expect(config.get("greeting", here)).toBe(`rank ${rank}`);
      must(config.reset("greeting", where));
    }
    expect(config.get("greeting", here)).toBe("hi");
  });

  test("one network's channel is not another's, and names fold as on IRC", () => {
    const config = createRegistry(schema);
    must(config.set("greeting", "yo", { network: "Net1", channel: "#Dev[x]" }));
    expect(config.get("greeting", { network: "net1", channel: "#dev{X}" })).toBe("yo");
    expect(config.get("greeting", { network: "net2", channel: "#Dev[x]" })).toBe("hi");
    expect(config.get("greeting", { channel: "#Dev[x]" })).toBe("hi");
  });

  test("answers stay right after more channels than are remembered", () => {
    const config = createRegistry(schema);
    must(config.set("greeting", "yo", { channel: "#0" }));
    const answers = Array.from({ length: 10_000 }, (_, at) => config.get("greeting", { channel: `#${at % 5000}` }));
    expect([answers.indexOf("yo"), answers.lastIndexOf("yo")]).toEqual([0, 5000]);
    must(config.set("greeting", "hey", { channel: "#4999" }));
    expect(config.get("greeting", { channel: "#4999" })).toBe("hey");
  });

  test("an override outside the scope is refused", () => {
    const config = createRegistry(schema);
    expect(config.handle("delay").setText("1", { network: "a" }).error.message).toBe(
      "delay: it cannot be set per network",
    );
    expect(config.handle("server").reset({ channel: "#a" }).error.message).toBe("server: it cannot be set per channel");
  });

  test("a place that is not understood is not taken for everywhere", () => {
    const config = createRegistry(schema);
    must(config.set("greeting", "all", { network: undefined }));
    expect(config.set("greeting", "x", { network: "" }).error.message).toContain("the network is empty");
    expect(config.reset("greeting", { network: "a", channel: "" }).error.message).toContain("the channel is empty");
    for (const where of ["#dev", ["#dev"], { tenant: "a" }, { network: "a", chanel: "#dev" }, { network: null }]) {
      expect(() => config.set("greeting", "x", where)).toThrow("A place is");
      expect(() => config.reset("greeting", where)).toThrow("A place is");
      expect(() => config.override("greeting", "x", where)).toThrow("A place is");
    }
    must(config.set("greeting", "x", { channel: "#a", nick: "ana" }));
    expect([config.get("greeting"), config.unsaved()]).toEqual(["all", ["greeting", "greeting.#a"]]);
  });

  test("explain gives the winner and what it overrides", () => {
    const { config } = open("# note\ngreeting: two\n");
    must(config.set("greeting", "three", { channel: "#a" }));
    expect(config.handle("greeting").explain({ network: "n", channel: "#A" })).toEqual([
      { text: "three", where: { channel: "#a" }, key: "greeting.#a", source: "memory" },
      { text: "two", where: {}, key: "greeting", source: "file", line: 2 },
      { text: "hi", where: {}, key: "greeting", source: "default" },
    ]);
    must(config.save());
    expect(config.handle("greeting").overrides()).toMatchObject([{ key: "greeting.#a", source: "file", line: 3 }]);
  });

  test("temporary overrides end in any order, and are never saved", () => {
    const { config, read } = open("delay: 2\n");
    const [endFirst, endSecond] = [config.override("delay", 8), config.override("delay", 9)];
    must(config.save());
    endFirst();
    expect(config.get("delay")).toBe(9);
    endSecond();
    expect([config.get("delay"), read()]).toEqual([2, "delay: 2\n"]);
    expect(() => config.override("delay", 0)).toThrow("above 0");
  });
});

describe("the pipeline", () => {
  const declarations = {
    port: setting(types.port, {
      default: 80,
      deny: ["22"],
      validate: (port) => (port === 23 ? "not telnet" : undefined),
    }),
    mode: setting(types.string, { default: "off", allow: ["a", "b"] }),
    owner: setting(types.string, { required: true }),
    range: group(
      {
        low: setting(types.integer, { default: 1, scope: "channel" }),
        high: setting(types.integer, { default: 9, scope: "channel" }),
      },
      { check: ({ get }) => (get("low") > get("high") ? "low is above high" : undefined) },
    ),
  };

  test("a load reports all its problems together", () => {
    const { config, file } = prepare("mode: c\nport: 022\nnonsense here\nrange.low: 10\n", { declarations });
    expect(config.load().error.message.replaceAll(file, "F").split("\n")).toEqual([
      'F:1: mode: expected "a" or "b", got "c"',
      'F:2: port: "022" is not allowed',
      'F:3: nonsense: expected "name: value"',
      "F: owner: a value is required (text)",
      "F: range: low is above high",
    ]);
  });

  test("a refused change changes nothing", () => {
    const { config } = open("owner: ana\nmode: off\nrange.high.#a: 3\n", { declarations });
    expect(config.set("port", 23).error.message).toBe("port: not telnet");
    expect(config.set("port", 1.5).ok).toBe(false);
    expect(config.set("owner", " ").error.message).toBe("owner: a value is required");
    expect(config.reset("owner").ok).toBe(false);
    expect(config.set("range.low", 5).error.message).toBe("range.#a: low is above high");
    expect(config.set("range.low", 5, { network: "n" }).error.message).toBe("range.\\:n.#a: low is above high");
    expect([config.get("range.low"), config.unsaved()]).toEqual([1, []]);
  });

  test("a check is not run for every pair of network and channel", () => {
    const check = vi.fn(({ get }) => (get("low") > get("high") ? "low is above high" : undefined));
    const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("");
    const content =
      lines(300, (at) => `range.low.\\:n${at}: ${-at}\n`) + lines(100, (at) => `range.low.#c${at}: ${-at}\n`);
    const { config } = open(content, { declarations: { range: group(declarations.range.children, { check }) } });
    must(config.set("range.high", 7));
    expect(check.mock.calls.length).toBeLessThan(1100);
    check.mockClear();
    must(config.set("range.high", 6, { network: "n1", channel: "#c1" }));
    expect(check).toHaveBeenCalledOnce();
  });

  test("a pair with a value of its own does not stand for the pairs that are like it", () => {
    const content = "owner: a\nrange.low.:m: 5\nrange.low.:n: 5\nrange.high.#a: 3\nrange.high.:m.#a: 8\n";
    expect(prepare(content, { declarations }).config.load().error.problems).toMatchObject([{ key: "range.\\:n.#a" }]);
  });

  test.each([types.port, types.string])("a blank for a required setting is a problem at its line, case %#", (type) => {
    const required = { q: setting(type, { required: true, scope: "channel" }) };
    const { config } = prepare("q: 5\nq.#a:\n", { declarations: required });
    expect(config.load({ partial: true }).error.problems).toMatchObject([{ key: "q.#a", line: 2 }]);
    expect(String(config.get("q", { channel: "#a" }))).toBe("5");
    expect(prepare("\nq:\n", { declarations: required }).config.load().error.problems).toMatchObject([{ line: 2 }]);
  });

  test("a missing value points to the key that may be a slip for it", () => {
    expect(prepare("port: 81\nownr: ana\n", { declarations }).config.load().error.message).toContain(
      "owner: a value is required (text); is ownr on line 2 a slip for it?",
    );
  });

  test("a required setting without a value throws rather than break its type", () => {
    expect(() => createRegistry(declarations).get("owner")).toThrow("owner: a value is required");
  });

  test("a partial load keeps what is good", () => {
    const { config } = prepare("port: 81\nmode: c\n", { declarations });
    expect(config.load({ partial: true }).error.problems).toHaveLength(2);
    expect([config.get("port"), config.get("mode")]).toEqual([81, "off"]);
  });

  test("a top-level name cannot be the root's, as a key could then mean two things", () => {
    const app = group({ name: setting(types.string) });
    expect(() => createRegistry({ app }, { root: "App" })).toThrow("has the root's name");
    expect(() => createRegistry({}, { root: "app" }).mount("", { app })).toThrow("has the root's name");
    createRegistry({ my: group({ app }) }, { root: "app" });
  });

  test("a name cannot be declared twice, or look like an override", () => {
    const flag = setting(types.boolean);
    expect(() => createRegistry({ writer_map: flag, writerMap: flag })).toThrow("declared twice");
    expect(() => createRegistry({ "#a": flag })).toThrow("cannot be a name");
    expect(() => createRegistry({ a: { b: flag } })).toThrow("with setting(), group() or collection()");
  });
});

describe("names that a user types", () => {
  const config = createRegistry(schema, { root: "supybot" });

  test.each(["nick.alternates", "SUPYBOT.Nick.Alter_nates", ["nick", "alternates"]])("%j is found", (name) => {
    expect(must(config.find(name)).path).toBe("supybot.nick.alternates");
  });

  test("a slip is given the near name", () => {
    expect(config.find("apj.tokne").error.message).toBe(
      'There is no setting "apj.tokne". Did you mean supybot.api.token?',
    );
    expect(config.find("zzzzzz").error.message).toBe('There is no setting "zzzzzz".');
    expect(() => config.get("dealy")).toThrow("Did you mean supybot.delay?");
  });

  test("a name may end in a place", () => {
    const own = createRegistry(schema);
    must(must(own.find("verbose.:net.#dev.ops")).setText("toggle"));
    expect([own.get("verbose", { network: "net", channel: "#dev.ops" }), own.get("verbose")]).toEqual([true, false]);
    must(must(own.find("verbose.\\:net.#dev\\.ops")).setText("TOGGLE"));
    expect(own.get("verbose", { network: "net", channel: "#dev.ops" })).toBe(false);
    expect(own.find("delay.#dev").ok).toBe(false);
  });

  test("groups list, and all can be searched", () => {
    const top = must(config.find("supybot"));
    expect(top.children().map(({ name }) => name)).toEqual(Object.keys(schema));
    expect(top.setText("x").error.message).toContain("it is a group");
    expect(config.search("TOK").map(({ path }) => path)).toEqual(["supybot.api.token"]);
    expect(config.search("on join")).toEqual([]);
    expect(config.search("on join", { help: true }).map(({ name }) => name)).toEqual(["greeting"]);
  });
});

test("a schema describes itself without a registry", () => {
  const rows = describeSchema(
    {
      secret: group({ word: setting(types.string, { default: "hush", help: "A word." }) }, { private: true }),
      hosts: collection(
        group({ dirs: setting(types.list(types.path)), code: setting(types.string, { ownerOnly: true }) }),
      ),
    },
    { root: "app" },
  );
  expect(rows.map(({ path, ownerOnly }) => [path, ownerOnly])).toEqual([
    ["app.secret", false],
    ["app.secret.word", false],
    ["app.hosts", false],
    ["app.hosts.<name>", false],
    ["app.hosts.<name>.dirs", true],
    ["app.hosts.<name>.code", true],
  ]);
  expect(rows[1]).toMatchObject({ private: true, defaultText: "********", help: "A word.", expected: "text" });
});

describe("hooks", () => {
  test("are told of real changes until they unsubscribe", () => {
    const config = createRegistry(schema);
    const hook = vi.fn();
    const stop = config.onChange("greeting", hook);
    must(config.set("greeting", "hi"));
    must(config.set("greeting", "yo", { channel: "#a" }));
    stop();
    must(config.set("greeting", "hey"));
    expect(hook.mock.calls).toEqual([
      [{ path: "greeting", where: { channel: "#a" }, value: "yo", previous: "hi", private: false }],
    ]);
  });

  test("on a group hear all below it, and on a setting only itself", () => {
    const config = createRegistry(schema);
    const heard = [];
    for (const path of ["api", "nick"]) config.onChange(path, (change) => heard.push(`${path}:${change.path}`));
    config.view("nick").onChange((change) => heard.push(`view:${change.path}`));
    must(config.set("api.rooms", ["a"]));
    must(config.set("nick.alternates", ["b"]));
    expect(heard).toEqual(["api:api.rooms", "view:alternates"]);
  });

  test("that throw or reject harm no other", async () => {
    const errors = [];
    const config = createRegistry(schema, { onHookError: (error, path) => errors.push(`${path} ${error.message}`) });
    const last = vi.fn();
    config.onChange("delay", () => {
      throw new Error("now");
    });
    config.onChange("delay", () => Promise.reject(new Error("later")));
    config.onChange("delay", last);
    must(config.set("delay", 1));
    await vi.waitFor(() => expect(errors).toEqual(["delay now", "delay later"]));
    expect(last).toHaveBeenCalledOnce();
  });

  test("get a secret, which printing the change does not show", () => {
    const config = createRegistry(schema);
    const hook = vi.fn();
    config.onChange("api.token", hook);
    must(config.set("api.token", "hunter2"));
    const [change] = hook.mock.lastCall;
    expect(change.value).toBe("hunter2");
    expect(inspect(change) + JSON.stringify(change)).not.toContain("hunter2");
  });
});
