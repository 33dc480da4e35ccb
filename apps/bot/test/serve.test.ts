import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { BIN, runCli } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

test("serves a folder on loopback until it is stopped, and refuses a port that is taken", async () => {
  const cwd = scratch({ "dev.log.txt": "18:00:00 <ana> #startmeeting Weekly", "bot.conf": "supybot.nick: bot" });
  const child = spawn(process.execPath, [BIN, "serve", ".", "--port", "0"], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [[line], [hint]] = await Promise.all([once(child.stdout, "data"), once(child.stderr, "data")]);
  const [url = "", port = ""] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(line) ?? [];
  expect(String(hint)).toContain("bot archive .");

  runCli(["archive", "."], { cwd });
  expect(await (await fetch(url)).text()).toContain("Weekly");
  expect((await fetch(`${url}bot.conf`)).status).toBe(404);
  const second = runCli(["serve", ".", "--port", port], { cwd });
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining("another program has that port") });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.each([
  [[], 2, "name one folder"],
  [[".", "--port", "65536"], 2, "--port: expected a number from 0 to 65535"],
  [["typo"], 1, "cannot serve typo: there is no such folder"],
])("bot serve %j says what is wrong", (args, status, message) => {
  const result = runCli(["serve", ...args], { cwd: scratch() });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
