// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is how a file refers to a secret
import { chmodSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { collection, createRegistry, group, setting, types } from "../src/index.js";
import { must, open, prepare, schema } from "./support.js";

describe("a private value", () => {
  test("is in no listing, search, export or inspection", () => {
    const { config } = open("api.token: hunter2\napi.token.#a: hunter3\n");
    const token = config.handle("api.token");
    const seen = [
      config,
      config.search(""),
      config.export(),
      token.text({ channel: "#a" }),
      token.explain(),
      token.overrides(),
    ];
    expect(inspect(seen, { depth: null, showHidden: true })).not.toContain("hunter");
    expect(config.search("hunter", { help: true })).toEqual([]);
    expect(token.text({ channel: "#a" }, { reveal: true })).toBe("hunter3");
    expect(config.export({ reveal: true })).toContain("\napi.token: hunter2\n");
  });

  test("is in no error", () => {
    const declarations = {
      pin: setting(types.list(types.integer), { private: true }),
      word: setting(types.password, { validate: (word) => `${word} is weak` }),
      banned: setting(types.password, { deny: ["hunter2"] }),
      both: group({ key: setting(types.password) }, { check: ({ get }) => `${get("key")} is wrong` }),
    };
    const content = "pin: hunter2\nword: hunter2\nbanned: hunter2\nboth.key: hunter2\nword=hunter2\nhunter2\n";
    const { error } = prepare(content, { declarations }).config.load();
    expect(error.problems).toHaveLength(6);
    expect(inspect(error, { depth: null })).not.toContain("hunter2");
  });

  test.each([
    ["ini", "[api]\npin = 80\n  token=hunter2\n", "api.pin", 2],
    ["ini", "[api]\nrooms=a\n token=hunter2\n pin: 80\n", "api.rooms", 2],
    ["ini", "[api]\nrooms=\n token:hunter2\n", "api.rooms", 2],
    ["flat-ini", "delay = 1\n  api.tokn=hunter2\n", "delay", 1],
    ["conf", "delay: 3\\\napi.token: hunter2\n", "delay", 1],
    ["conf", "nick: a\\\n  api.token.#a: hunter2\n", "nick", 1],
    ["conf", "api.token=hunter2:def\n", "api.token", 1],
    ["conf", "api.token=hunter2: def\n", "api.token", 1],
    ["conf", "url=http://hunter2@x.org/\n", "url", 1],
    ["ini", "[api]\ntoken hunter2=def\n", "api.token", 2],
  ])("on a line that %s misreads is a problem, and is not shown: %j", (format, content, key, line) => {
    const { config } = prepare(content, { format });
    const { error } = config.load({ partial: true });
    expect(error.problems).toMatchObject([{ key, line }]);
    expect(inspect([error, config.export(), config.undeclared()], { depth: null })).not.toContain("hunter2");
  });

  test("is masked in the warning about a hook", () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const config = createRegistry(schema);
    config.onChange("api.token", ({ value }) => {
      throw new Error(`bad ${value}`);
    });
    must(config.set("api.token", "hunter2"));
    expect(warn).toHaveBeenCalledWith("A hook on api.token failed: bad ********");
    warn.mockRestore();
  });

  test("that a change replaced is masked in the report of a hook, early or late", async () => {
    const heard = [];
    const config = createRegistry(schema, { onHookError: (error) => heard.push(config.mask(error.message)) });
    must(config.set("api.token", "hunter2"));
    const fail = ({ previous, value }) => {
      throw new Error(`${previous} to ${value}`);
    };
    config.onChange("api.token", fail);
    config.onChange("api.token", async (change) => fail(change));
    must(config.set("api.token", "hunter3"));
    must(config.set("api.token", "hunter4"));
    await vi.waitFor(() => expect(heard).toEqual(Array(4).fill("******** to ********")));
    expect(config.secrets()).toEqual(["hunter4"]);
  });

  test("makes private what takes it in by %(key)s", () => {
    const content = "api.token = hunter2\nlogin = u:%(api.token)s\nnick = http://%(login)s@h/\ndelay = %(login)s\n";
    const { config } = prepare(content, { format: "flat-ini" });
    const seen = [];
    config.onChange((change) => seen.push(change));
    const nick = config.handle("nick");
    seen.push(config.load({ partial: true }), config.export(), nick.text(), nick.explain(), config.rawText("login"));
    expect(inspect(seen, { depth: null })).not.toContain("hunter2");
    expect(config.get("nick")).toBe("http://u:hunter2@h/");
  });

  test("is among the secrets, which are the same array until they change", () => {
    const { config } = open("api.token: abc\napi.pin: 1234\n");
    const before = config.secrets();
    must(config.set("delay", 1));
    expect(config.secrets()).toBe(before);
    must(config.set("api.token", "abcdef", { channel: "#a" }));
    expect(config.secrets()).toEqual(["abcdef", "1234", "abc"]);
    expect(config.mask("abcdef, abc")).toBe("********, ********");
  });

  test("makes a new file 0600", () => {
    const { config, file, directory } = open(undefined);
    must(config.set("api.token", "hunter2"));
    must(config.save());
    must(config.exportTo("copy", { reveal: true }));
    expect([file, join(directory, "copy")].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o600]);
  });

  test.each([(config) => config.exportTo(config.file, { include: "defaults" }), (config) => config.save()])(
    "that may come later makes a new config file 0600, case %#",
    (create) => {
      const { config, file } = open(undefined, { declarations: { m: collection(setting(types.password)) } });
      must(create(config));
      expect(statSync(file).mode & 0o777).toBe(0o600);
    },
  );

  test("does not go unnoticed into a file that all can read", () => {
    const { config, file, directory } = open("", { files: { copy: "" }, env: { PIN: "1" } });
    for (const path of [file, join(directory, "copy")]) chmodSync(path, 0o644);
    must(config.set("api.token", "hunter2"));
    must(config.handle("api.pin").setReference({ env: "PIN" }));
    expect(must(config.save()).warnings).toMatchObject([{ key: "api.token", file }]);
    must(config.exportTo("copy", { reveal: true }));
    expect(statSync(join(directory, "copy")).mode & 0o777).toBe(0o600);
  });

  test("is not lost to an export over the config file", () => {
    const { config, file, directory, read } = open("api.token: hunter2\nother: 1\n");
    symlinkSync(file, join(directory, "link"));
    for (const path of [file, "link"]) expect(config.exportTo(path).error.message).toContain("it is the config file");
    expect(read()).toBe("api.token: hunter2\nother: 1\n");
  });
});

describe("a secret kept elsewhere", () => {
  test("comes from a file, less its line end, and is never copied", () => {
    const { config, read } = open("api.token: ${file:token}\n", { files: { token: "'hunter2'\n" } });
    expect(config.get("api.token")).toBe("'hunter2'");
    must(config.set("api.token", config.get("api.token")));
    must(config.set("delay", 1));
    must(config.save());
    expect(read()).toBe("api.token: ${file:token}\ndelay: 1\n");
    expect(config.export({ reveal: true })).not.toContain("hunter2");
  });

  test("comes from a variable", () => {
    const { config, read } = open("", { env: { PIN: "77" } });
    must(config.handle("api.pin").setReference({ env: "PIN" }));
    must(config.save());
    expect([config.get("api.pin"), read()]).toEqual([77, "api.pin: ${env:PIN}\n"]);
    expect(config.handle("nick").setReference({ env: "PIN" }).ok).toBe(false);
  });

  test("that is missing is a problem", () => {
    const { message } = prepare("api.pin: ${env:toString}\napi.token: ${file:none}\n").config.load().error;
    expect(message).toMatch(
      /:1: api.pin: the environment variable toString is not set\n.*:2: api.token: .*none: cannot read/,
    );
  });

  test.each(["${env:HIDDEN}", "$${env:HIDDEN}", " ${env:HIDDEN} ", "${file:app}"])(
    "is not fetched for the typed text %j",
    (text) => {
      for (const format of ["conf", "ini"]) {
        const { config } = open("", { env: { HIDDEN: "hunter2" }, root: "supybot", format });
        must(config.handle("api.token").setText(text));
        must(config.save());
        must(config.load());
        expect(config.get("api.token")).toBe(text);
      }
    },
  );
});

describe("the environment", () => {
  test("overrides the file under a prefix, but not a channel's value", () => {
    const env = {
      APP_GREETING: "env",
      APP_NICK_ALTERNATES: "a b",
      APP_DELAY: "",
      DELAY: "9",
      APP_API_TOKEN_FILE: "token",
    };
    const { config } = open("greeting: file\ngreeting.#a: own\n", {
      env,
      envPrefix: "APP",
      files: { token: "hunter2\r\n" },
    });
    expect(["greeting", "nick.alternates", "delay", "api.token"].map((path) => config.get(path))).toEqual([
      "env",
      ["a", "b"],
      5,
      "hunter2",
    ]);
    expect(config.get("greeting", { channel: "#a" })).toBe("own");
    expect(config.handle("greeting").explain()[0]).toMatchObject({ source: "environment", variable: "APP_GREETING" });
    expect(config.set("greeting", "x").error.message).toContain("APP_GREETING");
    expect(config.export({ reveal: true })).not.toContain("hunter2");
  });

  test("reaches a mount, and a setting's own variable", () => {
    const config = createRegistry(
      { port: setting(types.port, { env: "PORT" }) },
      { env: { PORT: "81", A_X_ON: "yes" }, envPrefix: "A" },
    );
    expect([config.get("port"), config.mount("x", { on: setting(types.boolean) }).get("on")]).toEqual([81, true]);
  });

  test("reaches a member that is added at run time, and warns until then", () => {
    const m = collection(group({ url: setting(types.url), token: setting(types.password), n: setting(types.integer) }));
    const env = { APP_M_EU_TOKEN: "hunter2", APP_M_US_N: "x", APP_PLUGIN_ON: "yes" };
    const { config } = prepare("", { declarations: { m }, env, envPrefix: "APP" });
    const warned = () => must(config.load()).warnings.map(({ message }) => message.split(" ")[1]);
    expect(warned()).toEqual(["APP_M_EU_TOKEN", "APP_M_US_N"]);
    const members = config.collection("m");
    must(members.at("eu").set("url", "https://example.org/"));
    expect([members.at("eu").get("token"), config.secrets()]).toEqual(["hunter2", ["hunter2"]]);
    expect(members.at("us").set("url", "https://example.org/").error.message).toContain("APP_M_US_N");
    must(config.save());
    expect(warned()).toEqual(["APP_M_US_N"]);
  });

  test("gives a variable to the one setting that it spells best", () => {
    const number = setting(types.integer);
    const declarations = { a: group({ b: number, bC: number }), ab: setting(types.integer, {}, { c: number }) };
    const make = (env) => createRegistry(declarations, { env, envPrefix: "APP" });
    const values = (env) => ["a.b", "ab"].map((path) => make(env).get(path));
    expect(values({ APP_A_B: "1" })).toEqual([1, undefined]);
    expect(values({ APP_A_B: "1", APP_AB: "2" })).toEqual([1, 2]);
    const twins = { a: group({ bC: number }), aB: group({ c: number }) };
    const { error } = createRegistry(twins, { env: { APP_A_B_C: "1" }, envPrefix: "APP" }).load();
    expect(error.message).toContain("a.bC: APP_A_B_C could be meant for this or for aB.c");
  });

  test("names the variable that is wrong, and is not read unless passed", () => {
    const config = createRegistry(schema, { env: { APP_DELAY: "soon" }, envPrefix: "APP" });
    expect(config.load().error.message).toBe('delay: expected a whole number above 0, got "soon" (from APP_DELAY)');
    expect(createRegistry({ path: setting(types.string, { env: "PATH" }) }).get("path")).toBeUndefined();
  });
});
