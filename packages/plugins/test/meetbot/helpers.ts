import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createTestBot, type TestBot, type TestBotOptions } from "@bot/core/testing";
import { onTestFinished } from "vitest";
import { plugins } from "../../src/index.js";

export const MINUTE = 60_000;
/** Where the files of a meeting in #test go, if it starts before the clock has moved. */
export const BASE = "meetings/test/2030/test.2030-01-07-12.00";

/** Settings are named without `plugins.MeetBot.`. The archive is off unless a test turns it on. */
export async function meetBot(settings: TestBotOptions["settings"] = {}, options: TestBotOptions = {}) {
  const named = Object.entries({ archive: false, ...settings }).map(([name, value]) => [
    `plugins.MeetBot.${name}`,
    value,
  ]);
  const bot = await createTestBot({
    plugins: ["MeetBot"],
    catalog: plugins,
    channel: "#test",
    ...options,
    settings: { ...options.settings, ...Object.fromEntries(named) },
  });
  onTestFinished(() => bot.stop());
  return bot;
}

/** Says lines of the form `nick: text`, and gives what the bot said meanwhile. */
export async function talk(bot: TestBot, lines: string[], options: { to?: string; network?: string } = {}) {
  const said: string[] = [];
  for (const line of lines) {
    const [from, text = ""] = line.split(/: (.*)/s);
    said.push(...(await bot.say(text, { from, ...options })).map(({ raw }) => raw));
  }
  return said;
}

export const read = (bot: TestBot, path: string) => readFileSync(join(bot.directory, path), "utf8");
export const minutesOf = (bot: TestBot, base = BASE) => JSON.parse(read(bot, `${base}.json`));
export const itemsOf = (bot: TestBot, base = BASE) =>
  minutesOf(bot, base).items.map(({ type, text }) => `${type} ${text}`);
export const topicsSet = (bot: TestBot) => bot.requests.flatMap((sent) => (sent.type === "topic" ? sent.topic : []));
export const errorsOf = (bot: TestBot) => bot.logs.flatMap(({ level, message }) => (level === "error" ? message : []));
