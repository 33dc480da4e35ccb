import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

const LOG = "18:00:00 <ana> #startmeeting\n18:00:05 <ana> #info café\n18:00:09 <ana> #endmeeting\n";

const conf = (...lines: string[]) =>
  `supybot.networks: net\n${lines.map((line) => `supybot.plugins.MeetBot.${line}\n`).join("")}`;

test("a log is read and written by its channel's settings, and flags outrank them", () => {
  const cwd = scratch({
    "home/bot.conf": conf(
      "writer_map: Text:.txt",
      String.raw`writer_map.\:net.#dev: Markdown:.md JSON:.json`,
      "timeZone.#dev: Asia/Tokyo",
      "input_codec.#dev: cp437",
    ),
    "logs/dev.log.txt": Buffer.from(LOG.replace("é", "\x82"), "latin1"),
    "logs/ops.log.txt": LOG,
  });
  const replay = (...args) => runCli(["replay", "--config", "home/bot.conf", "logs/dev.log.txt", ...args], { cwd });
  const minutesIn = (folder) => JSON.parse(readFileSync(join(cwd, folder, "dev.json"), "utf8"));

  expect(replay("logs/ops.log.txt", "--out", "a")).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(join(cwd, "a")).sort()).toEqual(["dev.json", "dev.md", "ops.txt"]);
  expect(minutesIn("a")).toMatchObject({ timeZone: "Asia/Tokyo", items: [{ text: "café" }] });
  expect(readdirSync(join(cwd, "home"))).toEqual(["bot.conf"]);

  replay("--out", "b", "--writers", "json", "--zone", "Europe/Oslo");
  expect(readdirSync(join(cwd, "b"))).toEqual(["dev.json"]);
  expect(minutesIn("b").timeZone).toBe("Europe/Oslo");
});

test("it writes the very files that the live bot wrote", () => {
  const cwd = scratch({
    "bot.conf": conf("logUrlPrefix: https://example.org/m", "filenamePattern: %(channel)s", "cssFile_minutes: my.css"),
    "my.css": "h1 { color: teal }",
  });
  runCli(["chat", "--dir", "."], { cwd, input: "#startmeeting Demo\n<bo> #action bo ships it\n#endmeeting\n" });
  const outputs = () =>
    [".txt", ".html", ".log.html", ".json"].map((ending) => readFileSync(join(cwd, `meetings/chat${ending}`), "utf8"));
  const live = outputs();
  expect(live[0]).toContain("https://example.org/m/chat.log.html");

  expect(runCli(["replay", "--config", "bot.conf", "meetings/chat.log.txt"], { cwd }).stdout).toContain("chat.html");
  expect(outputs()).toEqual(live);
});

test.each([
  ["missing.conf", /^bot: .*missing\.conf.*no such file/i],
  ["bad.conf", /^bot: .*bad\.conf.*2.*timeZone.*IANA/],
])("%s is refused with the cause, and nothing is written", (file, cause) => {
  const cwd = scratch({ "bad.conf": conf("timeZone: Mars/Olympus"), "dev.log.txt": LOG });
  const { status, stderr } = runCli(["replay", "--config", file, "dev.log.txt"], { cwd });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(cause) });
  expect(readdirSync(cwd)).toHaveLength(2);
});

test("a mistake elsewhere in the file is no obstacle", () => {
  const cwd = scratch({ "bot.conf": "supybot.flush: maybe\nsupybot.plugins.MeetBot: True\n", "dev.log.txt": LOG });
  expect(runCli(["replay", "--config", "bot.conf", "dev.log.txt"], { cwd })).toMatchObject({ status: 0, stderr: "" });
});
