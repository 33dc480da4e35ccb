import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFailed, onTestFinished, test } from "vitest";
import { BIN } from "../../../test/support/bot-process.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { kodiMissing, type RealKodi, startKodi } from "../../../test/support/kodi.js";
import { type Ngircd, startNgircd } from "../../../test/support/ngircd.js";
import { scratch } from "../../../test/support/scratch.js";

const PATIENCE = 60_000;

describe.skipIf(kodiMissing() || missing("ngircd"))("the bot, a real IRC server and a real Kodi", () => {
  let kodi: RealKodi;
  let server: Ngircd;
  let ana: IrcClient;
  let bots = 0;

  beforeAll(async () => {
    server = await startNgircd();
    kodi = await startKodi();
    ana = await IrcClient.connect(server.port, "ana");
    await ana.join("#den");
  });
  afterAll(async () => {
    ana?.close();
    await Promise.all([kodi?.stop(), server?.stop()]);
  });

  /** Runs `bot run` in a new directory, with ana as a trusted user. */
  async function startBot(media: string, timeout = 15) {
    const nick = `bot${++bots}`;
    const settings = {
      nick,
      networks: "home",
      "networks.home.servers": `127.0.0.1:${server.port}`,
      "networks.home.ssl": false,
      "networks.home.channels": "#den",
      "protocols.irc.throttleTime": 0,
      "plugins.Alarm": true,
      "plugins.Bookmark": true,
      "plugins.Kodi": true,
      "plugins.Kodi.address": kodi.url,
      "plugins.Kodi.password": kodi.password,
      "plugins.Kodi.timeout": timeout,
      "plugins.Kodi.audio_dirs": media,
      "plugins.Kodi.video_dirs": media,
    };
    const home = scratch({
      "bot.conf": Object.entries(settings)
        .map(([name, value]) => `supybot.${name}: ${value}\n`)
        .join(""),
      "conf/users.conf": "user 1\n  name ana\n  capability trusted\n  hostmask ana!*ana@127.0.0.1\n\n",
    });
    let output = "";
    onTestFailed(() => console.error(output));

    async function launch() {
      const joined = ana.until(new RegExp(`^:${nick}!\\S+ JOIN`), PATIENCE);
      const child = spawn(process.execPath, [BIN, "run", "bot.conf"], { cwd: home });
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (data) => {
          output += data;
        });
      }
      const exited = once(child, "exit");
      const kill = async () => void (await Promise.all([child.kill("SIGKILL"), exited]));
      onTestFinished(kill);
      await joined;
      return kill;
    }

    let kill = await launch();
    return {
      async ask(command: string) {
        const line = await ana.ask(`PRIVMSG #den :${nick}: ${command}`, new RegExp(`^:${nick}!\\S+ PRIVMSG`), PATIENCE);
        return line.replace(/^.*? :ana: /, "");
      },
      /** Kills it outright, so that only what was on disk at each reply can survive. */
      async restart(meanwhile = async () => {}) {
        await Promise.all([ana.until(new RegExp(`^:${nick}!\\S+ QUIT`), PATIENCE), kill()]);
        await meanwhile();
        kill = await launch();
      },
      /** The time in the one row of the bookmark file. */
      savedSeconds() {
        const [minutes, seconds] = readFileSync(join(home, "data/bookmarks.txt"), "utf8").split("\t")[5].split(":");
        return Number(minutes) * 60 + Number(seconds);
      },
    };
  }

  test.each([
    ["audios", "mp3"],
    ["videos", "mkv"],
  ])("%s: set, stop, restart, resume, next, update, and a file added in between", async (command, type) => {
    const media = scratch();
    const episode = (number: number) => join(media, `night vale/ep${number}.${type}`);
    const add = (...numbers: number[]) => kodi.addMedia(media, ...numbers.map((n) => `night vale/ep${n}.${type}`));
    add(2, 4, 10);
    kodi.addMedia(media, `the news/monday.${type}`);
    const bot = await startBot(media);

    expect(await bot.ask(`${command} "night vale" #2`)).toContain("item 2 of 3");
    expect(await bot.ask("seek 2:15")).toMatch(/^Playing/);
    expect(await bot.ask("pause")).toMatch(/^Paused/);
    expect(await bot.ask("bookmark set nightvale")).toMatch(/^Saved "nightvale": item 2 at 2:1\d/);
    await kodi.expectPlaying(episode(4), bot.savedSeconds());
    expect(await bot.ask("stop")).toMatch(/^Stopped/);
    expect(await kodi.playing()).toBeUndefined();

    await bot.restart();
    expect(await bot.ask("resume nightvale")).toMatch(/^Resumed "nightvale": item 2 of 3/);
    await kodi.expectPlaying(episode(4), bot.savedSeconds());

    add(1, 3);
    expect(await bot.ask("resume")).toMatch(/^Resumed "nightvale": item 4 of 5/);
    await kodi.expectPlaying(episode(4), bot.savedSeconds());

    expect(await bot.ask("resume nightvale next")).toContain("item 5 of 5");
    await kodi.expectPlaying(episode(10), 0);

    await bot.restart();
    expect(await bot.ask("seek 1:00")).toMatch(/^Playing item 5/);
    expect(await bot.ask("bookmark update")).toMatch(/^Saved "nightvale": item 5 at (0:59|1:0\d)/);
    expect(await bot.ask(`${command} "the news"`)).toContain("monday");
    expect(await bot.ask("bookmark update")).toMatch(/^Error: "nightvale" is left as it was/);
    expect(await bot.ask("resume nightvale next")).toMatch(/^Error: The playlist is finished/);
    expect((await kodi.playing())?.file).toContain("monday");
    expect(await bot.ask("resume nightvale")).toContain("item 5 of 5");
    await kodi.expectPlaying(episode(10), bot.savedSeconds());

    expect(await bot.ask("prev")).toContain("item 4 of 5");
    await kodi.expectPlaying(episode(4), 0);
    expect(await bot.ask("next")).toContain("item 5 of 5");
    await kodi.expectPlaying(episode(10), 0);
    expect(await bot.ask("stop")).toMatch(/^Stopped/);
  });

  test("a Kodi that hangs gets a clear message, and serves again once it wakes", async () => {
    const media = scratch();
    kodi.addMedia(media, "the news/monday.mp3");
    const bot = await startBot(media, 4);
    kodi.freeze();
    try {
      expect(await bot.ask('audios "the news"')).toMatch(/^Error: Kodi at \S+ did not answer within 4 s/);
      expect(await bot.ask("bookmark show")).toBe("There are no bookmarks.");
    } finally {
      kodi.thaw();
    }
    expect(await bot.ask('audios "the news"')).toMatch(/^Playing/);
    await kodi.expectPlaying(join(media, "the news/monday.mp3"), 0);
    expect(await bot.ask("stop")).toMatch(/^Stopped/);
  });

  test("an alarm that falls due while the bot is dead rings after it joins, marked late", async () => {
    const bot = await startBot(scratch());
    expect(await bot.ask("alarm in 3 seconds tea")).toMatch(/^Alarm 1 is set/);
    await bot.restart(() => new Promise((resolve) => setTimeout(resolve, 3000)));
    expect(await ana.seen(/ALARM!/)).toMatch(/PRIVMSG #den :ana: ALARM! \(late: .*\) tea$/);
    await bot.restart();
    expect(await bot.ask("alarm list")).toBe("You have no alarms.");
    expect(ana.lines.filter((line) => line.includes("ALARM!"))).toHaveLength(1);
  });
});
