import { appendFileSync, chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { definePlugin, setting, types } from "@bot/core";
import { describe, expect, test } from "vitest";
import { start, usersFile } from "./support.js";

const Shop = definePlugin({
  name: "Shop",
  help: "Has settings.",
  settings: {
    size: setting(types.integer, { default: 1, scope: "channel", help: "The size." }),
    folder: setting(types.path, { default: "", scope: "channel", help: "A path." }),
    token: setting(types.password, { default: "", scope: "channel", help: "A secret." }),
  },
  setup() {},
});

const open = (settings = {}) =>
  start({ plugins: [Shop], settings, files: usersFile({ opal: ["#test,op"], adam: ["admin"] }) });
const saved = (bot) => readFileSync(join(bot.directory, "bot.conf"), "utf8");

describe("saving", () => {
  test("a change is on disk when it is acknowledged, beside an edit made by hand", async () => {
    const bot = await open();
    appendFileSync(join(bot.directory, "bot.conf"), "# by hand\nsupybot.plugins.Gone.key: kept\n");
    bot.feedMsg("@config plugins.Shop.size 2");
    expect(bot.takeReplies()).toHaveLength(1);
    expect(saved(bot)).toContain("supybot.plugins.Shop.size: 2\n");
    expect(saved(bot)).toContain("# by hand\nsupybot.plugins.Gone.key: kept\n");
  });

  test("with flush off, it waits for `flush` or the end", async () => {
    const bot = await open({ flush: false });
    await bot.assertNotError("config plugins.Shop.size 2");
    await bot.advance(5000);
    expect(saved(bot)).not.toContain("size");
    await bot.assertNotError("flush");
    expect(saved(bot)).toContain("size: 2");
    await bot.assertNotError("config plugins.Shop.size 3");
    await bot.restart();
    expect(saved(bot)).toContain("size: 3");
  });

  test("a change that cannot be saved is refused and undone, and works once it can", async () => {
    const bot = await open();
    const [file, text] = [join(bot.directory, "bot.conf"), saved(bot)];
    rmSync(file);
    mkdirSync(file);
    expect(await bot.say("@config plugins.Shop.size 2")).toMatchObject([
      { text: expect.stringMatching(/^Error: I could not save/) },
    ]);
    await bot.assertResponse("config plugins.Shop.size", "1");
    rmSync(file, { recursive: true });
    writeFileSync(file, text);
    await bot.assertNotError("config plugins.Shop.size 2");
  });

  test("a reload of a broken file names the line and keeps the values", async () => {
    const bot = await open({ "plugins.Shop.size": 2 });
    writeFileSync(join(bot.directory, "bot.conf"), saved(bot).replace("size: 2", "size: two"));
    await bot.assertError("config reload", { matching: /bot\.conf:\d+: supybot.plugins.Shop.size/ });
    await bot.assertResponse("config plugins.Shop.size", "2");
  });
});

test("explain gives the value, its scope, and what it overrides", async () => {
  const bot = await open({ "plugins.Shop.size": 2 });
  await bot.assertNotError("config channel plugins.Shop.size 3");
  await bot.assertRegexp(
    "config explain plugins.Shop.size",
    /is 3 \(for #test on test, .*overrides 2 \(for everywhere, line.*overrides 1 \(the default\)/,
  );
  await bot.assertResponse("config plugins.Shop.size", "Global: 2; #test @ test: 3");
  await bot.assertResponse("echo [config plugins.Shop.size]", "3");
});

test("resetting a channel also removes Limnoria's copy of its value, but no value that differs", async () => {
  const bot = await open({ "plugins.Shop.size.#test": 5 });
  for (const [own, after] of [
    [6, "5"],
    [5, "1"],
  ]) {
    await bot.assertNotError(`config channel plugins.Shop.size ${own}`);
    await bot.assertNotError("config reset channel plugins.Shop.size");
    await bot.assertResponse("config channel plugins.Shop.size", `${after}`);
  }
});

test.each([
  ["opal", "config channel plugins.Shop.size 2", true],
  ["opal", "config plugins.Shop.size.#test 2", true],
  ["opal", "config channel #other plugins.Shop.size 2", false],
  ["opal", "config channel #test plugins.Shop.size.#other 2", false],
  ["opal", "config plugins.Shop.size 2", false],
  ["opal", "config network plugins.Shop.size 2", false],
  ["opal", "config setdefault plugins.Shop.size", false],
  ["opal", "config channel plugins.Shop.folder /etc", false],
  ["opal", "config reset channel plugins.Shop.folder", false],
  ["opal", "config channel plugins.Shop.token", false],
  ["adam", "config channel plugins.Shop.size 2", false],
  ["adam", "config export copy.conf", false],
  ["tester", "config channel plugins.Shop.folder here", true],
])("%s: %s is allowed: %s", async (from, command, allowed) => {
  const bot = await open({ "plugins.Shop.token": "global-secret" });
  await (allowed ? bot.assertNotError(command, { from }) : bot.assertError(command, { from }));
});

test("with allowShell off, chat can name no path and cannot turn it on", async () => {
  const bot = await open({ "commands.allowShell": false });
  for (const command of [
    "config directories.plugins /tmp",
    "config commands.allowShell on",
    "config setdefault commands.allowShell",
    "config export x",
    "load left-pad",
  ]) {
    await bot.assertError(command, { matching: "allowShell is off" });
  }
});

test("a secret reaches no channel, log or export", async () => {
  const bot = await open();
  await bot.assertNotError("config plugins.Shop.token pearl-diver", { to: "bot" });
  for (const verb of ["", "channel", "network", "help", "explain", "default", "search", "list"]) {
    for (const from of ["tester", "opal", "stranger"])
      await bot.getMsg(`echo [config ${verb} plugins.Shop.token]`, { from });
  }
  await bot.assertNotError("config export copy.conf");
  await bot.assertError("config export bot.conf");
  const told = bot.requests.filter((request) => "text" in request && request.text.includes("pearl-diver"));
  expect(told.map((request) => request.target)).toEqual(["tester", "tester", "tester"]);
  expect(JSON.stringify(bot.logs) + readFileSync(join(bot.directory, "copy.conf"))).not.toContain("pearl-diver");
});

test("the essential plugins are documented", async () => {
  const bot = await start({ plugins: ["Owner", "Misc", "Config"] });
  expect(() => bot.assertDocumented()).not.toThrow();
  expect(bot.bot.settings.search("").filter(({ kind, help }) => kind === "setting" && !help)).toEqual([]);
});

test("a short secret is masked as a word, and a long one anywhere", async () => {
  const { bot } = await open({ "plugins.Shop.token": "tea", "networks.test.password": "pearldiver" });
  expect(bot.mask("the team's key=tea, xpearldiverx")).toBe("the team's key=********, x********x");
});

test("several channels are read and set at once, or not at all", async () => {
  const bot = await open();
  await bot.assertNotError("config channel #a,#b plugins.Shop.size 2");
  await bot.assertError("config channel #test,#a plugins.Shop.size 3", { from: "opal" });
  await bot.assertResponse("config channel #a,#b,#test plugins.Shop.size", "#a: 2; #b: 2; #test: 1");
});

test("searchhelp looks in the help, and search does not", async () => {
  const bot = await open();
  await bot.assertResponse("config searchhelp the size.", "supybot.plugins.Shop.size");
  await bot.assertRegexp("config search the size.", "No setting");
});

test("saving a secret into a file that everybody may read is logged", async () => {
  const bot = await start();
  chmodSync(join(bot.directory, "bot.conf"), 0o644);
  await bot.assertNotError("config networks.test.channels #test #more", { to: "bot" });
  expect(bot.logs.at(-1).level).toBe("info");
  await bot.assertNotError("config networks.test.password hunter22", { to: "bot" });
  expect(bot.logs.at(-1)).toMatchObject({
    level: "warning",
    message: expect.stringContaining("networks.test.password"),
  });
});
