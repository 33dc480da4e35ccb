import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { inspectBot } from "@bot/core";
import { createTestBot } from "@bot/core/testing";
import { plugins } from "@bot/plugins";
import { scriptedPrompter } from "@bot/registry";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { readAnswers } from "../src/init/answers.js";
import { runWizard } from "../src/init/wizard.js";
import { cli } from "./support/cli.js";

const NETWORK = ["--server", "localhost:6667", "--nick", "robo", "--channels", "#dev", "--prefix", "!"];
const WEATHER = `import { definePlugin, setting, types } from "@bot/core";
export default definePlugin({
  name: "Weather",
  help: "Tells the weather.",
  settings: { days: setting(types.positiveInteger, { required: true, help: "How far to look ahead." }) },
  setup() {},
});`;

async function wizard(folder, flags, typed) {
  const prompter = scriptedPrompter(typed);
  const { report } = await runWizard(readAnswers([folder, ...flags], {}), prompter);
  const files = await inspectBot({ file: join(folder, "bot.conf"), plugins });
  const value = (name) => files.settings.find(name).value.text({}, { reveal: true });
  return { said: report.join("\n"), asked: prompter.transcript.join("\n"), files, value };
}

test("asks again, with the reason, after each wrong answer", async () => {
  const folder = scratch();
  const { asked, value, files } = await wizard(
    folder,
    [],
    [
      ...["my.net", "my net", "home"],
      ...["localhost:abc", "localhost:6697", ""],
      ...["9lives", "robo"],
      ...["y", "", "sasl secret"],
      ...["dev", "#dev, #ops"],
      "",
      ...["Alrm", ""],
      ...["", "ana", "secret one", "secret two", "ab", "ab", "", "ana", "s3cret", "s3cret", "ana_account"],
    ],
  );
  for (const reason of [
    "without dots",
    "one word",
    "a server such as",
    "a nick:",
    "as in #dev",
    "Did you mean Alarm?",
  ]) {
    expect(asked).toContain(reason);
  }
  expect(asked).toMatch(/An answer is needed.*The two differ.*at least 3 characters/s);
  expect(files.problems).toEqual([]);
  expect(
    ["servers", "ssl", "channels", "sasl.username", "sasl.password"].map((name) => value(`networks.home.${name}`)),
  ).toEqual(["localhost:6697", "True", "#dev #ops", "robo", "sasl secret"]);
  expect(files.users.list()).toMatchObject([{ name: "ana", accounts: [{ network: "home", name: "ana_account" }] }]);
  expect(statSync(join(folder, "bot.conf")).mode & 0o777).toBe(0o600);
  expect(readFileSync(join(folder, "bot.conf"), "utf8")).toContain("# The bot's nick.\nsupybot.nick: robo\n");
});

test("the owner is recognised by password and by services account, and nobody else is", async () => {
  const directory = scratch();
  await wizard(directory, [...NETWORK, "--no-tls"], ["n", "", "ana", "s3cret", "s3cret", "ana_account"]);
  await using bot = await createTestBot({ directory, catalog: plugins });
  await bot.assertError("config nick other", { from: "ana" });
  await bot.assertNotError("config nick other", { from: "anyone", account: "ana_account" });
  await bot.assertNotError("identify ana s3cret", { from: "ana" });
  await bot.assertNotError("config nick robo", { from: "ana" });
});

test("runs a plugin's own step, also for a dependency, and otherwise asks for what is required", async () => {
  const folder = scratch({ "plugins/weather.ts": WEATHER });
  const kodi = ["localhost:8080", "", "", "", ""];
  const typed = ["", "n", "bookmark weather", ...kodi, "", "0", "3", "ana", "s3cret", "s3cret", ""];
  const { value, asked } = await wizard(folder, NETWORK, typed);
  expect(asked).toMatch(/weather +Tells the weather/);
  expect(["Kodi", "Bookmark", "Kodi.address", "Weather.days"].map((name) => value(`plugins.${name}`))).toEqual([
    "True",
    "True",
    "localhost:8080",
    "3",
  ]);
  expect(value("networks.local.ssl")).toBe("False");
});

test("writes nothing if the input ends early", async () => {
  const folder = scratch();
  await expect(wizard(folder, NETWORK, ["", "n", "", "ana", "s3cret"])).rejects.toThrow("The input ended");
  expect(readdirSync(folder)).toEqual([]);
});

test("replaces a file only when told to, and keeps every old one and the owner", async () => {
  const folder = scratch({ "bot.conf": "supybot.nick: old\n" });
  await expect(wizard(folder, NETWORK, [""])).rejects.toThrow("Nothing was changed");
  expect(await cli(folder, ["init", ...NETWORK])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--force"),
  });
  expect(readdirSync(folder)).toEqual(["bot.conf"]);

  await wizard(folder, NETWORK, ["y", "", "n", "", "ana", "s3cret", "s3cret", ""]);
  const { said, files } = await wizard(folder, [...NETWORK, "--force"], ["", "n", ""]);
  expect(said).toContain("bot.conf.2.bak");
  expect(files.users.list()).toHaveLength(1);
  expect(readFileSync(join(folder, "bot.conf.bak"), "utf8")).toBe("supybot.nick: old\n");
});

test("flags answer everything, and the result passes bot check", async () => {
  const folder = scratch({ "plugins/weather.ts": WEATHER });
  const env = { BOT_OWNER_PASSWORD: "owner secret", BOT_SASL_PASSWORD: "sasl secret" };
  const flags = [
    "--tls",
    "--sasl",
    "robo",
    "--owner",
    "ana",
    "--plugins",
    "Alarm,Weather",
    "--set",
    "plugins.Weather.days=2",
  ];
  const made = await cli(folder, ["init", ...NETWORK, ...flags], { env });
  expect(made).toMatchObject({ status: 0, stderr: "" });
  expect(made.stdout).toContain("/msg robo identify ana PASSWORD");
  expect(await cli(folder, ["check"])).toEqual({ status: 0, stdout: "bot.conf: no problems\n", stderr: "" });
  expect(readFileSync(join(folder, "conf/users.conf"), "utf8")).not.toContain("owner secret");
});

test.each([
  [[], "--server HOST:PORT"],
  [["--server", "localhost:abc"], "a server such as"],
  [[...NETWORK, "--owner", "ana"], "BOT_OWNER_PASSWORD"],
  [[...NETWORK, "--sasl", "robo"], "BOT_SASL_PASSWORD"],
  [[...NETWORK, "--plugins", "Weather"], "--set supybot.plugins.Weather.days=VALUE"],
  [[...NETWORK, "--set", "nik=x"], "Did you mean"],
  [[...NETWORK, "--set", "directories.conf=etc"], "move users.conf"],
])("without a terminal, %j ends at once and says what is missing", async (flags, message) => {
  const folder = scratch({ "plugins/weather.ts": WEATHER });
  expect(await cli(folder, ["init", ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readdirSync(folder)).toEqual(["plugins"]);
});
