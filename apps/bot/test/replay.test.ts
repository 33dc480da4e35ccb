import { spawnSync } from "node:child_process";
import { linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { BIN } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";
import { Progress } from "../src/progress.js";

const LOG = "18:00:00 <ana> #startmeeting Weekly\n18:00:05 <ana> #action ana ships\n18:00:09 <ana> #endmeeting\n";

function replay(cwd: string, args: string[], input: string | Buffer = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, "replay", ...args], {
    cwd,
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}
const minutesAt = (...path: string[]) => JSON.parse(readFileSync(join(...path), "utf8"));

test("writes four files beside the log, and says so", () => {
  const folder = scratch({ "dev.2026-03-12.log.txt": LOG });
  expect(replay(folder, ["dev.2026-03-12.log.txt"])).toEqual({
    status: 0,
    stdout: "dev.2026-03-12.html, .log.html, .txt, .json (1 item, 1 attendee)\n",
    stderr: "",
  });
  expect(readdirSync(folder)).toHaveLength(5);
  expect(minutesAt(folder, "dev.2026-03-12.json")).toMatchObject({ channel: "#dev", date: "2026-03-12" });
});

test("names the cause for each bad file, does the others, and exits with 1", () => {
  const folder = scratch({ "chat.log": "18:00 <ana> hi", "good.log": LOG });
  const { status, stderr } = replay(folder, ["missing.log", "chat.log", "good.log", "--out", "out"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^bot: missing.log: no such file.*\nbot: chat.log: no meeting found.*--whole.*\n$/);
  expect(readdirSync(join(folder, "out"))).toHaveLength(4);
});

test("never overwrites an input, under any name", () => {
  const folder = scratch({ "a.txt": LOG, "b.log.txt": LOG });
  linkSync(join(folder, "a.txt"), join(folder, "b.json"));
  const { status, stdout } = replay(folder, ["a.txt", "b.log.txt", "--writers", "Text,JSON,TextLog"]);
  expect(status).toBe(0);
  expect(stdout).toContain("a.minutes.txt");
  for (const name of ["a.txt", "b.log.txt", "b.json"]) expect(readFileSync(join(folder, name), "utf8")).toBe(LOG);
});

test("gives every meeting a name of its own", () => {
  const folder = scratch({ "a/x.log": LOG + LOG, "b/x.log": LOG, "x.2.log": LOG.replace("Weekly", "Mine") });
  replay(folder, ["a/x.log", "b/x.log", "x.2.log", "--out", "out", "--writers", "JSON"]);
  expect(readdirSync(join(folder, "out")).sort()).toEqual(["x.2.json", "x.3.json", "x.4.json", "x.json"]);
  expect(minutesAt(folder, "out/x.2.json").title).toBe("Mine");
});

test("reads standard input, with the flags, and warns with line numbers", () => {
  const folder = scratch();
  const flags = ["--whole", "--channel", "#dev", "--date", "2026-03-12", "--zone", "Asia/Tokyo", "--quiet"];
  expect(replay(folder, ["-", ...flags], "\n18:00 <ana> #topc x")).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^standard input:2: warning: .*#topic\?\n$/),
  });
  expect(minutesAt(folder, "meeting.json")).toMatchObject({
    channel: "#dev",
    date: "2026-03-12",
    timeZone: "Asia/Tokyo",
  });
});

test("refuses standard input past the size limit", () => {
  expect(replay(scratch(), ["-"], Buffer.alloc(65 * 2 ** 20, "x"))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("64 MiB"),
  });
});

test.each([
  [[], "at least one log"],
  [["x", "--zone", "Mars"], "--zone: expected an IANA"],
  [["x", "--date", "12/03/2026"], "--date: expected"],
  [["x", "--writers", "Makrdown"], "did you mean Markdown?"],
])("%j is a usage error", (args, message) => {
  expect(replay(scratch(), args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("the progress bar fits a terminal, clears itself, and stays out of pipes", () => {
  vi.stubEnv("TERM", "xterm");
  const drawn = (isTTY: boolean) => {
    const writes: string[] = [];
    const progress = new Progress({ isTTY, columns: 36, write: (text) => writes.push(text) });
    progress.update(1, 4, "a\x1b-long-name.log");
    progress.clear();
    return writes;
  };
  expect(drawn(true)).toEqual([`\r${"█".repeat(6)}${"░".repeat(18)} 1/4 a?-lon\x1b[K`, "\r\x1b[K"]);
  expect(drawn(false)).toEqual([]);
  vi.unstubAllEnvs();
});

test.each([
  ["utf8", "[18:00] <bo> another day\n"],
  ["utf16le", "\ufeff[18:00] <bo> another day\r\n"],
  ["utf8", "Meeting started by bo at 18:00\n\n18:00:00 <bo> pasted below its minutes\n"],
])("a log that is in the way of an output stays, named or not: %s %j", (encoding, text) => {
  const folder = scratch({ "dev.log": LOG, "dev.txt": Buffer.from(text, encoding) });
  expect(replay(folder, ["dev.log"])).toMatchObject({ status: 0, stdout: expect.stringContaining(".minutes.txt") });
  expect(readFileSync(join(folder, "dev.txt"), encoding)).toBe(text);
});

test.each(["dev.log.txt", "dev.txt"])("replaying %s and all of its outputs again gives the same files", (name) => {
  const folder = scratch({ [name]: LOG + LOG });
  const writers = ["--writers", "HTML HTMLlog Text JSON Markdown ReST MediaWiki PmWiki"];
  const first = replay(folder, [name, ...writers]);
  const files = readdirSync(folder);
  expect(replay(folder, [name, ...writers])).toEqual(first);
  expect(replay(folder, [...files.filter((file) => /\.(?:txt|html|json)$/.test(file)), ...writers])).toEqual(first);
  expect(readdirSync(folder)).toEqual(files);
});

test("TextLog makes no copy of the log that it was replayed from", () => {
  const folder = scratch({ "dev.log.txt": LOG });
  expect(replay(folder, ["dev.log.txt", "--writers", "TextLog JSON"]).status).toBe(0);
  expect(readdirSync(folder)).toEqual(["dev.json", "dev.log.txt"]);
});

test("a MeetBot log keeps the channel of its minutes, however often it is replayed", () => {
  const folder = scratch({ "team.log.txt": LOG, "team.html": "<!DOCTYPE HTML><title>#dev: Weekly</title>" });
  for (const _ of ["over MeetBot's", "over ours"]) {
    replay(folder, ["team.log.txt"]);
    expect(minutesAt(folder, "team.json").channel).toBe("#dev");
  }
});
