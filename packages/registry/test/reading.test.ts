import { rmSync, truncateSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createRegistry, readEntries, types } from "../src/index.js";
import { must, open, prepare, schema } from "./support.js";

describe.each([
  ["conf", "# note\nnick: Zoë €\ndelay: 7\nverbose: True\n"],
  ["ini", "# note\nnick = Zoë €\ndelay = 7\nverbose = True\n"],
  ["flat-ini", "; note\nnick = Zoë €\ndelay: 7\nverbose = True\n"],
])("a %s file as people save it", (format, clean) => {
  test.each([
    ["a BOM", `\ufeff${clean}`],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(clean.replace("€", "\x80"), "latin1")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["no last line end", clean.trimEnd()],
    [
      "stray spaces",
      clean
        .replace(/^(?=.)/gm, "  ")
        .replace(/ ?([:=]) /g, " $1\t ")
        .replaceAll("\n", " \t\n \n"),
    ],
    ["no space after the key", clean.replace(/ ?([:=]) /g, "$1")],
    ["indented comments", clean.replaceAll("\n", "\n   # more\n")],
    ["other letter case and yes", clean.replace("delay", "DELAY").replace("True", "YES")],
    ["a bad line that a later one replaces", `delay: soon\n${clean}`],
  ])("with %s", (_, content) => {
    const { config } = open(content, { format });
    expect(["nick", "delay", "verbose"].map((path) => config.get(path))).toEqual(["Zoë €", 7, true]);
    expect(config.undeclared()).toEqual([]);
  });
});

test("a guessed encoding and a comment after a value draw warnings", () => {
  const { config } = prepare(Buffer.from("nick: Zo\xeb  # checked\ngreeting: issue # 4\n", "latin1"));
  expect(must(config.load()).warnings).toMatchObject([
    { message: expect.stringContaining("Windows-1252") },
    { key: "nick", line: 1 },
  ]);
});

describe("conf", () => {
  test("keeps spaces around free text only on a line in Limnoria's own form", () => {
    const { config } = open("supybot.nick:  a \ngreeting:  b \nsupybot.delay:  3 \n", { root: "supybot" });
    expect(["nick", "greeting", "delay"].map((path) => config.get(path))).toEqual([" a ", "b", 3]);
  });

  test("leaves unknown escapes alone, and warns of a line that is swallowed", () => {
    const { config } = prepare("greeting: C:\\users\\x\nnick: D:\\\nother: 3\n");
    expect(must(config.load()).warnings).toMatchObject([{ line: 3, key: "other" }]);
    expect(config.get("greeting")).toBe("C:\\users\\x");
  });

  test("keeps its warnings when the load fails", () => {
    const { error } = prepare("delay: 3\\\nother: x\n").config.load();
    expect(error.warnings).toMatchObject([{ line: 2 }]);
    expect(error.message).toMatch(/\nwarning: .*ends in \\/);
  });

  test("takes a wrapped line that starts with a setting's name, and a name with a = in it", () => {
    const { config } = open("greeting: mind the \\\n    delay: long\naliases.a=b: c\ngreeting.#a=b: d\n");
    expect([config.collection("aliases").get("a=b"), config.get("greeting", { channel: "#a=b" })]).toEqual(["c", "d"]);
  });

  test("refuses a file that ends in the middle of a value", () => {
    expect(prepare("nick: a\\\n").config.load().error.problems).toMatchObject([{ line: 1, key: "nick" }]);
  });
});

describe("INI", () => {
  test("sections are groups, and a list may have one item to a line", () => {
    const { config } = prepare('nick = a ; b\n[API]\nrooms =\n    "#a"\n    #c\n    x, y\npin = 4\n', {
      format: "ini",
    });
    expect(must(config.load()).warnings).toMatchObject([{ line: 5, key: "rooms" }]);
    expect([config.get("nick"), config.get("api.rooms"), config.get("api.pin")]).toEqual(["a ; b", ["#a", "x, y"], 4]);
  });

  test("Sibyl's has inline comments, references and lists that go on", () => {
    const { config } = open("nick = a#1 ; note\ngreeting = %(NICK)s 5%% 6%\napi.rooms = a,\n  b, c\n", {
      format: "flat-ini",
    });
    expect([config.get("greeting"), config.get("api.rooms")]).toEqual(["a#1 5% 6%", ["a", "b", "c"]]);
  });

  const bomb = Array.from({ length: 9 }, (_, level) => `k${level} = ${`%(k${level + 1})s`.repeat(30)}\n`).join("");
  test.each([
    ["[api]\n", "no sections"],
    ["a = %(b)s\n", "not in the file"],
    ["a = %(a)s\n", "circle"],
    [`${bomb}k9 = x\n`, "add more than"],
  ])("Sibyl's refuses case %#", (content, reason) => {
    expect(prepare(content, { format: "flat-ini" }).config.load().error.problems[0].message).toContain(reason);
  });

  test("a list of one quoted line is understood after a raw read", () => {
    const [{ text }] = must(readEntries(prepare('rooms =\n  "#a"\n').file, "ini")).entries;
    expect(must(types.commaSeparatedListOfStrings.parse(text))).toEqual(["#a"]);
    expect(must(types.spaceSeparatedListOfStrings.parse(text))).toEqual(["#a"]);
  });

  test("can be read without a schema", () => {
    const { file } = prepare("[core]\nnick = Willie\nchannels = #a,#b\n\n[admin]\nhold_ground: False\n");
    expect(must(readEntries(file, "ini")).entries).toEqual([
      { key: "core.nick", text: "Willie", line: 2 },
      { key: "core.channels", text: "#a,#b", line: 3 },
      { key: "admin.hold_ground", text: "False", line: 6 },
    ]);
    expect(readEntries(file, "flat-ini").error.problems.map(({ line }) => line)).toEqual([1, 5]);
    expect(readEntries(`${file}.none`, "ini").error.message).toContain("no such file");
  });
});

describe("a reload", () => {
  test("with a broken line keeps the last good values, and the unsaved ones", () => {
    const { config, file, read } = open("nick: a\ndelay: 1\n");
    must(config.set("greeting", "yo"));
    writeFileSync(file, "nick: b\naliases.x: y\ndelay: soon\n");
    expect(config.load().error.problems).toEqual([
      { file, line: 3, key: "delay", message: `${file}:3: delay: expected a whole number above 0, got "soon"` },
    ]);
    expect([config.get("nick"), config.collection("aliases").names(), config.unsaved()]).toEqual([
      "a",
      [],
      ["greeting"],
    ]);
    expect(read()).toBe("nick: b\naliases.x: y\ndelay: soon\n");
  });

  test("tells the hooks what changed, once all is in place", () => {
    const { config, file } = open("nick: a\ndelay: 1\ngreeting.#a: x\n");
    const heard = [];
    config.onChange(({ path, where, previous, value }) =>
      heard.push([path, where.channel, previous, value, config.get("delay")]),
    );
    writeFileSync(file, "nick: a\ngreeting.#b: y\naliases.z: new\n");
    must(config.load());
    expect(heard).toEqual([
      ["delay", undefined, 1, 5, 5],
      ["greeting", "#b", "hi", "y", 5],
      ["greeting", "#a", "x", "hi", 5],
      ["aliases.z", undefined, "", "new", 5],
    ]);
  });

  test("of one setting leaves the others, and what is known of them, alone", () => {
    const { config, file } = open("greeting: a\ngreeting.#x: a\ndelay: 1\n");
    writeFileSync(file, "delay: 2\ngreeting: b\n");
    must(config.handle("greeting").reload());
    config.discard();
    expect([config.get("greeting", { channel: "#x" }), config.get("delay")]).toEqual(["b", 1]);
    must(config.set("greeting", "c"));
    must(config.save());
    must(config.set("delay", 3));
    expect(config.save().error.problems).toMatchObject([{ key: "delay", line: 1 }]);
  });

  test("of a file that has gone keeps the values", () => {
    const { config, file } = open("delay: 1\n");
    rmSync(file);
    expect([config.load().error.message, config.get("delay")]).toEqual([`${file}: cannot read it: no such file`, 1]);
  });
});

test("a file past a limit is refused, and one at it is not", () => {
  const { config, file, directory } = open("\n".repeat(500_000));
  writeFileSync(file, "\n".repeat(500_001));
  expect(config.load().error.message).toContain("500,000 lines");
  writeFileSync(file, `#${"x".repeat(16 * 1024 * 1024 - 1)}`);
  must(config.load());
  must(config.set("delay", 1));
  expect(config.save().error.message).toContain("would be over");
  truncateSync(file, 16 * 1024 * 1024 + 1);
  expect(config.load().error.message).toContain("16 MiB");
  expect(createRegistry(schema, { file: directory }).load().error.message).toContain("it is a directory");
});
