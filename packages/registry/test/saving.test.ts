import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { collection, createRegistry, group, setting, types } from "../src/index.js";
import { FORMATS, fixture, must, open, prepare, schema } from "./support.js";

describe("a save touches only its own lines", () => {
  test.each([
    [
      "conf",
      "# ask Ana first\r\n  NICK :  a\r\nplugins.Foo.token: t\r\n",
      "# ask Ana first\r\n  NICK :  b\r\nplugins.Foo.token: t\r\n",
    ],
    ["conf", "nick: a\\\n   long\n\ndelay: 01", "nick: b\n\ndelay: 01"],
    ["conf", "nick: x\nnick: a", "nick: x\nnick: b"],
    ["conf", "delay: 1", "delay: 1\nnick: b\n"],
    [
      "ini",
      "# ask Ana first\nnick = a\n  # why\n  more\n[x]\nnick = a\n",
      "# ask Ana first\nnick = b\n  # why\n[x]\nnick = a\n",
    ],
    ["ini", "[api]\npin = 1\n", "nick = b\n[api]\npin = 1\n"],
    ["flat-ini", "nickname = x\nnick=a ; why\ndelay: 2\n", "nickname = x\nnick=b ; why\ndelay: 2\n"],
  ])("%s, case %#", (format, before, after) => {
    const { config, read } = open(before, { format });
    must(config.set("nick", "b"));
    must(config.save());
    expect(read()).toBe(after);
  });

  test("a new key goes into its section, and a reset removes every copy", () => {
    const { config, read } = open("delay = 1\ndelay = 2\n[API]\npin = 1\n\n# next\n[x]\na = 1", { format: "ini" });
    must(config.set("api.rooms", ["#a", "##b", "x, y"]));
    must(config.set("nick.alternates", ["z"]));
    must(config.reset("delay"));
    must(config.reset("greeting"));
    must(config.save());
    expect(read()).toBe(
      '[API]\npin = 1\nrooms = ["#a","##b","x, y"]\n\n# next\n[x]\na = 1\n\n[nick]\nalternates = z\n',
    );
    must(config.load());
    expect(config.get("api.rooms")).toEqual(["#a", "##b", "x, y"]);
  });

  test("a new key goes into the deepest section that the file has for it", () => {
    const declarations = { m: collection(group({ u: setting(types.string), v: setting(types.string) })) };
    const { config, read } = open("[m.EU]\nu = x\n[m.u_s]\nu = x\n", { declarations, format: "ini" });
    for (const name of ["eu", "us"]) must(config.collection("m").at(name).set("v", "y"));
    must(config.save());
    expect(read()).toBe("[m.EU]\nu = x\nv = y\n[m.u_s]\nu = x\n\n[m]\nus.v = y\n");
  });

  test.each([
    ["UTF-16", (nick) => Buffer.from(`\ufeff# é\r\nnick: ${nick}\r\n`, "utf16le")],
    ["Windows-1252", (nick) => Buffer.from(`# \x80\xe9\nnick: ${nick}\n`, "latin1")],
    [
      "two encodings",
      (nick) => Buffer.concat([Buffer.from("\ufeff# é\n"), Buffer.from(`# \xe9\nnick: ${nick}\n`, "latin1")]),
    ],
  ])("in %s", (_, bytes) => {
    const { config, file } = open(bytes("a"));
    must(config.set("nick", "b"));
    must(config.save());
    expect(readFileSync(file)).toEqual(bytes("b"));
  });
});

test("defaults are not written, but a value set to the default is", () => {
  const { config, file } = open("");
  const upgraded = createRegistry({ delay: setting(types.integer, { default: 2 }) }, { file });
  must(config.set("nick", "a"));
  must(config.save());
  must(upgraded.load());
  expect(upgraded.get("delay")).toBe(2);
  must(config.set("delay", 5));
  must(config.save());
  must(upgraded.load());
  expect(upgraded.get("delay")).toBe(5);
});

describe("an edit made on disk meanwhile", () => {
  test("survives if it is to another key, and a later clash is still noticed", () => {
    const { config, file, read } = open("nick: a\ndelay: 1\n");
    writeFileSync(file, "# new\nnick: disk\ndelay: 1\n");
    must(config.set("delay", 2));
    must(config.save());
    expect(read()).toBe("# new\nnick: disk\ndelay: 2\n");

    must(config.set("nick", "memory"));
    expect(config.save().error.problems).toMatchObject([{ key: "nick", line: 2 }]);
    expect(read()).toContain("nick: disk");
    must(config.save({ overwrite: true }));
    expect(read()).toBe("# new\nnick: memory\ndelay: 2\n");
  });

  test("that broke the file stops the save, and the change can be taken back", () => {
    const { config, file, read } = open("delay: 1\n");
    writeFileSync(file, "delay: 1\nhalf a line");
    must(config.set("delay", 2));
    expect(config.save().error.problems).toMatchObject([{ line: 2 }]);
    config.discard();
    expect([config.get("delay"), config.unsaved(), read()]).toEqual([1, [], "delay: 1\nhalf a line"]);
  });

  test("that deleted the file is undone, with the unknown keys", () => {
    const { config, file, read } = open("other: x\n");
    rmSync(file);
    must(config.set("delay", 2));
    must(config.save());
    expect(read()).toBe("other: x\ndelay: 2\n");
  });
});

describe("a save that would leave a file that does not load", () => {
  const declarations = {
    ...schema,
    owner: setting(types.string, { required: true }),
    mirrors: collection(group({ url: setting(types.url, { required: true }), weight: setting(types.integer) })),
    range: group(
      { low: setting(types.integer, { default: 1 }), high: setting(types.integer, { default: 8 }) },
      { check: ({ get }) => (get("low") > get("high") ? "low is above high" : undefined) },
    ),
  };

  test("is refused until a new member has its required key", () => {
    const { config, read } = open("owner: a\n", { declarations });
    const mirror = config.collection("mirrors").at("eu");
    must(mirror.set("weight", 1));
    mirror.override("url", "https://for.a.test/");
    expect(config.save().error.message).toMatch(/mirrors.eu.url: a value is required.*nothing was saved/);
    expect([read(), mirror.get("weight"), config.unsaved()]).toEqual(["owner: a\n", 1, ["mirrors.eu.weight"]]);
    must(mirror.set("url", "https://example.org/"));
    must(config.save());
  });

  test("is refused if an edit on disk and a change break a check together", () => {
    const { config, file } = open("owner: a\n", { declarations });
    writeFileSync(file, "owner: a\nrange.high: 2\nmirrors.us.url: https://example.org/\n");
    must(config.set("range.low", 5));
    expect(config.save({ overwrite: true }).error.problems).toMatchObject([{ key: "range" }]);
    expect([config.get("range.high"), config.collection("mirrors").names()]).toEqual([8, []]);
  });

  test("is refused if another key refers to the one that goes", () => {
    const { config } = open("nick = a\ngreeting = hi %(nick)s\n", { format: "flat-ini" });
    must(config.reset("nick"));
    expect(config.save().error.problems).toMatchObject([{ key: "greeting" }]);
  });

  test("goes ahead if the file had those problems already", () => {
    const content = "delay: soon\nmirrors.eu.weight: 1\nrange.low: 9\n";
    const { config, read } = prepare(content, { declarations });
    expect(config.load({ partial: true }).error.problems).toHaveLength(4);
    must(config.set("range.low", 10));
    must(config.collection("mirrors").at("eu").set("weight", 2));
    must(config.save());
    expect(read()).toBe("delay: soon\nmirrors.eu.weight: 2\nrange.low: 10\n");
  });
});

test("a save does not delete a line that a value has taken in", () => {
  const { config } = prepare("delay: 3\\\napi.token: hunter2\n");
  config.load({ partial: true });
  must(config.set("delay", 4));
  expect(config.save().error.message).toContain("runs on into line 2");
});

test("a value that holds %(key)s follows that key at the save, unless it was set too", () => {
  const { config } = open("nick = a\ngreeting = hi %(nick)s\nserver = %(nick)s.org\n", { format: "flat-ini" });
  const heard = [];
  config.onChange("greeting", ({ value }) => heard.push(value));
  must(config.set("nick", "b"));
  must(config.set("server", "a.org"));
  must(config.save());
  expect([config.get("greeting"), config.get("server"), heard]).toEqual(["hi b", "a.org", ["hi b"]]);
});

test("a save keeps the mode and writes through a symlink", () => {
  const { config, file, directory } = open("delay: 1\n");
  const real = join(directory, "real");
  renameSync(file, real);
  symlinkSync(real, file);
  chmodSync(real, 0o640);
  must(config.set("delay", 2));
  must(config.save());
  expect([lstatSync(file).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o640]);
  expect(readFileSync(real, "utf8")).toBe("delay: 2\n");
});

test("a write that fails is reported, leaves the file whole, and can be tried again", () => {
  const { config, directory, read } = open("delay: 1\n");
  const obstacle = join(directory, `.app.${process.pid}.tmp`);
  mkdirSync(obstacle);
  must(config.set("delay", 2));
  expect(config.save().error.message).toContain("cannot save it");
  expect(read()).toBe("delay: 1\n");
  rmSync(obstacle, { recursive: true });
  must(config.save());
  expect(read()).toBe("delay: 2\n");
});

describe.each(FORMATS)("a new %s file", (format) => {
  const values = [
    ["nick", 'Oops: "C:\\tmp" é 100% ; ok'],
    ["greeting", " two\nlines ", { network: "net", channel: "#dev.ops" }],
    ["greeting", "hello", { channel: "general" }],
    ["api.token", `$\{file:no reference}`],
    ["api.rooms", ["#a", "x, y"]],
  ];

  test("is as the frozen one, which still opens", async () => {
    const { config, read } = open(undefined, { format, root: "app" });
    for (const value of values) must(config.set(...value));
    must(config.save());
    await expect(read()).toMatchFileSnapshot(fixture(`written.${format}`));
    const frozen = createRegistry(schema, { file: fixture(`written.${format}`), format, root: "app" });
    must(frozen.load());
    for (const [path, value, where] of values) expect(frozen.get(path, where)).toEqual(value);
  });

  test("of defaults sets nothing until its lines are uncommented", () => {
    const { config, file, read } = open(undefined, { format });
    must(config.set("delay", 9));
    must(config.exportTo(file, { include: "defaults" }));
    expect(read()).toContain("# Seconds to wait.\n# Takes a whole number above 0.\n# delay");
    must(config.load());
    expect(config.export({ include: "set" })).toBe("");
    writeFileSync(file, read().replace(/^# (?=[a-z.]+(?::| =) )/gm, ""));
    must(config.load());
    expect(config.undeclared()).toEqual([]);
    expect(config.handle("delay").explain()[0]).toMatchObject({ source: "file", text: "5" });
  });
});
