import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

const LOG = "18:00:00 <ana> #startmeeting Weekly\n18:00:01 <ana> #agreed ship it\n18:00:02 <ana> #endmeeting";

test("builds a site with its search scripts, and then has nothing to do", () => {
  const cwd = scratch({ "m/dev.2026-01-05.log.txt": LOG, "m/b.log.txt": LOG.replace("agreed", "restrictlogs") });
  const args = ["archive", "m", "--title", "Our minutes"];
  expect(runCli(args, { cwd })).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^m.index.html: 1 meeting, and 1 restricted and left out \(1 new or changed/),
  });
  expect(readFileSync(join(cwd, "m/index.html"), "utf8")).toContain("<title>Our minutes</title>");
  expect(readFileSync(join(cwd, "m/browse/search/search.js"), "utf8")).toContain('from"./minisearch.js"');
  expect(readFileSync(join(cwd, "m/browse/search/minisearch.js"), "utf8")).toContain(
    "export { MiniSearch as default }",
  );
  expect(runCli(args, { cwd }).stdout).toContain("(up to date)");
});

test("reports and skips an unreadable meeting, which fails the run only under --strict", () => {
  const cwd = scratch({ "dev.log.txt": LOG, "bad.json": "{" });
  const stderr = expect.stringMatching(/^bad.json: warning: not JSON/);
  expect(runCli(["archive", ".", "--quiet"], { cwd })).toMatchObject({ status: 0, stdout: "", stderr });
  expect(existsSync(join(cwd, "index.html"))).toBe(true);
  expect(runCli(["archive", ".", "--strict"], { cwd })).toMatchObject({ status: 1, stderr });
});

test.each([
  [[], 2, "name one folder"],
  [[".", "--url", "example.org"], 2, "--url: expected an address"],
  [["typo"], 1, "typo: no such file or directory"],
  [["file"], 1, "not a directory"],
])("bot archive %j says what is wrong", (args, status, message) => {
  const result = runCli(["archive", ...args], { cwd: scratch({ file: "" }) });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
