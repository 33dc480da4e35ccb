import { spawnSync } from "node:child_process";
import {
  existsSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { Archive } from "../src/index.js";
import { build, contents, log, minutesOf, must, pages, put, read, search } from "./support/meetings.js";

const FIRST = "dev/2025/dev.2025-03-03-18.00";
const SECOND = "dev/2026/dev.2026-01-05-18.00";
const OPS = "ops/2026/ops.2026-02-02-18.00";
const FILES = {
  [`${FIRST}.log.txt`]: log("Spring", "#topic Walrus", "<bo> hi", "#action bo ships it", "#agreed use tabs"),
  [`${FIRST}.html`]: "<html>as MeetBot made it</html>",
  [`${SECOND}.log.txt`]: log("Winter", "#info snow"),
  [`${OPS}.log.txt`]: log("Pager", "#info quiet night"),
};

describe("files of others", () => {
  test("are never changed, and a meeting gets only the pages that it lacks", async () => {
    const folder = scratch(FILES);
    expect(await build(folder)).toMatchObject({ meetings: 3, changed: 3, problems: [] });
    expect(contents(folder)).toMatchObject(FILES);
    expect(read(folder, `${FIRST}.log.html`)).toContain('id="l-4"');
    expect(read(folder, `${SECOND}.html`)).toContain("snow");
  });

  test("keep their place: the front page moves aside, and the feed is reported", async () => {
    const theirs = { "index.html": "mine", "dev/index.html": "mine too", "feed.xml": "<rss/>" };
    const folder = scratch({ ...FILES, ...theirs });
    const { home, problems } = await build(folder);
    expect(contents(folder)).toMatchObject(theirs);
    expect(home).toBe(join(folder, "browse/recent/index.html"));
    expect(read(folder, "browse/decisions/index.html")).toContain('href="../../browse/recent/index.html"');
    expect(problems).toEqual([{ file: "feed.xml", message: "not written, as it is not the archive's file" }]);
  });

  test("include one that has replaced the archive's, and a link", async () => {
    const outside = scratch({ "page.html": "outside" });
    const folder = scratch(FILES);
    symlinkSync(join(outside, "page.html"), join(folder, "ops/index.html"));
    await build(folder);
    put(folder, `${SECOND}.html`, "edited");
    put(folder, `${SECOND}.log.txt`, log("Winter", "#info sleet"));
    await build(folder);
    rmSync(join(folder, `${SECOND}.log.txt`));
    await build(folder);
    expect(read(folder, `${SECOND}.html`)).toBe("edited");
    expect(existsSync(join(folder, `${SECOND}.log.html`))).toBe(false);
    expect(read(outside, "page.html")).toBe("outside");
  });
});

describe("a later run", () => {
  test("knows the files that format 1 wrote as its own", async () => {
    const folder = scratch(contents(fileURLToPath(new URL("fixtures/format-1", import.meta.url))));
    expect((await build(folder)).problems).toEqual([]);
    expect(JSON.stringify(contents(folder))).not.toContain("ships it");
  });

  test("writes nothing if nothing has changed", async () => {
    const folder = scratch(FILES);
    await build(folder);
    const times = () => Object.keys(contents(folder)).map((path) => statSync(join(folder, path)).mtimeMs);
    const before = times();
    expect(await build(folder)).toMatchObject({ meetings: 3, changed: 0, written: 0, removed: 0 });
    expect(times()).toEqual(before);
  });

  test("reads and indexes only the new meeting, and leaves other channels alone", async () => {
    const folder = scratch(FILES);
    let replays = 0;
    const meeting = { commands: { info: { run: () => void replays++ } } };
    await build(folder, { meeting });
    const { ino } = statSync(join(folder, "browse/channels/ops/index.html"));
    replays = 0;
    put(folder, "dev/2026/dev.2026-06-01-18.00.log.txt", log("Summer"));
    expect(await build(folder, { meeting })).toMatchObject({ meetings: 4, changed: 1 });
    expect(replays).toBe(0);
    expect(statSync(join(folder, "browse/channels/ops/index.html")).ino).toBe(ino);
    await build(folder, { meeting, full: true });
    expect(replays).toBeGreaterThan(0);
  });

  test("keeps what it has read in a file that grows, and does without one that is cut short", async () => {
    const folder = scratch(FILES);
    await build(folder);
    const before = read(folder, ".archive/meetings");
    put(folder, "dev/2026/dev.2026-06-01-18.00.log.txt", log("Summer"));
    await build(folder);
    const after = read(folder, ".archive/meetings");
    expect(after.slice(0, before.length)).toBe(before);
    await build(folder);
    expect(read(folder, ".archive/meetings")).toBe(after);
    put(folder, ".archive/meetings", after.slice(0, -60).replace("Winter", "Autumn"));
    await build(folder, { title: "Anew" });
    expect(read(folder, "index.html")).toMatch(/Summer.*Winter/s);
  });

  test("restores a page that was removed, and follows a new title", async () => {
    const folder = scratch(FILES);
    await build(folder);
    rmSync(join(folder, "browse/decisions"), { recursive: true });
    await build(folder);
    expect(read(folder, "browse/decisions/2025/index.html")).toContain("use tabs");
    await build(folder, { title: "Our minutes" });
    expect(read(folder, "ops/index.html")).toContain("Our minutes");
  });

  test.each([
    ["lost", (folder: string) => rmSync(join(folder, ".archive"), { recursive: true })],
    ["damaged", (folder: string) => put(folder, ".archive/site", read(folder, ".archive/site").slice(0, -40))],
  ])("clears away its old files even if its state is %s", async (_, spoil) => {
    const folder = scratch(FILES);
    await build(folder);
    spoil(folder);
    rmSync(join(folder, `${OPS}.log.txt`));
    await build(folder);
    expect(JSON.stringify(contents(folder))).not.toMatch(/pager|ops\//i);
  });

  test("gives the pages and hits of a first build, whatever happened in between", async () => {
    const step = fc.record({
      day: fc.integer({ min: 1, max: 6 }),
      line: fc.constantFrom(null, "#action bo walrus", "#agreed walrus", "#restrictlogs", "#meetingname walrus"),
    });
    const check = async (steps: { day: number; line: string | null }[]) => {
      const [grown, logs] = [scratch(), new Map<string, string>()];
      const archive = new Archive(grown);
      for (const { day, line } of steps) {
        const path = `c${day % 2}/c${day % 2}.202${day}-01-01.log.txt`;
        if (line === null) logs.delete(path) && rmSync(join(grown, path));
        else put(grown, path, logs.set(path, log(`Day ${day}`, "<bo> hi", line)).get(path) ?? "");
        must(await (day > 3 ? archive : new Archive(grown)).build());
      }
      const fresh = scratch(Object.fromEntries(logs));
      await build(fresh);
      expect(pages(grown)).toEqual(pages(fresh));
      expect((await search(grown, "walrus")).hits).toEqual((await search(fresh, "walrus")).hits);
    };
    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 9 }), check), { seed: 9, numRuns: 8 });
  });
});

describe("reading", () => {
  test("reports what cannot be read, each time, and builds the rest", async () => {
    const folder = scratch({
      ...FILES,
      "bad.log.txt": "nothing like chat",
      "cut.json": '{"formatVersion": 1, "chan',
      "new.json": '{"formatVersion": 2, "channel": "#dev"}',
      [`${OPS}.json`]: "",
      "package.json": '{"name": "not minutes"}',
    });
    for (const run of [await build(folder), await build(folder)]) {
      expect(run.meetings).toBe(3);
      expect(run.problems.map(({ file, message }) => `${file}: ${message}`)).toEqual([
        expect.stringMatching(/^bad.log.txt: no meeting found/),
        expect.stringMatching(/^cut.json: not JSON/),
        expect.stringMatching(/^new.json: minutes.formatVersion: expected 1/),
        expect.stringMatching(/^ops.*json: not JSON.*its log is used instead$/),
      ]);
    }
  });

  test("reports files over 64 MiB, and does not publish minutes whose log it cannot check", async () => {
    const folder = scratch({ "a.json": "", "b.log.txt": "", "b.json": JSON.stringify(minutesOf("b", log("B"))) });
    for (const name of ["a.json", "b.log.txt"]) truncateSync(join(folder, name), 64 * 1024 * 1024 + 1);
    const message = "it is larger than 64 MiB, which is the limit";
    expect(await build(folder)).toMatchObject({ meetings: 0, problems: [{ message }, { message }] });
  });

  test.runIf(process.platform === "linux")("reports a name that is not UTF-8", async () => {
    const folder = scratch();
    writeFileSync(Buffer.from(`${folder}/café.log.txt`, "latin1"), log("Old"));
    expect((await build(folder)).problems).toEqual([{ file: "caf\ufffd.log.txt", message: "its name is not UTF-8" }]);
  });

  test("takes JSON minutes with only the required fields, dated by their name", async () => {
    const item = { type: "agreed", text: "go", nick: "ana", time: "18:00:09", line: 4 };
    const json = { formatVersion: 1, channel: "#dev", title: "Bare", owner: "ana", items: [item], people: [] };
    const folder = scratch({ "x.2026-02-03.json": JSON.stringify(json), "y.2026-02-31.json": JSON.stringify(json) });
    expect(await build(folder)).toMatchObject({ meetings: 2, problems: [] });
    expect(read(folder, "browse/decisions/2026/index.html")).toContain('href="../../../x.2026-02-03.html"');
    expect(read(folder, "browse/decisions/undated/index.html")).toContain("y.2026-02-31.html");
    expect(read(folder, "x.2026-02-03.html")).not.toContain("log.html");
  });

  test("prefers finished JSON minutes to the log, and the log to unfinished ones", async () => {
    const text = log("From the log");
    const json = (ended: boolean) => JSON.stringify({ ...minutesOf("a", text), title: "From JSON", ended });
    const folder = scratch({ "a.log.txt": text, "a.json": json(true), "b.log.txt": text, "b.json": json(false) });
    await build(folder);
    expect(read(folder, "index.html")).toMatch(/a\.html">From JSON/);
    expect(read(folder, "index.html")).toMatch(/b\.html">From the log/);
  });

  test("lists each meeting of a log that has several", async () => {
    const folder = scratch({ "dev.2026-01-05.log.txt": `${log("Morning")}\n${log("Evening")}` });
    expect((await build(folder)).meetings).toBe(2);
    expect(read(folder, "dev.2026-01-05.part2.log.html")).toContain("Evening");
  });

  test("takes the channel of a log that is named after a team from MeetBot's page", async () => {
    const page =
      '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">\n<title>#room-2: Docs: weekly</title>';
    const folder = scratch({ "docs.2019-01-07.log.txt": log("Docs: weekly"), "docs.2019-01-07.html": page });
    await build(folder);
    expect(readdirSync(join(folder, "browse/channels"))).toEqual(["room-2"]);
  });

  test("skips links, hidden folders and what is excluded", async () => {
    const outside = scratch({ "out.log.txt": log("Outside") });
    const folder = scratch({ ...FILES, ".git/x.log.txt": log("Hidden"), "data/y.log.txt": log("Excluded") });
    symlinkSync(outside, join(folder, "linked"));
    symlinkSync(folder, join(folder, "loop"));
    symlinkSync(join(outside, "out.log.txt"), join(folder, "out.log.txt"));
    expect((await build(folder, { exclude: [join(folder, "data"), folder, "/"] })).meetings).toBe(3);
  });

  test("survives any bytes in a meeting's files", async () => {
    const sound = JSON.stringify(minutesOf("a", FILES[`${FIRST}.log.txt`] ?? ""));
    const spliced = fc
      .tuple(fc.nat(sound.length), fc.nat(5), fc.string({ unit: "binary", maxLength: 3 }))
      .map(([at, cut, text]) => sound.slice(0, at) + text + sound.slice(at + cut));
    const samples = fc.sample(fc.oneof(spliced, fc.json(), fc.uint8Array()), { seed: 9, numRuns: 300 });
    const folder = scratch(Object.fromEntries(samples.map((data, at) => [at + (at % 4 ? ".json" : ".log.txt"), data])));
    const { meetings, problems } = await build(folder);
    expect(meetings).toBeGreaterThan(0);
    expect(problems.filter(({ message }) => message.startsWith("not written"))).toEqual([]);
  });

  test("fails clearly for a folder that is not there, and does not make it", async () => {
    const folder = join(scratch(), "typo");
    const result = await new Archive(folder).build();
    expect(!result.ok && result.error.message).toBe(`cannot build the archive in ${folder}: no such file or directory`);
    expect(existsSync(folder)).toBe(false);
  });
});

describe("beside other work", () => {
  const many = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`m${at}.log.txt`, log(`M${at}`)]));

  test("a build lets the event loop turn, and tells its progress", async () => {
    let [turns, building] = [0, true];
    const count = () => {
      turns++;
      if (building) setImmediate(count);
    };
    count();
    const seen = new Set<number>();
    const last = new Map<string, boolean>();
    await build(scratch(many), {
      onProgress: ({ stage, done, total }) => seen.add(turns) && last.set(stage, done === total),
    });
    building = false;
    expect(seen.size).toBeGreaterThan(1);
    expect(Object.fromEntries(last)).toEqual({ reading: true, writing: true, indexing: true });
  });

  test("two builds of one folder take turns", async () => {
    const folder = scratch(many);
    const order: string[] = [];
    const one = new Archive(folder);
    const run = (archive: Archive, name: string) =>
      archive.build({ onProgress: () => order.at(-1) !== name && order.push(name) });
    const reports = await Promise.all([run(one, "a"), run(one, "b"), run(new Archive(folder), "c")]);
    expect(order.toSorted()).toEqual(["a", "b", "c"]);
    expect(reports.map((report) => must(report).changed).sort()).toEqual([0, 0, 60]);
  });

  test("a build waits for a living process's lock, and takes over a dead or silent one's", async () => {
    const folder = scratch({ ...FILES, ".archive/lock": `${process.ppid} ${hostname()}` });
    const waiting = build(folder);
    await sleep(200);
    expect(existsSync(join(folder, "index.html"))).toBe(false);
    utimesSync(join(folder, ".archive/lock"), 0, 0);
    await waiting;
    put(folder, ".archive/lock", `${spawnSync(process.execPath, ["-v"]).pid} ${hostname()}`);
    expect((await build(folder, { signal: AbortSignal.timeout(30_000) })).meetings).toBe(3);
  });

  test("a build that was stopped is made up for by the next", async () => {
    const [folder, fresh] = [scratch(many), scratch(many)];
    const stop = new AbortController();
    const onProgress = ({ stage }: { stage: string }) => stage === "writing" && stop.abort();
    expect((await new Archive(folder).build({ signal: stop.signal, onProgress })).ok).toBe(false);
    for (const each of [folder, fresh]) {
      rmSync(join(each, "m59.log.txt"));
      await build(each);
    }
    expect(pages(folder)).toEqual(pages(fresh));
  });
});

test("a build keeps the title and the address of the last one, unless it is given others", async () => {
  const folder = scratch(FILES);
  await build(folder, { title: "Acme", url: "https://example.org/m/" });
  expect(await build(folder)).toMatchObject({ written: 0 });
  await build(folder, { url: "" });
  expect(read(folder, "feed.xml")).toContain("Acme");
  expect(read(folder, "feed.xml")).not.toContain("example.org");
});
