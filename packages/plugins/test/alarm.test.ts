import { mkdirSync, readFileSync, renameSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { createTestBot } from "@bot/core/testing";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import alarm from "../src/alarm/index.js";
import { nextTimeOfDay } from "../src/alarm/zone.js";

const [MINUTE, HOUR] = [60_000, 3_600_000];
const ana = { from: "ana" };
const said = (replies) => replies.map(({ target, raw }) => `${target} ${raw}`);
const fixture = (name: string) => readFileSync(new URL(`fixtures/alarm/${name}`, import.meta.url), "utf8");

// The clock starts at noon UTC on 7 January 2030.
async function alarmBot({ settings = {}, ...options } = {}) {
  const bot = await createTestBot({
    plugins: [alarm],
    channel: "#test",
    settings: { "plugins.Alarm.timeZone": "UTC", ...settings },
    ...options,
  });
  onTestFinished(() => bot.stop());
  return bot;
}

test("is documented", async () => {
  (await alarmBot()).assertDocumented();
});

test("rings once, on time, where it was set", async () => {
  const bot = await alarmBot();
  await bot.assertResponse("alarm in 30 minutes take the tea out", "Alarm 1 is set for 12:30 on 2030-01-07, UTC.", ana);
  await bot.assertResponse("alarm 9:00", "Alarm 2 is set for 09:00 on 2030-01-08, UTC.", { ...ana, to: "bot" });
  expect(await bot.advance(30 * MINUTE - 1)).toEqual([]);
  expect(said(await bot.advance(1))).toEqual(["#test ana: ALARM! take the tea out"]);
  expect(said(await bot.advance(48 * HOUR))).toEqual(["ana ALARM!"]);
  await bot.assertResponse("alarm list", "You have no alarms.", ana);
});

test.each(["alarm", "alarm 25:00", "alarm 9:60", "alarm foo bar", "alarm in", "alarm zone Mars/Base"])(
  "%s shows the usage",
  async (command) => {
    await (await alarmBot()).assertHelp(command);
  },
);

test.each([
  ["1h30m", "13:30 on 2030-01-07, UTC"],
  ["an hour and 5 minutes and then tea", "13:05 on 2030-01-07, UTC (and then tea)"],
  ["30 minutes 2 eggs", "12:30 on 2030-01-07, UTC (2 eggs)"],
])("alarm in %s", async (words, listed) => {
  const bot = await alarmBot();
  await bot.assertNotError(`alarm in ${words}`);
  await bot.assertResponse("alarm list", `1: ${listed}`);
});

test.each(["5", "5 mintues tea", "soon"])("alarm in %s is refused, not taken for seconds", async (words) => {
  await (await alarmBot()).assertError(`alarm in ${words}`, { matching: "with a unit" });
});

describe("time zones", () => {
  test("a person's own comes before the channel's, and is named", async () => {
    const bot = await alarmBot({ settings: { "plugins.Alarm.timeZone.#test": "europe/berlin" } });
    await bot.assertResponse("alarm zone asia/tokyo", "Your time zone is Asia/Tokyo.", ana);
    await bot.restart();
    await bot.assertRegexp("alarm at 09:00", "09:00 on 2030-01-08, Asia/Tokyo", ana);
    await bot.assertRegexp("alarm in 1h", "22:00 on 2030-01-07, Asia/Tokyo", ana);
    await bot.assertRegexp("alarm 2:30pm", "14:30 on 2030-01-07, Europe/Berlin", { from: "bo" });
    expect(await bot.advance(12 * HOUR - 1)).toHaveLength(2);
    expect(await bot.advance(1)).toHaveLength(1);
    await bot.assertResponse("alarm zone default", "Your time zone is Europe/Berlin.", ana);
  });

  test.each([
    ["the morning after clocks go on", "2030-03-30T12:00Z", "9:00", "09:00", "2030-03-31T07:00Z"],
    ["the morning after clocks go back", "2030-10-26T12:00Z", "9:00", "09:00", "2030-10-27T08:00Z"],
    ["a time that is skipped", "2030-03-30T12:00Z", "2:30", "03:30", "2030-03-31T01:30Z"],
    ["a time that comes twice", "2030-10-26T12:00Z", "2:30", "02:30", "2030-10-27T00:30Z"],
    ["the second time that it comes", "2030-10-27T00:45Z", "2:30", "02:30", "2030-10-27T01:30Z"],
  ])("%s", async (_, now, time, confirmed, due) => {
    const bot = await alarmBot({ now: new Date(now), settings: { "plugins.Alarm.timeZone": "Europe/Berlin" } });
    await bot.assertRegexp(`alarm ${time}`, `set for ${confirmed} `);
    expect(await bot.advance(Date.parse(due) - Date.parse(now) - 1)).toEqual([]);
    expect(await bot.advance(1)).toHaveLength(1);
  });

  test("in any zone on any day, a daytime alarm is within 25 hours and at that time on the clocks", () => {
    const zones = fc.constantFrom(...Intl.supportedValuesOf("timeZone"));
    const instants = fc.integer({ min: Date.UTC(2030, 0), max: Date.UTC(2031, 0) });
    const isRight = fc.property(zones, instants, fc.integer({ min: 10, max: 20 }), (timeZone, now, hour) => {
      const due = nextTimeOfDay({ hour, minute: 15, second: 0 }, timeZone, now);
      expect(new Date(due).toLocaleTimeString("en-GB", { timeZone })).toBe(`${hour}:15:00`);
      expect(due > now && due <= now + 25 * HOUR).toBe(true);
    });
    fc.assert(isRight, { seed: 7, numRuns: 500 });
  });
});

describe("absences", () => {
  test("one that fell due while the bot was down rings once, after joining, marked late", async () => {
    const bot = await alarmBot();
    await bot.assertNotError("alarm in 10m tea", ana);
    await bot.assertNotError("alarm in 2h lunch", ana);
    const before = bot.requests.length;
    await bot.restart({ downtime: HOUR });
    await bot.restart();
    await bot.advance(2 * HOUR);
    expect(bot.requests.slice(before).flatMap(({ text }) => text ?? [])).toEqual([
      "ana: ALARM! (late: it was due at 12:10 on 2030-01-07, UTC) tea",
      "ana: ALARM! lunch",
    ]);
  });

  test("it waits while the link is down", async () => {
    const bot = await alarmBot();
    await bot.assertNotError("alarm in 1m", { ...ana, to: "bot" });
    bot.emit({ type: "disconnected", reason: "cut" });
    expect(await bot.advance(HOUR)).toEqual([]);
    bot.emit({ type: "connected" });
    expect(said(bot.takeReplies())).toEqual([expect.stringMatching(/^ana ALARM! \(late/)]);
  });

  test("it goes in private once the bot has long been out of the channel", async () => {
    const bot = await alarmBot();
    await bot.assertNotError("alarm in 1m", { ...ana, to: "#other" });
    bot.bot.networks.get("test")?.part("#other");
    await bot.settle();
    expect(await bot.advance(10 * MINUTE)).toEqual([]);
    expect(said(await bot.advance(MINUTE))).toEqual([expect.stringMatching(/^ana ALARM! \(late/)]);
  });

  test("it follows a change of nick, but not by someone who only took the nick", async () => {
    const bot = await alarmBot();
    await bot.assertNotError("alarm in 1m", ana);
    bot.emit({ type: "nick", from: bot.sender("ana"), newNick: "ana_", channels: ["#test"] });
    bot.emit({ type: "nick", from: bot.sender("ana_!bo@bo.test"), newNick: "bo", channels: [] });
    expect(said(await bot.advance(MINUTE))).toEqual(["#test ana_: ALARM!"]);
  });

  test("while nothing can be saved, a new alarm is refused and an old one rings once", async () => {
    const bot = await alarmBot();
    await bot.assertNotError("alarm in 1m");
    const file = join(bot.directory, "data/Alarm/alarms.json");
    renameSync(file, `${file}.away`);
    mkdirSync(file);
    await bot.assertError("alarm in 2m", { matching: "cannot save" });
    expect(await bot.advance(5 * MINUTE)).toHaveLength(1);
    rmdirSync(file);
    expect(await bot.advance(MINUTE)).toEqual([]);
    expect(JSON.parse(readFileSync(file, "utf8")).value.alarms).toEqual([]);
  });

  test("files of format 1 open", async () => {
    const files = {
      "data/Alarm/alarms.json": fixture("alarms-v1.json"),
      "data/Alarm/zones.json": fixture("zones-v1.json"),
    };
    const bot = await alarmBot({ files });
    await bot.assertResponse("alarm list", "7: 22:00 on 2030-01-07, Asia/Tokyo (tea)", ana);
  });
});

test("people list and cancel only their own, and a channel never sees a private note", async () => {
  const bot = await alarmBot();
  await bot.assertNotError("alarm in 2h the doctor", { ...ana, to: "bot" });
  await bot.assertNotError("alarm in 1h tea", ana);
  await bot.assertNotError("alarm in 3h", ana);
  await bot.assertNotError("alarm in 4h", { from: "bo" });
  await bot.assertError("alarm cancel 1", { from: "ana!bo@bo.test", matching: "no alarm 1" });
  await bot.assertResponse("alarm cancel 3", "Cancelled alarm 3.", ana);
  await bot.assertResponse("alarm list", "2: 13:00 on 2030-01-07, UTC (tea); 1: 14:00 on 2030-01-07, UTC", ana);
  await bot.assertRegexp("alarm list", "the doctor", { ...ana, to: "bot" });
  await bot.assertResponse("alarm cancel all", "Cancelled alarms 2, 1.", ana);
  expect(said(await bot.advance(5 * HOUR))).toEqual(["#test bo: ALARM!"]);
});

test("allow_rooms turns alarms off in a channel, and not in private", async () => {
  const bot = await alarmBot({ settings: { "plugins.Alarm.allow_rooms.#test": false } });
  await bot.assertError("alarm 9:00", { matching: "in private" });
  await bot.assertNotError("alarm 9:00", { to: "#other" });
  await bot.assertNotError("alarm 9:00", { to: "bot" });
});

describe("limits", () => {
  test("per person, whatever their nick", async () => {
    const bot = await alarmBot({ settings: { "plugins.Alarm.limit": 1 } });
    await bot.assertNotError("alarm 9:00", ana);
    await bot.assertError("alarm 9:01", { from: "other!ana@ana.test", matching: "limit of 1" });
    await bot.assertNotError("alarm 9:00", { from: "bo" });
  });

  test("on the delay, the note and the number in all", async () => {
    const bot = await alarmBot();
    await bot.assertError("alarm in 0s", { matching: "one second" });
    await bot.assertError("alarm in 3651 days", { matching: "3650 days" });
    await bot.assertError(`alarm 9:00 ${"x".repeat(2001)}`, { matching: "2000 characters" });
    const stored = JSON.parse(fixture("alarms-v1.json"));
    stored.value.alarms = Array.from({ length: 10_000 }, (_, id) => ({ ...stored.value.alarms[0], id }));
    const full = await alarmBot({ files: { "data/Alarm/alarms.json": JSON.stringify(stored) } });
    await full.assertError("alarm 9:00", { matching: "only 10000" });
  });

  test("a 900-byte note pages like a reply", async () => {
    const bot = await alarmBot();
    await bot.assertNotError(`alarm in 1m ${"word ".repeat(179)}final`, ana);
    const [first, ...others] = await bot.advance(MINUTE);
    expect([first.text, others]).toEqual([expect.stringMatching(/\d more messages?\)$/), []]);
    await bot.assertRegexp("more", "word", ana);
  });
});

test("whoever registers next does not inherit a removed user's alarms", async () => {
  const bot = await alarmBot();
  const alice = await bot.bot.users.add({ name: "alice", hostmasks: ["alice!*@*"] });
  await bot.assertNotError("alarm in 2 hours private", { from: "alice", to: "bot" });
  bot.bot.users.remove(alice);
  await bot.restart();
  await bot.bot.users.add({ name: "bob", hostmasks: ["bob!*@*"] });
  await bot.assertResponse("alarm list", "You have no alarms.", { from: "bob", to: "bot" });
});

test("an abbreviation that would mean another continent is no zone", async () => {
  const bot = await alarmBot();
  for (const zone of ["BST", "ist", "PST"]) await bot.assertError(`alarm zone ${zone}`, { matching: "Asia/Tokyo" });
  for (const zone of ["CET", "GMT", "Japan"]) await bot.assertNotError(`alarm zone ${zone}`);
});

test.each([
  ["half an hour", "12:30"],
  ["an hour and a half", "13:30"],
  ["2 and a half hours", "14:30"],
])("%s from noon is %s", async (delay, time) => {
  const bot = await alarmBot();
  await bot.assertRegexp(`alarm in ${delay} tea`, `set for ${time} `);
  await bot.assertRegexp("alarm list", /\(tea\)$/);
});
