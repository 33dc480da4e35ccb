import { expect, test } from "vitest";
import { runCli } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";
import manifest from "../package.json" with { type: "json" };

test("--version prints the version", () => {
  expect(runCli(["--version"])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test("every command in --help has help of its own, with examples", () => {
  const names = [...runCli(["--help"]).stdout.matchAll(/^ {2}(\w+) {3,}/gm)].map(([, name]) => name);
  expect(names).toHaveLength(10);
  for (const name of names)
    expect(runCli([name, "--help"]).stdout).toMatch(new RegExp(`^Usage: bot ${name}.*Examples?:`, "s"));
});

test.each([
  [["repaly"], 2, 'did you mean "bot replay"'],
  [["bot.conf"], 2, 'did you mean "bot run bot.conf"'],
  [["run", "--bogus"], 2, 'Try "bot run --help"'],
  [["run", "--log-level", "loud"], 2, "expected debug, info"],
  [["run", "absent.conf"], 1, "absent.conf: no such file"],
  [["run", "broken.conf"], 1, "broken.conf:1: supybot.flush: expected"],
  [["run", "empty.conf"], 1, "names no server"],
  [["run", "."], 1, "directory"],
  [["chat", "--dir", "empty.conf"], 1, "directory"],
])("bot %j ends with %i and a message, not a stack", (args, status, message) => {
  const result = runCli(args, { cwd: scratch({ "broken.conf": "supybot.flush: perhaps\n", "empty.conf": "" }) });
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});
