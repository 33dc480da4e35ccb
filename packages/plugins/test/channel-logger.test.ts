import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { replayFile } from "@bot/meeting";
import { expect, test } from "vitest";
import { botWith, fileOf } from "./people.js";

const ROOT = "logs/ChannelLogger";
const LOG = `${ROOT}/test/#test/#test.log`;

function loggingBot(settings = {}) {
  const named = Object.entries(settings).map(([name, value]) => [`plugins.ChannelLogger.${name}`, value]);
  return botWith(["ChannelLogger", "Admin", "Channel", "User"], {
    now: new Date(2030, 0, 7, 23, 59),
    settings: Object.fromEntries(named),
  });
}

/** The lines that `work` adds to the log of #test. */
async function logged(bot, work) {
  const start = fileOf(bot, LOG).length;
  await work();
  return fileOf(bot, LOG).slice(start).split("\n").slice(0, -1);
}

function logFiles(bot) {
  return readdirSync(bot.directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".log"))
    .map((entry) => relative(join(bot.directory, ROOT), join(entry.parentPath, entry.name)))
    .sort();
}

test("lines are as Limnoria writes them", async () => {
  const bot = await loggingBot();
  const [from, channel, channels] = [bot.sender("ana"), "#test", ["#test"]];
  const lines = await logged(bot, async () => {
    await bot.say("\x02hello\x02\r\n<boss> forged", { from: "ana" });
    await bot.say("waves", { from: "ana", kind: "action" });
    await bot.say("hear ye", { from: "ana", kind: "notice" });
    await bot.say("@ping", { from: "ana" });
    await bot.say("not in a channel", { from: "ana", to: "bot" });
    bot.emit({ type: "topic", from, channel, topic: "Tea" });
    bot.emit({ type: "mode", from, channel, modes: "+vv", args: ["vera", "adm"] });
    bot.emit({ type: "mode", from, channel, modes: "+k", args: ["sesame"] });
    bot.emit({ type: "kick", from, channel, nick: "vera", reason: "out" });
    bot.emit({ type: "part", from, channel, reason: "" });
    bot.emit({ type: "nick", from, channels, newNick: "bo" });
    bot.emit({ type: "quit", from, channels, reason: "Bye" });
  });
  expect(lines).toEqual(
    [
      "*** ana <ana!ana@ana.test> has joined #test",
      "<ana> hello  <boss> forged",
      "* ana waves",
      "-ana- hear ye",
      "<ana> @ping",
      "<bot> pong",
      '*** ana changes topic to "Tea"',
      "*** ana sets mode: +vv vera adm",
      "*** ana sets mode: +k ********",
      "*** vera was kicked by ana (out)",
      "*** ana <ana!ana@ana.test> has left #test",
      "*** ana is now known as bo",
      "*** ana <ana!ana@ana.test> has quit IRC (Bye)",
    ].map((line) => `2030-01-07T23:59:00  ${line}`),
  );
});

test("ignored people are logged; passwords, [nolog] lines and those who opt out are not", async () => {
  const bot = await loggingBot({ timestamp: false });
  await bot.say("@admin ignore add stranger");
  await bot.say("@channel capability add boss -logChannelMessages");
  const lines = await logged(bot, async () => {
    await bot.say("@identify vera vera-pass", { from: "stranger" });
    await bot.say("[nolog] between us", { from: "vera" });
    await bot.say("off the record", { from: "boss" });
  });
  expect(lines).toEqual([
    "<stranger> @identify ********",
    "<vera> -= THIS MESSAGE NOT LOGGED =-",
    "<boss> -= THIS MESSAGE NOT LOGGED =-",
  ]);
});

test("a log replays as a meeting, across midnight", async () => {
  const bot = await loggingBot();
  await bot.say("#startmeeting Weekly", { from: "vera" });
  await bot.say("#topic Tea", { from: "vera" });
  await bot.say("@ping", { from: "late" });
  await bot.advance(120_000);
  await bot.say("#action late buys tea", { from: "vera" });
  await bot.say("#endmeeting", { from: "vera" });
  const result = replayFile(join(bot.directory, LOG));
  expect(result.value?.[0].minutes).toMatchObject({
    channel: "#test",
    owner: "vera",
    items: [
      { type: "topic", text: "Tea", time: "23:59:00" },
      { type: "action", text: "late buys tea", time: "00:01:00", assignees: ["late"] },
    ],
  });
});

test.for([
  [{ rotateLogs: true }, ["test/#test/#test.2030-01-07.log", "test/#test/#test.2030-01-08.log"]],
  [{ directories: false, rotateLogs: true, filenameTimestamp: "../%Y" }, ["#test...2030.log"]],
  [{ "directories.network": false, "directories.timestamp": true }, ["#test/January/#test.log"]],
  [{ "directories.timestamp": true, "directories.timestamp.format": "../%Y/%m" }, ["test/#test/2030/01/#test.log"]],
  [{ enable: false }, []],
])("files with %o", async ([settings, expected]) => {
  const bot = await loggingBot(settings);
  await bot.advance(120_000);
  await bot.say("hello");
  expect(logFiles(bot)).toEqual(expected);
});

test("a channel's name cannot lead out of its directory, or into another's file", async () => {
  const bot = await loggingBot({ "directories.channel": false });
  for (const to of ["#/../../../x", "#te/st", "#A\\[b]", "#TEST"]) await bot.say("hello", { to });
  expect(logFiles(bot)).toEqual([
    "test/#%2F..%2F..%2F..%2Fx.log",
    "test/#a|{b}.log",
    "test/#te%2Fst.log",
    "test/#test.log",
  ]);
});

test.skipIf(!existsSync("/proc/self/fd"))("many channels keep no file open", async () => {
  const bot = await loggingBot();
  const before = readdirSync("/proc/self/fd").length;
  for (let number = 0; number < 200; number++) bot.feedMsg("hello", { to: `#c${number}` });
  expect(readdirSync("/proc/self/fd").length).toBeLessThanOrEqual(before);
  expect(logFiles(bot)).toHaveLength(201);
});

test("a log that cannot be written is reported once, and goes on when it can", async () => {
  const bot = await loggingBot();
  const path = join(bot.directory, LOG);
  rmSync(path);
  mkdirSync(path);
  await bot.assertResponse("ping", "pong");
  rmSync(path, { recursive: true });
  await bot.say("back");
  expect(fileOf(bot, LOG)).toContain("<tester> back");
  expect(bot.logs.map(({ message }) => message).filter((message) => message.includes("#test on test"))).toEqual([
    expect.stringMatching(/^Cannot log #test on test: EISDIR/),
    "#test on test is logged again. Lines lost: 2.",
  ]);
});

test.each([
  ["MeetBot", "ChannelLogger"],
  ["ChannelLogger", "MeetBot"],
])("a line is logged before a listener's answer to it, with %s loaded before %s", async (...order) => {
  const bot = await botWith(order, { settings: { "plugins.MeetBot.archive": false } });
  await bot.say("#startmeeting", { from: "vera" });
  expect(fileOf(bot, LOG)).toMatch(/<vera> #startmeeting\n.*Meeting started/);
});
