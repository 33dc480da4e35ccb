// Each limit on a file, tried past its edge by the built command under a cap on memory and time.
import { spawnSync } from "node:child_process";
import { existsSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN, CAPPED } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

const MIB = 2 ** 20;
const MEETING = "18:00:00 <ana> #startmeeting\n18:00:01 <ana> #endmeeting\n";

function run(cwd: string, args: string[], input: string | Buffer = "") {
  const options = { cwd, input, encoding: "utf8", timeout: 50_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...CAPPED, BIN, ...args], options);
  return { status, output: stdout + stderr };
}

const outcome = (status: number, text: string) => ({ status, output: expect.stringContaining(text) });

test.each([
  { file: "bot.conf", limit: 16, args: ["check"] },
  { file: "conf/users.conf", limit: 16, args: ["check"] },
  { file: "conf/channels.conf", limit: 16, args: ["check"] },
  { file: "conf/ignores.conf", limit: 16, args: ["check"] },
  { file: "old.cfg", limit: 16, args: ["init", "new", "--from", "old.cfg"] },
  { file: "big.log", limit: 64, args: ["replay", "big.log"] },
  { file: "site/big.log.txt", limit: 64, args: ["archive", "site"], status: 0 },
  { file: "data/bookmarks.txt", limit: 16, args: ["chat", "--dir", "."], input: "bot: bookmark show\n", status: 0 },
])("$file over $limit MiB is refused unread, and left alone", ({ file, limit, args, input, status = 1 }) => {
  const folder = scratch({ "bot.conf": "supybot.plugins.Bookmark: True\n", [file]: "" });
  // The files are sparse, so they take no room.
  for (const size of [limit * MIB + 1, 1024 * MIB]) {
    truncateSync(join(folder, file), size);
    expect(run(folder, args, input)).toEqual(outcome(status, `${limit} MiB`));
    expect(statSync(join(folder, file)).size).toBe(size);
  }
});

test("a config file may have 500,000 lines and no more", () => {
  const check = (lines: number) => run(scratch({ "bot.conf": "# a remark\n".repeat(lines) }), ["check"]);
  expect(check(500_000)).toEqual(outcome(0, "0 errors"));
  expect(check(500_001)).toEqual(outcome(1, "500,000 lines"));
});

test("a log may have 1,000,000 lines and no more", () => {
  const replay = (lines: number) =>
    run(scratch({ "x.log": "17:00:00 <bo> hi\n".repeat(lines - 2) + MEETING }), ["replay", "x.log"]);
  expect(replay(1_000_000)).toEqual(outcome(0, "x.html"));
  expect(replay(1_000_001)).toEqual(outcome(1, "1000000 lines"));
});

test("a log of too many meetings writes none", () => {
  const folder = scratch({ "x.log": MEETING.repeat(10_001) });
  expect(run(folder, ["replay", "x.log"])).toEqual(outcome(1, "10000 meetings"));
  expect(existsSync(join(folder, "x.html"))).toBe(false);
});

test("standard input is read no further than the limit", () => {
  const input = Buffer.alloc(512 * MIB, MEETING);
  expect(run(scratch(), ["replay", "-"], input)).toEqual(outcome(1, "64 MiB"));
});

test.each([
  ["agenda points", (count) => `#agenda add point ${count}`, "it holds 100 points"],
  ["options of a vote", () => `#startvote Which? ${Array.from({ length: 51 }, (_, n) => `o${n}`)}`, "50 options"],
  ["growth by #amend", (count) => (count === 0 ? "#info a" : `#amend s/a/${"a".repeat(400)}/g`), "4000 characters"],
])("a meeting's limit on %s", (_, line, reason) => {
  const lines = ["#startmeeting", ...Array.from({ length: 200 }, (_, count) => line(count)), "#endmeeting"];
  const folder = scratch({ "x.log": lines.map((text) => `18:00:00 <ana> ${text}\n`).join("") });
  expect(run(folder, ["replay", "x.log"])).toEqual(outcome(0, reason));
});
