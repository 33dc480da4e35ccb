import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { collection, createRegistry, group, setting, types } from "../src/index.js";
import { FORMATS, must, prepare, schema } from "./support.js";

const SEED = 20_240_607;
const awkward = fc.constantFrom(
  ..."\\\"' \t\n\r#;:=%,.[]()$@_aZ0é茶\0\x85\u00a0\u2028\ufeff",
  "🍵",
  "\ud800",
  "\\n",
  "\\x",
  "%(nick)s",
  `$\{env:A}`,
);
const text = fc.oneof(fc.string({ unit: awkward, maxLength: 8 }), fc.string({ unit: "binary" }));
const name = text.filter((each) => each !== "");
const where = fc.record(
  {
    network: name,
    channel: fc.oneof(
      name,
      name.map((each) => `#${each}`),
    ),
  },
  { requiredKeys: [] },
);

const KINDS = {
  string: [types.string, text],
  password: [types.password, text],
  integer: [types.integer, fc.maxSafeInteger()],
  float: [types.float, fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value || 0)],
  boolean: [types.boolean, fc.boolean()],
  words: [types.spaceSeparatedListOfStrings, fc.array(text, { maxLength: 3 })],
  commas: [types.commaSeparatedListOfStrings, fc.array(text, { maxLength: 3 })],
  secrets: [types.list(types.password, { separator: ";" }), fc.array(text, { maxLength: 3 })],
  nested: [
    types.list(types.list(types.integer), { separator: "|" }),
    fc.array(fc.array(fc.integer()), { maxLength: 3 }),
  ],
  set: [types.spaceSeparatedSetOfStrings, fc.array(text).map((items) => new Set(items))],
};
const mapKinds = (pick) => Object.fromEntries(Object.entries(KINDS).map(([key, kind]) => [key, pick(kind)]));
const settings = mapKinds(([type]) => setting(type, { scope: "channel" }));
const declarations = { ...settings, members: collection(group(settings)) };
const values = fc.record(mapKinds(([, arbitrary]) => arbitrary));

describe.each(FORMATS)("%s", (format) => {
  test.each([undefined, "supybot"])("any value survives save and load, with the root %s", (root) => {
    const { reopen, file } = prepare("", { declarations, format, root });
    const property = fc.property(fc.tuple(values, values), where, name, (rounds, place, member) => {
      writeFileSync(file, "");
      const views = (config) => [config, config.collection("members").at(member)];
      // The first round adds the lines, and the second replaces them.
      for (const round of rounds) {
        const [writer, reader] = [reopen(), reopen()];
        must(writer.load());
        for (const view of views(writer)) for (const key in round) must(view.set(key, round[key], place));
        must(writer.save());
        must(reader.load());
        for (const view of views(reader)) for (const key in round) expect(view.get(key, place)).toEqual(round[key]);
        expect(reader.undeclared()).toEqual([]);
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 40 });
  });

  const piece = fc.constantFrom(
    "nick",
    "greeting.#a",
    "api.rooms",
    "aliases.x",
    "delay",
    "[api]",
    ": ",
    " = ",
    "1",
    "\\\n",
  );
  const line = fc.array(fc.oneof(piece, awkward), { maxLength: 5 }).map((pieces) => pieces.join(""));
  const entry = fc
    .tuple(fc.constantFrom("nick", " greeting.#a", "other", "# note", "api.rooms"), line)
    .map((pair) => pair.join(": "));
  const content = fc.array(
    fc.tuple(fc.oneof({ arbitrary: entry, weight: 6 }, line), fc.constantFrom("\n", "\r\n", "\n\n")),
    { maxLength: 5 },
  );

  test("a load then a save changes no byte, and one change leaves all other values", () => {
    const { reopen, file } = prepare("", { format });
    let loaded = 0;
    const property = fc.property(content, (lines) => {
      const bytes = Buffer.from(lines.flat().join(""));
      writeFileSync(file, bytes);
      const config = reopen();
      if (!config.load().ok) return;
      loaded++;
      must(config.save());
      expect(readFileSync(file)).toEqual(bytes);
      must(config.set("verbose", true));
      // Not `nick`, which other lines may refer to, and rightly follow.
      must(config.set("api.rooms", ["new"]));
      const expected = config.export({ reveal: true });
      must(config.save());
      must(config.load());
      expect(config.export({ reveal: true })).toBe(expected);
    });
    fc.assert(property, { seed: SEED, numRuns: 200 });
    expect(loaded).toBeGreaterThan(40);
  });

  test("any bytes load, or are refused with a line", () => {
    const { config, file } = prepare("", { format });
    const property = fc.property(
      fc.oneof(
        fc.uint8Array(),
        content.map((lines) => lines.flat().join("")),
      ),
      (bytes) => {
        writeFileSync(file, bytes);
        const result = config.load();
        expect(result.ok || result.error.problems.every((problem) => problem.line > 0)).toBe(true);
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 400 });
  });
});

test("any text is parsed or refused by every type, and found or not as a name", () => {
  const config = createRegistry(schema);
  const property = fc.property(
    fc.oneof(
      text,
      text.map((each) => `/${each}/`),
    ),
    (input) => {
      const results = Object.values(types).flatMap((type) => (type.parse ? [type.parse(input)] : []));
      for (const result of [...results, config.find(input)])
        expect(result.ok || result.error instanceof Error).toBe(true);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 400 });
});
