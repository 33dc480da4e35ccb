import { existsSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { replayFile } from "@bot/meeting";
import { expect, test } from "vitest";
import { BASE, errorsOf, itemsOf, MINUTE, meetBot, minutesOf, read, talk, topicsSet } from "./helpers.js";

const self = (bot) => bot.bot.networks.get("test").self;
const kick = (bot) => bot.emit({ type: "kick", from: bot.sender("op"), channel: "#test", nick: "bot", reason: "" });
const rejoin = (bot) => bot.emit({ type: "join", from: self(bot), channel: "#test" });
const disconnect = (bot) => bot.emit({ type: "disconnected", reason: "Ping timeout" });

const interruptions = {
  "a restart": (bot) => bot.restart({ downtime: MINUTE }),
  async "a reload"(bot) {
    await bot.advance(MINUTE);
    await bot.bot.plugins.reload("MeetBot");
  },
  async "a lost connection"(bot) {
    disconnect(bot);
    await bot.advance(MINUTE);
    bot.emit({ type: "connected" });
    rejoin(bot);
  },
  async "a kick"(bot) {
    kick(bot);
    await bot.advance(MINUTE);
    rejoin(bot);
  },
  async "a reload while the connection is lost"(bot) {
    disconnect(bot);
    await bot.advance(MINUTE / 2);
    await bot.bot.plugins.reload("MeetBot");
    await bot.advance(MINUTE / 2);
    bot.emit({ type: "connected" });
    rejoin(bot);
  },
};

test.each(Object.entries(interruptions))("a meeting goes on after %s, with one gap", async (_, interrupt) => {
  const bot = await meetBot();
  bot.emit({ type: "topic", from: bot.sender("op"), channel: "#test", topic: "Welcome" });
  await talk(bot, ["ana: #startmeeting", "ana: #chair bo", "ana: #topic Release", "ana: #action ana ship"]);
  await interrupt(bot);
  await talk(bot, ["bo: #agreed still a chair", "bo: #endmeeting"]);

  expect(itemsOf(bot)).toEqual(["topic Release", "action ana ship", "agreed still a chair"]);
  expect(minutesOf(bot).gaps).toMatchObject([{ from: "12:00:00", to: "12:01:00" }]);
  expect(bot.transcript.filter((line) => line.includes("The meeting goes on"))).toHaveLength(1);
  expect(topicsSet(bot).at(-1)).toBe("Welcome");
  expect(replayFile(join(bot.directory, `${BASE}.log.txt`)).value[0].minutes).toEqual(minutesOf(bot));
  expect(errorsOf(bot)).toEqual([]);
});

test("a meeting that the bot cannot get back to is saved, and its links wait for the bot", async () => {
  const bot = await meetBot({ idleMinutes: 2, idleGraceMinutes: 1 });
  await talk(bot, ["ana: #startmeeting", "ana: #info kept"]);
  kick(bot);
  expect(await bot.advance(4 * MINUTE)).toEqual([]);
  expect(minutesOf(bot)).toMatchObject({ ended: true, gaps: [{ from: "12:00:00", to: "12:03:00" }] });
  rejoin(bot);
  expect(bot.takeReplies().map(({ text }) => text.split(/:| \w{3} /)[0])).toEqual([
    "Meeting ended",
    "Minutes",
    "Minutes (text)",
    "Log",
  ]);
});

test("an old topic is not restored hours later", async () => {
  const bot = await meetBot({ idleMinutes: 1, idleGraceMinutes: 0 });
  await talk(bot, ["ana: #startmeeting", "ana: #topic Release"]);
  kick(bot);
  await bot.advance(120 * MINUTE);
  rejoin(bot);
  expect(topicsSet(bot)).toEqual(["Release"]);
});

test("what the bot says while it is out of the channel is not in the log", async () => {
  const bot = await meetBot();
  await talk(bot, ["ana: #startmeeting"]);
  kick(bot);
  bot.bot.networks.get("test").say("#test", "unheard");
  expect(read(bot, `${BASE}.log.txt`)).not.toContain("unheard");
});

test.skipIf(!existsSync("/dev/full"))("a full disk is told, and the links come once there is room", async () => {
  const bot = await meetBot();
  await talk(bot, ["ana: #startmeeting"]);
  const log = join(bot.directory, `${BASE}.log.txt`);
  renameSync(log, `${log}.aside`);
  symlinkSync("/dev/full", log);
  const said = await talk(bot, ["ana: #info one", "ana: #info two", "ana: #endmeeting"]);
  expect(said).toEqual([expect.stringMatching(/^I cannot write the meeting's log: .*kept in memory/)]);
  expect(errorsOf(bot)).toEqual([expect.stringContaining("(#test, test)")]);

  renameSync(`${log}.aside`, log);
  expect((await bot.advance(3000)).map(({ text }) => text)).toContainEqual(expect.stringMatching(/^Minutes: /));
  expect(itemsOf(bot)).toEqual(["info one", "info two"]);
});

test("a logFileDir that cannot be made can be mended during the meeting", async () => {
  const bot = await meetBot({ logFileDir: "blocked/meetings" }, { files: { blocked: "a file" } });
  expect(await talk(bot, ["ana: #startmeeting", "ana: #info kept"])).toContainEqual(
    expect.stringMatching(/cannot write/),
  );
  await bot.assertNotError("config plugins.MeetBot.logFileDir meetings");
  await talk(bot, ["ana: #endmeeting"]);
  expect(itemsOf(bot)).toEqual(["info kept"]);
});

test("damaged state files are reported, and harm no other meeting", async () => {
  const bot = await meetBot();
  await talk(bot, ["ana: #startmeeting", "ana: #info kept"]);
  for (const name of ["running/0.meeting", "recent.json"])
    writeFileSync(join(bot.directory, "data/MeetBot", name), "{");
  await bot.restart();
  await talk(bot, ["ana: #endmeeting"]);
  expect(itemsOf(bot)).toEqual(["info kept"]);
  expect(errorsOf(bot)).toEqual([expect.stringContaining("0.meeting")]);
  expect((await talk(bot, ["ana: #startmeeting"]))[0]).toMatch(/^Meeting started/);
  await bot.assertError("recent", { matching: /recent\.json/ });
  rmSync(join(bot.directory, "data/MeetBot/recent.json"));
  await bot.assertNotError("recent");
});
