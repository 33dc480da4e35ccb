import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BASE, errorsOf, itemsOf, MINUTE, meetBot, minutesOf, read, talk, topicsSet } from "./helpers.js";

const setTopic = (bot, topic) => bot.emit({ type: "topic", from: bot.sender("op"), channel: "#test", topic });

describe("a meeting", () => {
  test("gives minutes, a log and links", async () => {
    const bot = await meetBot({ logUrlPrefix: "https://example.org/logs" });
    const said = await talk(bot, [
      "bo: before the start",
      "ana: #startmeeting Weekly",
      "ana: #topic Release",
      "bo: #action bo ships it",
      "ana: #endmeeting",
    ]);
    const url = "https://example.org/logs/test/2030/test.2030-01-07-12.00";
    expect(said[0]).toMatch(/^Meeting started Mon Jan {2}7 12:00:00 2030 UTC\. {2}The chair is ana\./);
    expect(said.slice(-4)).toEqual([
      expect.stringMatching(/^Meeting ended /),
      `Minutes:        ${url}.html`,
      `Minutes (text): ${url}.txt`,
      `Log:            ${url}.log.html`,
    ]);
    expect(minutesOf(bot)).toMatchObject({ channel: "#test", network: "test", title: "Weekly", ended: true });
    expect(itemsOf(bot)).toEqual(["topic Release", "action bo ships it"]);
    expect(read(bot, `${BASE}.log.txt`)).not.toContain("before the start");
    expect(readdirSync(join(bot.directory, "data/MeetBot/running"))).toEqual([]);
    expect(errorsOf(bot)).toEqual([]);
    bot.assertDocumented();
  });

  test("with no URL, its links are paths that exist when they are said", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting"]);
    bot.feedMsg("#endmeeting", { from: "ana" });
    const paths = bot.takeReplies().flatMap(({ raw }) => /^(?:Minutes|Log).*?: +(.*)/.exec(raw)?.[1] ?? []);
    expect(paths.map(existsSync)).toEqual([true, true, true]);
  });

  test("belongs to one network and channel", async () => {
    const bot = await meetBot(
      { filenamePattern: "%(network)s/%(channel)s" },
      { settings: { networks: ["test", "other"] } },
    );
    await talk(bot, ["ana: #startmeeting", "ana: #info here"]);
    await talk(bot, ["ana: #info nowhere"], { to: "#side" });
    await talk(bot, ["bo: #startmeeting", "bo: #info there", "bo: #endmeeting"], { network: "other" });
    await talk(bot, ["ana: #endmeeting"], { to: "#TEST" });
    expect(itemsOf(bot, "meetings/test/test")).toEqual(["info here"]);
    expect(itemsOf(bot, "meetings/other/test")).toEqual(["info there"]);
  });

  test("is not started in private, by a notice or by a /me", async () => {
    const bot = await meetBot();
    await bot.say("#startmeeting", { to: "bot" });
    expect(await bot.say("#startmeeting", { kind: "notice" })).toEqual([]);
    expect(await bot.say("#startmeeting", { kind: "action" })).toEqual([]);
    await bot.assertResponse("listmeetings", "No currently active meetings.");
  });

  test("under #restrictlogs, its files are for the bot's user alone", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting", "ana: #save", "ana: #restrictlogs", "ana: #endmeeting"]);
    const modes = [".log.txt", ".html", ".json"].map((ending) => statSync(join(bot.directory, BASE + ending)).mode);
    expect(modes.map((mode) => mode & 0o077)).toEqual([0, 0, 0]);
  });
});

describe("the log", () => {
  test("has a /me and the bot's own lines, and neither is a command", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting"]);
    await bot.say("#info from a me", { from: "bo", kind: "action" });
    bot.bot.networks.get("test").say("#test", "#info from the bot");
    await talk(bot, ["ana: #endmeeting"]);
    expect(read(bot, `${BASE}.log.txt`)).toMatch(/<bot> Meeting started.*\* bo #info from a me.*<bot> #info from the/s);
    expect(itemsOf(bot)).toEqual([]);
  });

  test("has nothing of ignored people, notices or private messages", async () => {
    const bot = await meetBot({}, { files: { "conf/ignores.conf": "spam!*@* 0\n" } });
    await talk(bot, ["ana: #startmeeting", "spam: #info buy now"]);
    await bot.say("build passed", { from: "ci", kind: "notice" });
    await bot.say("between us", { from: "ana", to: "bot" });
    await talk(bot, ["ana: #endmeeting"]);
    expect(read(bot, `${BASE}.log.txt`)).not.toMatch(/buy now|build passed|between us/);
  });

  test("has no private value, whoever says it", async () => {
    const bot = await meetBot({ "mediaWiki.password": "first-secret" });
    await talk(bot, [
      "ana: #startmeeting",
      "ana: #info it is first-secret",
      "tester: @config plugins.MeetBot.mediaWiki.password second-secret",
      "ana: try writer_map MediaWiki:.mw|mwpassword=third-secret|mwpath=X",
    ]);
    bot.bot.networks.get("test").say("#test", "I know second-secret");
    await talk(bot, ["ana: #endmeeting"]);
    expect(itemsOf(bot)).toEqual(["info it is ********"]);
    expect(read(bot, `${BASE}.log.txt`)).toContain("I know ********");
    for (const ending of [".log.txt", ".log.html", ".html"]) expect(read(bot, BASE + ending)).not.toContain("-secret");
  });
});

test("a private value that is part of a command's name does not spoil the command", async () => {
  const bot = await meetBot({ "mediaWiki.password": "meeting", "mediaWiki.password.#side": "#hidden" });
  await talk(bot, ["ana: #startmeeting", "ana: #info the key is meeting", "ana: #hidden", "ana: #endmeeting"]);
  expect(itemsOf(bot)).toEqual(["info the key is ********"]);
  expect(read(bot, `${BASE}.log.txt`)).not.toContain("hidden");
});

describe("the topic", () => {
  test("follows #topic, and is restored", async () => {
    const bot = await meetBot();
    setTopic(bot, "Welcome");
    await talk(bot, ["ana: #startmeeting Weekly", "ana: #topic Release", "ana: #endmeeting"]);
    expect(topicsSet(bot)).toEqual(["(Meeting topic: Weekly)", "Release (Meeting topic: Weekly)", "Welcome"]);
  });

  test("is restored by a meeting that starts before the server has restored it for the last", async () => {
    const bot = await meetBot();
    setTopic(bot, "Welcome");
    await talk(bot, ["ana: #startmeeting", "ana: #topic First"]);
    bot.feedMsg("#endmeeting", { from: "ana" });
    await talk(bot, ["bo: #startmeeting", "bo: #topic Second", "bo: #endmeeting"]);
    expect(topicsSet(bot)).toEqual(["First", "Welcome", "Second", "Welcome"]);
  });

  test("that somebody sets between two meetings is the one that the second restores", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting", "ana: #topic First", "ana: #endmeeting"]);
    setTopic(bot, "News");
    await talk(bot, ["bo: #startmeeting", "bo: #topic Second", "bo: #endmeeting"]);
    expect(topicsSet(bot).at(-1)).toBe("News");
  });

  test("that the server refuses is told to the owner, once", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting"]);
    const told = [];
    for (const topic of ["One", "Two"]) {
      await talk(bot, [`ana: #topic ${topic}`]);
      bot.emit({ type: "refused", subject: "#test", reason: "You are not channel operator" });
      told.push(...bot.takeReplies());
    }
    expect(told).toMatchObject([
      { kind: "notice", target: "ana", text: expect.stringMatching(/not channel operator/) },
    ]);
  });

  test("is left alone under #lurk, as is the channel", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting", "ana: #lurk"]);
    expect(await talk(bot, ["ana: #topic Quiet", "bo: #topc", "ana: #endmeeting"])).toEqual([]);
    expect(topicsSet(bot)).toEqual([]);
    expect(itemsOf(bot)).toEqual(["topic Quiet"]);
  });
});

describe("people", () => {
  test("are told in private why a line did nothing", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting"]);
    const notice = (text) => [{ kind: "notice", target: "bo", text: expect.stringContaining(text) }];
    expect(await bot.say("#topc x", { from: "bo" })).toMatchObject(notice("#topic"));
    expect(await bot.say("#agreed x", { from: "bo" })).toMatchObject(notice("ana"));
    expect(await bot.say("#123 is the bug", { from: "bo" })).toEqual([]);
  });

  test("who are made a chair but are not there draw a warning", async () => {
    const bot = await meetBot();
    await talk(bot, ["bo: hi", "ana: #startmeeting"]);
    expect(await talk(bot, ["ana: #chair BO, chen"])).toEqual([
      "Warning: Nick not in channel: chen",
      "Current chairs: BO ana chen",
    ]);
  });

  test("stay chairs through a nick change, and whoever takes the old nick is none", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting"]);
    bot.emit({ type: "nick", from: bot.sender("ana"), newNick: "ana_away", channels: ["#test"] });
    await talk(bot, ["ana: #agreed by a stranger", "ana_away: #agreed by the chair", "ana_away: #endmeeting"]);
    expect(itemsOf(bot)).toEqual(["agreed by the chair"]);
  });

  test("may end a meeting as a channel operator, but not with voice", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting", "bo: hi"]);
    const give = (modes) => bot.emit({ type: "mode", from: bot.sender("op"), channel: "#test", modes, args: ["bo"] });
    give("+v");
    expect(await talk(bot, ["bo: #endmeeting"])).toEqual([
      expect.stringMatching(/a chair \(ana\), a channel operator/),
    ]);
    give("+o");
    expect((await talk(bot, ["bo: #endmeeting"]))[0]).toMatch(/^Meeting ended/);
  });

  test("may all end a meeting that has run its length", async () => {
    const bot = await meetBot({ lengthMinutes: 2 });
    await talk(bot, ["ana: #startmeeting"]);
    await bot.advance(2 * MINUTE - 1000);
    expect((await talk(bot, ["bo: #endmeeting"]))[0]).toMatch(/once it has run for 2 minutes/);
    await bot.advance(1000);
    expect((await talk(bot, ["bo: #endmeeting"]))[0]).toMatch(/^Meeting ended/);
  });

  test("who fall silent are reminded, and then their meeting is saved", async () => {
    const bot = await meetBot({ idleMinutes: 3, idleGraceMinutes: 2 });
    await talk(bot, ["ana: #startmeeting", "ana: #info kept"]);
    expect(await bot.advance(3 * MINUTE)).toMatchObject([{ text: expect.stringMatching(/silent for 3 minutes/) }]);
    expect((await bot.advance(2 * MINUTE))[0].text).toMatch(/^Meeting ended/);
    expect(itemsOf(bot)).toEqual(["info kept"]);
  });
});
