import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { slug } from "../src/pages/slug.js";
import { actionIds, build, contents, log, minutesOf, pages, put, read } from "./support/meetings.js";

const FIRST = "dev/2025/dev.2025-03-03-18.00.log.txt";
const first = log("Spring", "#meetingname weekly", "<Bo> hi", "#action Bo ships", "#action Bo tests", "#action rest");
const FILES = {
  [FIRST]: first,
  "dev/2026/dev.2026-01-05-18.00.log.txt": log(
    "Winter",
    "#meetingname weekly",
    `#done ${actionIds(FIRST, first)[0]} in 2.0`,
    "#rejected rewrite it",
  ),
  "dev/2026/dev.2026-02-02-18.00.log.txt": log("Planning"),
  "odd #1/50% ü?.2024-01-01.log.txt": log("Odd", "#agreed yes"),
};

const json = (changes: object) => JSON.stringify({ ...minutesOf("dev.2026-07-01", log("T")), ...changes });

test("every link is relative, leads to a file and an anchor that exist, and every page can be reached", async () => {
  const folder = scratch(FILES);
  await build(folder);
  const files = contents(folder);
  const reached = new Set(["index.html", "dev/index.html", "odd #1/index.html"]);
  for (const path of reached) {
    for (const [, href = ""] of files[path]?.matchAll(/(?:href|src)="(?!https:|data:)([^"]*)"/g) ?? []) {
      const url = new URL(href, `http://host/sub/path/${path.split("/").map(encodeURIComponent).join("/")}`);
      const target = decodeURIComponent(url.pathname).replace("/sub/path/", "");
      expect(files[target], `${href} in ${path}`).toContain(url.hash && `id="${url.hash.slice(1)}"`);
      if (/\.(?:html|xml)$/.test(target)) reached.add(target);
    }
  }
  expect([...reached].sort()).toEqual(Object.keys(pages(folder)));
});

test("only the search page has a script", async () => {
  const folder = scratch(FILES);
  await build(folder);
  const scripted = Object.entries(pages(folder)).filter(([, html]) => html.includes("<script"));
  expect(scripted.map(([path]) => path)).toEqual(["browse/search/index.html"]);
});

test("a channel and a meeting name each have years, a chart and a link to the latest that stays", async () => {
  const folder = scratch(FILES);
  await build(folder);
  const latest = (group: string) =>
    /url=[./]*([^"]*)/.exec(read(folder, `browse/channels/${group}/latest/index.html`))?.[1];
  expect(latest("dev")).toBe("dev/2026/dev.2026-02-02-18.00.html");
  expect(latest("dev/names/weekly")).toBe("dev/2026/dev.2026-01-05-18.00.html");
  const channel = read(folder, "browse/channels/dev/index.html");
  expect(channel).toMatch(/<h3>2026<.*Planning.*Winter.*<h3>2025<.*Spring/s);
  expect(channel.match(/(?<=<title>)\w+ \d+: \d/g)).toEqual(["Mar 2025: 1", "Jan 2026: 1", "Feb 2026: 1"]);
  expect(read(folder, "browse/channels/dev/names/weekly/2026/index.html")).not.toMatch(/Spring|Planning/);

  put(folder, "dev/2027/dev.2027-01-04-18.00.log.txt", log("Next", "#meetingname weekly"));
  await build(folder);
  expect(latest("dev/names/weekly")).toBe("dev/2027/dev.2027-01-04-18.00.html");
});

test("a channel on two networks has pages for each", async () => {
  const folder = scratch({ "a.json": json({ network: "One" }), "b.json": json({ network: "two", channel: "#DEV" }) });
  await build(folder);
  expect(readdirSync(join(folder, "browse/channels/dev/networks"))).toEqual(["one", "two"]);
  expect(read(folder, "browse/channels/dev/networks/one/index.html")).not.toContain("b.html");
});

test("action items are listed by person, open and done", async () => {
  const folder = scratch(FILES);
  await build(folder);
  expect(read(folder, "browse/actions/index.html")).toMatch(/>Bo<.*1 open, 1 done.*>Unassigned<.*1 open, 0 done/s);
  expect(read(folder, "browse/actions/people/bo/index.html")).toMatch(
    /<h3>Open<.*Bo tests.*<h3>Done<.*Bo ships.*closed by ana in <a href="[^"]*2026-01-05-18.00.log.html#l-3">.*: in 2.0/s,
  );
  expect(read(folder, "browse/decisions/index.html")).toMatch(/REJECTED.*rewrite it.*log.html#l-4.*AGREED.*yes/s);
});

test("a list's first page stops at 100 entries, and the page of the year has all", async () => {
  const actions = Array.from({ length: 101 }, (_, at) => `#action ana task${at}.`);
  const folder = scratch({ "dev.2026-01-05.log.txt": log("Busy", ...actions) });
  await build(folder);
  expect(read(folder, "browse/actions/people/ana/index.html")).toMatch(/task99\.(?!.*task100).*More from 2026/s);
  expect(read(folder, "browse/actions/people/ana/2026/index.html")).toContain("task100.");
});

test("the feed has the 30 latest meetings, with times in UTC and ids that last", async () => {
  const days = Array.from({ length: 31 }, (_, at) => `2026-07-${String(at + 1).padStart(2, "0")}`);
  const folder = scratch(
    Object.fromEntries(days.map((date) => [`${date}.json`, json({ date, timeZone: "Europe/Berlin" })])),
  );
  await build(folder);
  const ids = () => read(folder, "feed.xml").match(/(?<=<entry>\n<id>)urn:uuid:[\da-f-]{36}(?=<)/g);
  const before = ids();
  expect(new Set(before).size).toBe(30);
  await build(folder, { url: "https://example.org/meetings" });
  expect(ids()).toEqual(before);
  expect(read(folder, "feed.xml")).toMatch(
    /<updated>2026-07-31T16:00:00Z.*"https:\/\/example.org\/meetings\/2026-07-31.html"/s,
  );
});

test("what was typed stays text in every page and every path", async () => {
  const typed = `<script>"'&../../x\uffff`;
  const item = (type: string) => ({ type, text: typed, nick: typed, time: "", line: 1, assignees: [typed, ".."] });
  const fields = { title: typed, channel: typed, name: typed, network: typed, owner: typed, timeZone: typed };
  const parent = scratch({
    "site/<script>/a.json": json({ ...fields, items: ["topic", "action", "agreed"].map(item) }),
  });
  expect((await build(join(parent, "site"), { title: typed })).problems).toEqual([]);
  expect(readdirSync(parent)).toEqual(["site"]);
  for (const [path, text] of Object.entries(pages(parent))) expect(text, path).not.toContain("<script>");
  expect(read(parent, "site/feed.xml")).not.toContain("\uffff");
});

test("different names get different folders, of safe characters", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.stringMatching(/^[a#_.-]{0,4}$/),
    fc.constant("x".repeat(300)),
  );
  const check = (a: string, b: string) => {
    expect(slug(a)).toMatch(/^[a-z0-9][a-z0-9_-]{0,79}$/);
    expect(slug(a) === slug(b)).toBe(a === b);
  };
  fc.assert(fc.property(name, name, check), { seed: 9, numRuns: 500 });
});

test("an empty folder makes a site that says so", async () => {
  const folder = scratch();
  await build(folder);
  expect(read(folder, "index.html")).toContain("There are no meetings yet");
});
