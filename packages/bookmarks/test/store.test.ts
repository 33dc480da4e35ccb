import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { formatTime, openStore, parseTime } from "../src/index.js";
import { errorOf, resultOf } from "./outcomes.js";

const CLEAN = readFileSync(new URL("fixtures/bookmarks.txt", import.meta.url), "utf8");
const NEW = { name: "new", directory: "/m/", medium: "audio", position: 0, file: "a.mp3", time: 65, added: 7 } as const;
const NEW_ROW = "new\t/m/\t0\t0\ta.mp3\t1:05\t7";

function storeOf(content: string | Uint8Array) {
  const file = join(scratch({ "bookmarks.txt": content }), "bookmarks.txt");
  const store = openStore(file);
  return { file, store, read: () => resultOf(store.read()) };
}

describe("reading", () => {
  test("gives each field of Sibyl's rows", () => {
    const { bookmarks, problems } = storeOf(CLEAN).read();
    expect(problems).toEqual([]);
    expect(bookmarks.map(({ medium }) => medium)).toEqual(["video", "audio", "audio"]);
    expect(bookmarks[1]).toEqual({
      name: "bo-café",
      directory: "/media/audio/podcasts/café",
      medium: "audio",
      position: 12,
      file: "épisode 13.mp3",
      time: 4223,
      added: 1438129708.286851,
    });
  });

  test.each([
    ["a BOM", `\ufeff${CLEAN}`],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(CLEAN, "latin1")],
    ["blank lines", `\n \t\n${CLEAN.replaceAll("\n", "\n\n")}`],
    ["no last line end", CLEAN.trimEnd()],
    ["the manual's header", `name    path    pid  pos   file    time     added\n${"-".repeat(80)}\n${CLEAN}`],
    ["a header with tabs", `name\tpath\tpid\tpos\tfile\ttime\tadded\n${CLEAN}`],
    ["lined-up columns", CLEAN.replaceAll("\t", " \t\t")],
    ["a spreadsheet's quotes", CLEAN.replace(/[^\t\n]+/g, '"$&"')],
  ])("a file with %s reads like a clean one, before and after a save", (_, content) => {
    const { bookmarks } = storeOf(CLEAN).read();
    const { store, read } = storeOf(content);
    expect(read()).toEqual({ bookmarks, problems: [] });
    const added = { ...NEW, name: "新しい" };
    resultOf(store.save([added]));
    expect(read()).toEqual({ bookmarks: [...bookmarks, added], problems: [] });
  });

  test.each([
    ["x /m/ 0 0 a.mp3 1:05 7", /7 fields with tabs.*got 1/],
    ["x\t/m/\t2\t0\ta.mp3\t1:05\t7", /pid.*"2"/],
    ["x\t/m/\t0\t-1\ta.mp3\t1:05\t7", /pos.*"-1"/],
    [`x\t/m/\t0\t${"9".repeat(30)}\ta.mp3\t1:05\t7`, /position/],
    ["x\t/m/\t0\t0\ta.mp3\t90\t7", /time.*"90"/],
    ["x\t/m/\t0\t0\ta.mp3\t1:05\tmonday", /added.*"monday"/],
    ["x\t/m/\t0\t0\ta.mp3\t1:05\t1e999", /added/],
  ])("the row %j is reported by line and kept, and the rest load", (row, reason) => {
    const { file, store, read } = storeOf(`\n${row}\n${CLEAN}`);
    expect(read().problems).toEqual([{ line: 2, message: expect.stringMatching(reason) }]);
    expect(read().bookmarks).toHaveLength(3);
    resultOf(store.save([{ ...NEW, name: "x" }]));
    resultOf(store.delete(["x", "ana-serial", "bo-café", "bo-news"]));
    expect(readFileSync(file, "utf8")).toBe(`\n${row}\n`);
  });

  test("the last row of a name counts, and deleting takes them all", () => {
    const { store, read } = storeOf(`${NEW_ROW}\n${NEW_ROW.replace("1:05", "1:75")}\n`);
    expect(read().bookmarks).toEqual([{ ...NEW, time: 135 }]);
    resultOf(store.delete(["new"]));
    expect(read().bookmarks).toEqual([]);
  });
});

describe("writing", () => {
  test("makes a missing file, in Sibyl's format", () => {
    const file = join(scratch(), "data/bookmarks.txt");
    expect(resultOf(openStore(file).read()).bookmarks).toEqual([]);
    resultOf(openStore(file).save([NEW]));
    expect(readFileSync(file, "utf8")).toBe(`${NEW_ROW}\n`);
  });

  test("keeps a hand edit made meanwhile, and the file's line ends", () => {
    const { file, store, read } = storeOf(`${NEW_ROW}\r\n`);
    read();
    const edit = CLEAN.replaceAll("\n", "\r\n");
    appendFileSync(file, edit);
    expect(read().bookmarks).toHaveLength(4);
    resultOf(store.save([{ ...NEW, time: 3600 }]));
    expect(readFileSync(file, "utf8")).toBe(`${edit}${NEW_ROW.replace("1:05", "1:00:00")}\r\n`);
  });

  test("replaces the file rather than write into it", () => {
    const { file, store } = storeOf(CLEAN);
    const before = statSync(file).ino;
    resultOf(store.save([NEW]));
    expect(statSync(file).ino).not.toBe(before);
    expect(readdirSync(join(file, ".."))).toEqual(["bookmarks.txt"]);
  });

  test.each([
    [{ name: "a\tb" }, /tab/],
    [{ name: "a\nb" }, /line break/],
    [{ name: "a\u2028b" }, /line break/],
    [{ name: "*" }, /all bookmarks/],
    [{ name: "" }, /empty/],
    [{ name: " a" }, /space/],
    [{ name: "a\0" }, /control/],
    [{ directory: "/a\tb/" }, /directory cannot hold a tab/],
    [{ time: 1.5 }, /whole number/],
    [{ time: 3_600_000_000 }, /whole number/],
  ])("refuses %j with the reason, and saves nothing", (change, reason) => {
    const { file, store } = storeOf(CLEAN);
    expect(errorOf(store.save([NEW, { ...NEW, ...change }])).message).toMatch(reason);
    expect(readFileSync(file, "utf8")).toBe(CLEAN);
  });

  test("says why a file cannot be used", () => {
    const error = errorOf(openStore(scratch()).save([NEW]));
    expect(error).toMatchObject({ code: "storage", message: expect.stringContaining("it is a directory") });
  });
});

describe("properties", () => {
  const awkward = fc.constantFrom(...'\t\n\r *"-/\\é€ÿþ\0\ufeff\ud800name');
  const anyText = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: awkward, maxLength: 4 }));
  const goodText = fc
    .string({ unit: fc.oneof(fc.string({ unit: "grapheme", maxLength: 1 }), fc.constantFrom(...' *"-/\\é€')) })
    .map((text) => text.trim())
    .filter((text) => text !== "" && text !== "*");
  const bookmarkOf = (text: fc.Arbitrary<string>, directory: fc.Arbitrary<string>) =>
    fc.record({
      name: text,
      directory,
      medium: fc.constantFrom("audio", "video"),
      position: fc.maxSafeNat(),
      file: text,
      time: fc.integer({ min: 0, max: 3_599_999_999 }),
      added: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
    });
  const start = fc.constantFrom("", CLEAN, Buffer.from(CLEAN, "latin1"), Buffer.from(`\ufeff${CLEAN}`, "utf16le"));

  test("any bookmark survives save and load, whatever the file's encoding", () => {
    const { file, store, read } = storeOf("");
    const directory = goodText.map((text) => `/${text}`);
    const many = fc.uniqueArray(bookmarkOf(goodText, directory), { selector: ({ name }) => name });
    const survives = fc.property(start, many, (content, bookmarks) => {
      writeFileSync(file, content);
      const before = read().bookmarks;
      resultOf(store.save(bookmarks));
      expect(read()).toEqual({ bookmarks: [...before, ...bookmarks], problems: [] });
    });
    fc.assert(survives, { seed: 7, numRuns: 150 });
  });

  test("any text at all is either refused or read back as it was", () => {
    const { file, store, read } = storeOf("");
    const exact = fc.property(bookmarkOf(anyText, anyText), (bookmark) => {
      writeFileSync(file, "");
      const expected = store.save([bookmark]).ok ? [bookmark] : [];
      expect(read()).toEqual({ bookmarks: expected, problems: [] });
    });
    fc.assert(exact, { seed: 7, numRuns: 400 });
  });

  test("any bytes can be read, and a save into them loses no row", () => {
    const { file, store, read } = storeOf("");
    const cell = fc.oneof(anyText, fc.constantFrom("0", "1", "1:05"));
    const rows = fc.array(fc.array(cell, { maxLength: 9 }).map((cells) => cells.join("\t")));
    const content = fc.oneof(
      fc.uint8Array({ size: "medium" }),
      rows.map((lines) => CLEAN + lines.join("\n")),
    );
    const losesNothing = fc.property(content, (bytes) => {
      writeFileSync(file, bytes);
      const before = read();
      resultOf(store.save([NEW]));
      expect(read().bookmarks).toEqual([...before.bookmarks, NEW]);
      expect(read().problems).toHaveLength(before.problems.length);
    });
    fc.assert(losesNothing, { seed: 7, numRuns: 200 });
  });

  test("a huge line is reported in few words", () => {
    const lines = [" ", "-", "\t", '"', "name "].map((char) => `${char.repeat(500_000)}x`);
    const { problems } = storeOf([...lines, NEW_ROW.replace("1:05", "1:".repeat(500_000))].join("\n")).read();
    expect(problems).toHaveLength(6);
    expect(Math.max(...problems.map(({ message }) => message.length))).toBeLessThan(300);
  });
});

test.each([
  ["0:05", 5],
  ["20:29", 1229],
  ["1:02:03", 3723],
])("the time %s is %i seconds", (text, seconds) => {
  expect(resultOf(parseTime(text))).toBe(seconds);
  expect(formatTime(seconds + 0.9)).toBe(text);
});

test.each(["", "1:", "-5", "1:2:3:4", "0x10", "1e3", "1000000:00:00"])("%j is not a time", (text) => {
  expect(errorOf(parseTime(text)).code).toBe("invalid");
});
