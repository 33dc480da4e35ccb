import { existsSync } from "node:fs";
import { definePlugin, setting, types } from "@bot/core";
import { createTestBot, TestClock } from "@bot/core/testing";
import { expect, test } from "vitest";
import { Echo, pluginWith, probe, start } from "./support.js";

const waves = probe((chat) => chat.action("waves"));

test.each([
  ["assertResponse", ["ping", "pong"], ["ping", "pon"]],
  ["assertError", ["echo"], ["ping"]],
  ["assertError", ["echo", { matching: "missing" }], ["echo", { matching: "other" }]],
  ["assertNotError", ["ping"], ["echo"]],
  ["assertNotError", ["ping"], ["nothing"]],
  ["assertRegexp", ["ping", "^PO"], ["ping", /^PO/]],
  ["assertNotRegexp", ["ping", "x"], ["ping", "o"]],
  ["assertHelp", ["echo"], ["nonesuch"]],
  ["assertHelp", ["help echo"], ["echo hi"]],
  ["assertAction", ["probe"], ["echo waves"]],
  ["assertAction", ["probe", "waves"], ["probe", "bows"]],
  ["assertActionRegexp", ["probe", "^w"], ["echo waves", "^w"]],
  ["assertNoResponse", ["nothing"], ["ping"]],
])("%s passes %j and fails %j, showing the conversation", async (method, good, bad) => {
  const bot = await start({ plugins: [waves] });
  await bot[method](...good);
  await expect(bot[method](...bad)).rejects.toThrow(`<tester to #test> bot: ${good[0]}`);
});

test("a failure shows the error that the plugin threw", async () => {
  const bot = await start({ plugins: [probe(() => JSON.parse("{"))] });
  await expect(bot.assertNotError("probe")).rejects.toThrow("SyntaxError");
});

test("many bots run at once and share nothing", async () => {
  const bots = await Promise.all(
    Array.from({ length: 8 }, (_, index) => start({ settings: { snarfThrottle: index } })),
  );
  await bots[0].advance(5000);
  await Promise.all(bots.map((bot, index) => bot.assertResponse("config snarfThrottle", `${index}.0`)));
  expect(bots[0].clock.now() - bots[1].clock.now()).toBe(5000);
});

test("commands go in private without a channel, and the directory goes with the bot", async () => {
  let directory = "";
  {
    await using bot = await createTestBot({ plugins: [Echo] });
    directory = bot.directory;
    expect(await bot.getMsg("list")).toMatchObject({ target: "tester", text: "Config, Echo, Misc, and Owner" });
  }
  expect(existsSync(directory)).toBe(false);
});

test("a temporary setting ends with its work, even one that fails", async () => {
  const bot = await start({ settings: { "commands.nested.maximum": 4 } });
  const work = bot.withSettings({ "commands.nested": false, "commands.nested.maximum": 2 }, async () => {
    await bot.assertResponse("echo [ping]", "[ping]");
    throw new Error("failed");
  });
  await expect(work).rejects.toThrow("failed");
  await bot.assertResponse("echo [config commands.nested.maximum]", "4");
});

test("a wrong setting or a plugin that cannot load fails the set-up with the reason", async () => {
  await expect(createTestBot({ settings: { snarfThrotle: 1 } })).rejects.toThrow("snarfThrottle");
  await expect(createTestBot({ plugins: [pluginWith(() => Promise.reject(new Error("no key")))] })).rejects.toThrow(
    "no key",
  );
});

test("assertDocumented names what has no help", async () => {
  const settings = { size: setting(types.integer, { default: 1 }) };
  const bot = await start({
    plugins: [
      definePlugin({
        name: "Bare",
        help: "",
        settings,
        setup: (plugin) => plugin.command("x", { help: " " }, () => {}),
      }),
    ],
  });
  expect(() => bot.assertDocumented()).toThrow("the plugin Bare, the command x, supybot.plugins.Bare.size");
});

test("the clock fires timers in order, each at its own time", async () => {
  const clock = new TestClock(0);
  const fired: number[] = [];
  const note = () => fired.push(clock.now());
  clock.after(30, note);
  clock.after(10, () => clock.after(5, note));
  clock.after(20, note)();
  clock.after(99, note);
  await clock.advance(50);
  expect([fired, clock.now()]).toEqual([[15, 30], 50]);
});

test("a crash passes no assertion, unless the test allows it", async () => {
  const crashes = probe((chat) => {
    if (chat.channel) chat.reply("so far so good");
    JSON.parse("{");
  });
  const bot = await start({ plugins: [crashes] });
  await expect(bot.assertNotError("probe")).rejects.toThrow("SyntaxError");
  await expect(bot.assertError("probe", { to: "bot" })).rejects.toThrow("other than a CommandError");
  await bot.assertError("probe", { to: "bot", mayCrash: true });
});

test("a handler that waits on the clock can be stepped through", async () => {
  const slow = pluginWith((plugin) =>
    plugin.command("slow", { help: "" }, async (_, chat) => {
      await new Promise((resolve) => plugin.after(1000, resolve));
      chat.reply("done");
    }),
  );
  const bot = await start({ plugins: [slow] });
  bot.feedMsg("@slow");
  await bot.clock.advance(999);
  expect(bot.takeReplies()).toEqual([]);
  await bot.clock.advance(1);
  expect(bot.takeReplies()).toMatchObject([{ text: "done" }]);
});
