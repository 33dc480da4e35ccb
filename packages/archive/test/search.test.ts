import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { generate, generatedFile } from "../browser/bundle.mjs";
import { Archive } from "../src/index.js";
import { actionIds, build, contents, log, minutesOf, must, put, read, search } from "./support/meetings.js";

const SPRING = "dev.2025-03-03.log.txt";
const spring = log(
  "Spring",
  "#topic Release plan",
  "<Zoë> hi",
  "#action Zoë releases the café",
  "<An> #idea 東京で会議",
);
const FILES = {
  [SPRING]: spring,
  "ops.2026-02-02.log.txt": log("Server WG", "#info release is late", "#agreed constructor __proto__"),
  "dev.2026-05-04.log.txt": log("May", "#info release is near"),
  "notes.log.txt": log("Undated", "#idea release often"),
};

async function built(files: Record<string, string> = FILES) {
  const folder = scratch(files);
  await build(folder);
  return folder;
}

test("finds titles, topics, items and people, each with its log line", async () => {
  const folder = await built();
  const entries = async (text: string) => (await search(folder, text)).hits.map(({ entry }) => entry);
  expect(await entries("PLAN")).toEqual([["topic", "Release plan", "ana", 2]]);
  expect(await entries("zoe")).toContainEqual(["person", "Zoë", "1 line", 3]);
  expect(await entries("an")).toEqual([["person", "An", "1 line", 5]]);
  for (const words of ["the cafe zoë", "caf", actionIds(SPRING, spring).join()]) {
    expect(await entries(words)).toMatchObject([["action", expect.stringContaining("café"), "ana", 4]]);
  }
  expect(await entries("会議")).toHaveLength(1);
  expect(await entries("constructor proto")).toHaveLength(1);
  for (const words of ["plan late", "re", "", "?!"]) expect(await entries(words)).toEqual([]);
});

test("a meeting with only a title is found by title, channel and date", async () => {
  const folder = await built({ "ops.2026-02-02.log.txt": "18:00:00 <ana> #startmeeting Server WG" });
  for (const words of ["server wg", "#ops", "2026-02-02"])
    expect((await search(folder, words)).texts).toEqual(["Server WG"]);
});

test("puts a topic before an item, and the newer of two equals first", async () => {
  const { texts } = await search(await built(), "release");
  expect(texts[0]).toBe("Release plan");
  expect(texts.indexOf("release is near")).toBe(texts.indexOf("release is late") - 1);
});

test("filters by channel, date and type", async () => {
  const folder = await built();
  const find = async (filters: object) => (await search(folder, { text: "release", ...filters })).texts.sort();
  expect(await find({ channel: "#OPS" })).toEqual(["release is late"]);
  expect(await find({ from: "2026-02-02", to: "2026-05-04" })).toEqual(["release is late", "release is near"]);
  expect(await find({ to: "2026-02-01", kinds: ["topic", "idea"] })).toEqual(["Release plan"]);
  expect(await find({ channel: "#dev", kinds: ["info"] })).toEqual(["release is near"]);
});

test("counts every hit, and lists the newest 1,000", async () => {
  const lines = Array.from({ length: 1000 }, () => "#info walrus new");
  const folder = await built({
    "a.2025-01-01.log.txt": log("A", "#topic walrus"),
    "a.2026-01-01.log.txt": log("B", ...lines),
  });
  const { total, listed, texts } = await search(folder, "walrus", 2000);
  expect([total, listed, new Set(texts)]).toEqual([1001, 1000, new Set(["walrus new"])]);
  expect((await search(folder, { text: "walrus", to: "2025-12-31" })).texts).toEqual(["walrus"]);
});

test("an index that grew a meeting at a time has few segments, loads little, and finds what a plain scan does", async () => {
  const word = fc.stringMatching(/^[jkqxz]{2,7}$/);
  const items = fc.sample(fc.array(word, { minLength: 6, maxLength: 6 }), { seed: 9, numRuns: 1500 });
  const folder = scratch();
  const archive = new Archive(folder);
  for (let at = 0; at < 15; at++) {
    put(
      folder,
      `m${at}.log.txt`,
      log("T", ...items.slice(at * 100, at * 100 + 100).map((words) => `#info ${words.join(" ")}`)),
    );
    must(await archive.build());
  }
  expect(JSON.parse(read(folder, "browse/search/index.json")).segments).toHaveLength(4);
  const wordFiles = (paths: Iterable<string>) => [...paths].filter((path) => path.includes("words-")).length;
  expect(wordFiles((await search(folder, "kqxzj")).loaded)).toBeLessThan(wordFiles(Object.keys(contents(folder))) / 2);

  const check = async (query: string[]) => {
    const has = (words: string[], wanted: string) =>
      words.some((w) => (wanted.length > 2 ? w.startsWith(wanted) : w === wanted));
    const expected = items
      .filter((words) => query.every((wanted) => has(words, wanted)))
      .map((words) => words.join(" "));
    expect((await search(folder, query.join(" "), 1000)).texts.sort()).toEqual(expected.sort());
  };
  const query = fc.array(fc.stringMatching(/^[jkqxz]{2,4}$/), { minLength: 1, maxLength: 2 });
  await fc.assert(fc.asyncProperty(query, check), { seed: 9, numRuns: 40 });
});

test("more than 2,000 meetings take a second segment", async () => {
  const minutes = minutesOf("dev.2026-01-01", log("T"));
  const files = Array.from({ length: 2001 }, (_, at) => [
    [`${at}.json`, JSON.stringify({ ...minutes, title: `n${at}x` })],
    [`${at}.html`, ""],
  ]);
  const folder = await built(Object.fromEntries(files.flat()));
  expect(JSON.parse(read(folder, "browse/search/index.json")).segments).toHaveLength(2);
  for (const title of ["n0x", "n999x", "n2000x"]) expect((await search(folder, title)).texts).toEqual([title]);
});

test("any query gets an answer", async () => {
  const folder = await built();
  const check = async (text: string) => {
    const { total, hits } = await search(folder, text);
    expect(hits).toHaveLength(total);
  };
  await fc.assert(fc.asyncProperty(fc.string({ unit: "binary", maxLength: 200 }), check), { seed: 9 });
});

test("an index of format 1 can still be searched", async () => {
  const { hits } = await search(fileURLToPath(new URL("fixtures/format-1", import.meta.url)), "ships");
  expect(hits).toMatchObject([{ meeting: { log: "dev.2026-01-05.log.html" }, entry: { 0: "action", 3: 3 } }]);
});

test("the browser's script is well typed, and the compiled copy is up to date (npm run browser)", async () => {
  expect(readFileSync(generatedFile, "utf8") === (await generate())).toBe(true);
  const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js");
  const project = fileURLToPath(new URL("../browser", import.meta.url));
  expect(spawnSync(process.execPath, [tsc, "-p", project], { encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "",
  });
});
