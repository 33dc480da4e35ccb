import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BASE, itemsOf, MINUTE, meetBot, minutesOf, read, talk } from "./helpers.js";

test.each(["listmeetings", "savemeetings", "addchair #test test bo", "deletemeeting #test test", "recent"])(
  "%s is for admins",
  async (command) => {
    const bot = await meetBot();
    await talk(bot, ["bo: #startmeeting"]);
    await bot.assertError(command, { from: "bo", matching: /admin/ });
  },
);

test("listmeetings and savemeetings cover every channel", async () => {
  const bot = await meetBot();
  await bot.assertResponse("savemeetings", "Saved 0 meetings.");
  await talk(bot, ["ana: #startmeeting", "ana: #info so far"]);
  await talk(bot, ["bo: #startmeeting"], { to: "#side" });
  await bot.assertResponse(
    "listmeetings",
    "(#test, test) since 2030-01-07 12:00 UTC, chairs: ana; (#side, test) since 2030-01-07 12:00 UTC, chairs: bo",
  );
  await bot.assertResponse("savemeetings", "Saved 2 meetings.");
  expect(minutesOf(bot)).toMatchObject({ ended: false, items: [{ text: "so far" }] });
});

test("savemeetings does not claim a meeting that it could not save", async () => {
  const bot = await meetBot({ logFileDir: "blocked/meetings" }, { files: { blocked: "a file" } });
  await talk(bot, ["ana: #startmeeting"]);
  await bot.assertError("savemeetings", { to: "bot", matching: /Saved 0 meetings\. I cannot save \(#test, test\)/ });
});

test("addchair makes a chair who lasts through a restart", async () => {
  const bot = await meetBot();
  await bot.assertResponse("addchair #test test bo", "Error: Meeting on channel #test, network test not found");
  await talk(bot, ["ana: #startmeeting"]);
  await bot.assertResponse("addchair #TEST Test bo", "Chair added: bo on (#test, test).");
  await bot.restart();
  await talk(bot, ["bo: #agreed yes", "bo: #endmeeting"]);
  expect(itemsOf(bot)).toEqual(["agreed yes"]);
});

test.each([
  ["", true],
  [" False", false],
])("deletemeeting%s ends a meeting for good, and keeps its log", async (option, hasMinutes) => {
  const bot = await meetBot();
  await talk(bot, ["ana: #startmeeting", "ana: #info kept"]);
  expect(await talk(bot, [`tester: deletemeeting #test test${option}`], { to: "bot" })).toContain(
    "Deleted: meeting on (#test, test).",
  );
  expect(existsSync(join(bot.directory, `${BASE}.html`))).toBe(hasMinutes);
  expect(read(bot, `${BASE}.log.txt`)).toContain("#info kept");
  await bot.restart();
  await bot.assertResponse("listmeetings", "No currently active meetings.");
});

test("recent keeps the last ten, through a restart", async () => {
  const bot = await meetBot({ writer_map: "Text:.txt" });
  await bot.assertResponse("recent", "No recent meetings in internal state.");
  for (let count = 0; count < 11; count++) await talk(bot, ["a: #startmeeting", "a: #endmeeting"], { to: `#${count}` });
  await bot.restart();
  const { text } = await bot.assertNotError("recent");
  expect(text.match(/#\d+/g)).toEqual(["#10", "#9", "#8", "#7", "#6", "#5", "#4", "#3", "#2", "#1"]);
});

test("recent reads the first format of its file", async () => {
  const file = '{"formatVersion":1,"value":[{"network":"net","channel":"#dev","chair":"ana","time":86400000}]}';
  const bot = await meetBot({}, { files: { "data/MeetBot/recent.json": file } });
  await bot.assertResponse("recent", "(#dev, net) 1970-01-02 00:00 UTC by ana");
});

test("minutes links to what is written so far, unless the meeting is restricted", async () => {
  const bot = await meetBot({ logUrlPrefix: "https://example.org/", filenamePattern: "%(meetingname)s" });
  await bot.assertError("minutes", { matching: "No meeting is running" });
  await talk(bot, ["ana: #startmeeting", "ana: #endmeeting", "ana: #startmeeting"]);
  await bot.assertError("minutes", { matching: "#save" });
  await talk(bot, ["ana: #save", "ana: #meetingname Docs"]);
  await bot.assertResponse("minutes", "Minutes so far: https://example.org/docs.html", { from: "late" });
  await talk(bot, ["ana: #restrictlogs"]);
  await bot.assertError("minutes", { matching: "restricted" });
});

test("pingall calls everyone, but not again and again", async () => {
  const bot = await meetBot();
  await talk(bot, ["bo: hi"]);
  expect(await talk(bot, ["ana: @pingall We start"])).toEqual(["We start", "ana bo", "We start"]);
  await bot.assertError("pingall again", { matching: "5 minutes" });
  await bot.advance(5 * MINUTE);
  await bot.assertResponse("pingall again", "again");
});

test("a meeting that was deleted without minutes is not in the archive", async () => {
  const bot = await meetBot({ archive: true });
  await talk(bot, ["bo: #startmeeting Spam", "bo: #action bo spams", "bo: #save"]);
  await talk(bot, ["tester: deletemeeting #test test False"], { to: "bot" });
  await bot.restart();
  await bot.assertResponse("todo bo", "bo has no open action items.");
});

test("the minutes that were saved before a restart are linked after it", async () => {
  const bot = await meetBot({ logUrlPrefix: "https://example.org/" });
  await talk(bot, ["ana: #startmeeting", "ana: #save"]);
  await bot.restart();
  await bot.assertRegexp("minutes", /https:\S+12\.00\.html$/);
});
