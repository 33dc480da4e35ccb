import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { BotProcess, botFiles, runCli } from "../../../test/support/bot-process.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { scriptedKodi } from "../../../test/support/kodi-scripted.js";
import { startNgircd } from "../../../test/support/ngircd.js";
import { scratch } from "../../../test/support/scratch.js";

const KILLS = 100;
const BOOKMARKS = 3000;

/** Each writes one file, and is followed by `ack`. `isKept` looks for its effect once the bot is dead. */
const WRITES = [
  {
    say: (id) => `config channel #c${id} reply.mores.instant 2`,
    file: "bot.conf",
    isKept: (text, id) => text.includes(`.#c${id}: 2\n`),
  },
  {
    say: (id) => `admin capability add owner cap${id}`,
    file: "conf/users.conf",
    isKept: (text, id) => text.includes(` cap${id}\n`),
  },
  {
    say: (id) => `alarm in 5 hours note${id}`,
    file: "data/Alarm/alarms.json",
    isKept: (text, id) => text.includes(`"note${id}"`),
  },
  {
    say: (id) => `bookmark remove b${id}`,
    file: "data/bookmarks.txt",
    isKept: (text, id) => !text.includes(`\nb${id}\t`) && text.includes("\nlast\t"),
  },
  {
    say: (id) => `bookmark set s${id}`,
    file: "data/bookmarks.txt",
    isKept: (text, id) => text.includes(`\ns${id}\t`),
  },
];

test.skipIf(missing("ngircd"))(
  "after kill -9 at random moments, every file opens and nothing acknowledged is missing",
  { timeout: 900_000 },
  async () => {
    const server = await startNgircd();
    const ana = await IrcClient.connect(server.port, "ana");
    onTestFinished(async () => {
      ana.close();
      await server.stop();
    });
    const plugins = Object.fromEntries(
      ["Utilities", "Alarm", "Bookmark", "MeetBot"].map((name) => [`plugins.${name}`, "True"]),
    );
    const names = [...Array.from({ length: BOOKMARKS }, (_, id) => `b${id}`), "last"];
    const kodi = await scriptedKodi();
    const directory = scratch({
      ...botFiles(server.port, {
        ...plugins,
        "plugins.Alarm.limit": "10000",
        "plugins.Kodi.address": kodi.address,
        "plugins.Kodi.audioDirs": scratch({ "show/a.mp3": "" }),
      }),
      "conf/users.conf": "user 1\n  name owner\n  capability owner\n  hostmask ana!*@127.0.0.1\n",
      "data/bookmarks.txt": names.map((name) => `${name}\t/media/\t0\t0\ta.mp3\t0:01\t1.5\n`).join(""),
    });
    await ana.join("#test");

    async function startBot() {
      const joined = ana.until(/^:bot!\S+ JOIN/);
      const bot = new BotProcess(directory);
      onTestFinished(() => void bot.kill());
      await joined;
      await ana.ask("PRIVMSG #test :@ping", /:pong$/);
      return bot;
    }

    let next = 0;
    let isWriting = false;
    const acknowledged: number[] = [];
    const write = () => {
      const id = next++;
      ana.say("#test", `#info item${id}.`);
      ana.say("#test", `@echo ack ${id} [${WRITES[id % WRITES.length].say(id)}]`);
    };
    ana.listeners.add((line) => {
      const id = /:ack (\d+)/.exec(line)?.[1];
      if (id) acknowledged.push(Number(id));
      if (id && isWriting && next < BOOKMARKS) write();
    });

    for (const [round, delay] of fc
      .sample(fc.noBias(fc.integer({ min: 0, max: 60 })), { seed: 9, numRuns: KILLS })
      .entries()) {
      const bot = await startBot();
      if (round === 0) {
        await ana.ask("PRIVMSG #test :#startmeeting Crashes", /Meeting started/);
        await ana.ask("PRIVMSG #test :@audios show", /a\.mp3/);
      }
      const underWay = ana.until(/:ack /);
      isWriting = true;
      for (const _ of WRITES) write();
      await underWay;
      await sleep(delay);
      isWriting = false;
      await Promise.all([ana.until(/^:bot!\S+ QUIT/), bot.kill()]);
      expect(bot.output).not.toMatch(/ERROR|WARNING/);
      const texts = WRITES.map(({ file }) =>
        acknowledged.some((id) => WRITES[id % WRITES.length].file === file)
          ? readFileSync(join(directory, file), "utf8")
          : "",
      );
      expect(acknowledged.filter((id) => !WRITES[id % WRITES.length].isKept(texts[id % WRITES.length], id))).toEqual(
        [],
      );
    }

    const bot = await startBot();
    await ana.ask("PRIVMSG #test :#endmeeting", /Log:/);
    await bot.kill("SIGTERM");
    const minutes = readdirSync(join(directory, "meetings"), { recursive: true, encoding: "utf8" }).filter((file) =>
      /^test\/\d+\/test\..*\.json$/.test(file),
    );
    expect(minutes).toHaveLength(1);
    const items = JSON.parse(readFileSync(join(directory, "meetings", minutes[0]), "utf8")).items.map(
      ({ text }) => text,
    );
    expect(items).toEqual(expect.arrayContaining(acknowledged.map((id) => `item${id}.`)));
    expect(new Set(acknowledged.map((id) => id % WRITES.length)).size).toBe(WRITES.length);
    expect(ana.lines.filter((line) => line.includes("Error:"))).toEqual([]);
    expect(runCli(["check", "bot.conf"], { cwd: directory }).status).toBe(0);
  },
);
