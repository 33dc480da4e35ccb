// Builds archives of 1,000 and 10,000 generated meetings, adds to them, and searches them in Chromium.
// Other sizes can be given as arguments. It takes some minutes.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { Archive, type Result, serveArchive } from "@bot/archive";
import { replay, saveMeeting } from "@bot/meeting";
import type { Browser } from "playwright-core";
import { launchChromium } from "../test/support/chromium.js";
import { findProgram } from "../test/support/installed.js";
import { median, report } from "./measure.js";

const SIZES = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000];
const CHANNELS = 20;
const VOCABULARY = 20_000;
const LINES = 100;
const COMMANDS = ["#topic", "#topic", "#info", "#info", "#info", "#idea", "#link", "#agreed", "#action", "#action"];
const SYLLABLES = "ba ce di fo gu ha ji ko lu me ni po qua re si tu va wo xe zy".split(" ");

/** The word of a rank. As in real text, the word of rank N is N times rarer than the first. */
function word(rank: number): string {
  const digits = [...(((rank * 7919) % 160_000) + 160_000).toString(20).slice(1)];
  return digits.map((digit) => SYLLABLES[Number.parseInt(digit, 20)]).join("");
}

/** Saves the five files that the bot would: 100 lines, a fifth of them items, among 8 people. */
function addMeeting(folder: string, number: number): void {
  let seed = Math.imul(number + 1, 0x9e3779b1);
  const random = () => {
    seed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + 0x6d2b79f5;
    return (seed >>> 0) / 2 ** 32;
  };
  const words = (count: number) =>
    Array.from({ length: count }, () => word(Math.floor(VOCABULARY ** random()))).join(" ");
  const team = number % CHANNELS;
  const person = () => `nick${team * 5 + Math.floor(random() * 8)}`;
  const lines = Array.from({ length: LINES }, (_, line) => {
    if (line % 5 !== 0) return `<${person()}> ${words(8)}`;
    const command = COMMANDS[Math.floor(random() * COMMANDS.length)];
    return `<chair> ${command} ${command === "#action" ? `${person()} ` : ""}${words(command === "#topic" ? 4 : 10)}`;
  });
  const log = [`<chair> #startmeeting ${words(3)}`, ...lines, "<chair> #endmeeting"].map((line) => `18:00:00 ${line}`);
  const date = new Date(Date.UTC(2016, 0, 4 + Math.floor(number / CHANNELS) * 7 + (team % 5)))
    .toISOString()
    .slice(0, 10);
  const [meeting] = must(replay(log.join("\n"), { channel: `#team${team}`, date }));
  const base = join(folder, `team${team}`, date.slice(0, 4), `team${team}.${date}-18.00`);
  saveMeeting(meeting, base, { writerMap: "HTML HTMLlog Text JSON TextLog" });
}

function must<Value>(result: Result<Value>): Value {
  if (result.ok) return result.value;
  throw result.error;
}

/** The CPU time of some work in milliseconds, which a busy machine distorts less than the time on the clock. */
async function cost(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function build(archive: Archive, expected: number): Promise<void> {
  const { changed, problems } = must(await archive.build());
  if (changed !== expected || problems.length > 0) throw new Error(`${changed} meetings changed, not ${expected}`);
}

async function measureBuilds(folder: string, size: number): Promise<number> {
  const running = new Archive(folder);
  const stalls = monitorEventLoopDelay();
  stalls.enable();
  const full = await cost(() => build(running, size));
  stalls.disable();
  const pause = `99% of the event loop's pauses under ${ms(stalls.percentile(99) / 1e6)}, the longest ${ms(stalls.max / 1e6)}`;
  report(`${size} meetings, first build`, `${ms(full)} of CPU; ${pause}`);

  let next = size;
  for (const [who, archive] of [
    ["a running bot", () => running],
    ["a new Archive", () => new Archive(folder)],
  ] as const) {
    const costs: number[] = [];
    for (let round = 0; round < 5; round++) {
      addMeeting(folder, next++);
      costs.push(await cost(() => build(archive(), 1)));
    }
    const share = full / median(costs);
    const goal = { text: "under 1/20", met: share > 20 };
    report(
      `${size} meetings, one more in ${who}`,
      `${ms(median(costs))}, 1/${share.toFixed(0)} of a first build`,
      goal,
    );
  }
  const fresh = new Archive(folder);
  const first = await cost(() => fresh.todo("nick7"));
  report(`${size} meetings, todo`, `${ms(first)} at first, then ${ms(await cost(() => fresh.todo("nick8")))}`);
  return full;
}

/** From opening the search page with an empty cache. The time runs from Enter until the hits are on the page. */
async function firstSearch(browser: Browser, url: string, words: string) {
  const page = await browser.newPage();
  let bytes = 0;
  page.on("response", (response) => {
    bytes += Number(response.headers()["content-length"] ?? 0);
  });
  await page.goto(`${url}browse/search/`, { waitUntil: "networkidle" });
  const time = await page.evaluate<number>(`new Promise((resolve) => {
    const start = performance.now();
    new MutationObserver(() => resolve(performance.now() - start)).observe(document.querySelector("#hits"), { childList: true });
    document.querySelector("[name=q]").value = ${JSON.stringify(words)};
    document.querySelector("form").requestSubmit();
  })`);
  const found = (await page.textContent("#status"))?.split(",")[0];
  await page.close();
  return { bytes, time, found };
}

async function measureSearches(browser: Browser, folder: string, size: number): Promise<void> {
  const server = must(await serveArchive(folder));
  const queries = {
    "a rare word": word(5000),
    "two usual words": `${word(20)} ${word(50)}`,
    "three words": `${word(2)} ${word(5)} ${word(30)}`,
    "the commonest word": word(1),
  };
  for (const [what, words] of Object.entries(queries)) {
    const runs = [];
    for (let round = 0; round < 3; round++) runs.push(await firstSearch(browser, server.url, words));
    const [bytes, time] = [median(runs.map((run) => run.bytes)), median(runs.map((run) => run.time))];
    const goal = { text: "under 1 MB and 300 ms", met: bytes < 1e6 && time < 300 };
    report(
      `${size} meetings, first search for ${what}`,
      `${Math.round(bytes / 1000)} kB, ${ms(time)}, ${runs[0]?.found}`,
      goal,
    );
  }
  await server.close();
}

function ms(milliseconds: number): string {
  return `${Math.round(milliseconds)} ms`;
}

const browser = findProgram("chromium") ? await launchChromium() : undefined;
if (!browser) console.log("Chromium is not installed, so searches are not measured.");
const perMeeting: number[] = [];
for (const size of SIZES) {
  const folder = mkdtempSync(join(tmpdir(), "archive-bench-"));
  try {
    for (let number = 0; number < size; number++) addMeeting(folder, number);
    perMeeting.push((await measureBuilds(folder, size)) / size);
    if (browser) await measureSearches(browser, folder, size);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
await browser?.close();
const growth = (perMeeting.at(-1) ?? 0) / (perMeeting[0] ?? 1);
const figure = `a meeting costs ${growth.toFixed(2)} times as much at ${SIZES.at(-1)} as at ${SIZES[0]}`;
report("growth of the first build", figure, { text: "under 1.5", met: growth < 1.5 });
