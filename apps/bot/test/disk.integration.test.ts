import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BotProcess, botFiles } from "../../../test/support/bot-process.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { startNgircd } from "../../../test/support/ngircd.js";
import { scratch } from "../../../test/support/scratch.js";

const DISK_BYTES = 2 * 1024 * 1024;
const cannotMount = process.getuid?.() !== 0 && !process.env.CI;

const CHANGES = [
  "config snarfThrottle 3",
  "admin capability add owner tea",
  "channel capability set -tea",
  "admin ignore add pest!*@*",
  "alarm in 1 hour tea",
  "bookmark remove tea",
  'alias add tea "echo tea"',
];

/** A bot whose directory is a small file system of its own. */
async function start() {
  const server = await startNgircd();
  const plugins = Object.fromEntries(
    ["Alias", "Alarm", "Bookmark", "MeetBot"].map((name) => [`plugins.${name}`, "True"]),
  );
  const files = scratch({
    ...botFiles(server.port, plugins),
    "data/bookmarks.txt": "tea\t/a/\t0\t0\ta.mp3\t0:01\t1.5\nkept\t/a/\t0\t0\ta.mp3\t0:01\t1.5\n",
  });
  const directory = scratch();
  execFileSync("mount", ["-t", "tmpfs", "-o", `size=${DISK_BYTES}`, "tmpfs", directory]);
  onTestFinished(() => void execFileSync("umount", ["--lazy", directory]));
  cpSync(files, directory, { recursive: true });
  const ana = await IrcClient.connect(server.port, "ana");
  await ana.join("#test");
  const bot = new BotProcess(directory);
  onTestFinished(async () => {
    ana.close();
    await bot.kill();
    await server.stop();
  });
  await ana.seen(/^:bot!\S+ JOIN/);
  await ana.ask("PRIVMSG bot :identify owner ownerpass", /succeeded/);
  const ask = (command: string) => ana.ask(`PRIVMSG #test :@${command}`, /^:bot!\S+ PRIVMSG #test :ana: /);
  const filler = join(directory, "filler");
  const fill = () => expect(() => writeFileSync(filler, Buffer.alloc(DISK_BYTES))).toThrow("ENOSPC");
  const faults = {
    full: { begin: fill, end: () => rmSync(filler) },
    "read-only": {
      begin: () => execFileSync("mount", ["-o", "remount,ro", directory]),
      end: () => execFileSync("mount", ["-o", "remount,rw", directory]),
    },
  };
  return { directory, ana, ask, faults };
}

describe.skipIf(missing("ngircd", "mount") || cannotMount)("a disk that fails", () => {
  test.each(["full", "read-only"] as const)(
    "while it is %s, each change is refused with the cause; afterwards each works",
    async (fault) => {
      const { directory, ask, faults } = await start();
      const contents = () =>
        ["bot.conf", "conf/users.conf", "data/bookmarks.txt"].map((file) =>
          readFileSync(join(directory, file), "utf8"),
        );
      const before = contents();
      faults[fault].begin();
      for (const change of CHANGES) expect(await ask(change), change).toMatch(new RegExp(`Error: .*${fault}`));
      expect(contents()).toEqual(before);
      expect(await ask("config snarfThrottle")).toContain("10.0");
      expect(await ask("alarm list")).toContain("no alarms");
      expect(await ask("tea")).toContain("no command");
      faults[fault].end();
      for (const change of CHANGES) expect(await ask(change), change).not.toContain("Error");
    },
  );

  test("a meeting says that the disk is full, and loses no line", async () => {
    const { directory, ana, faults } = await start();
    await ana.ask("PRIVMSG #test :#startmeeting Full", /Meeting started/);
    faults.full.begin();
    for (let line = 0; line < 50; line++) ana.say("#test", `#info ${line} ${"x".repeat(200)}`);
    await ana.seen(/PRIVMSG #test .*disk is full/);
    await ana.ask("PRIVMSG #test :@ping", /:pong$/);
    faults.full.end();
    await ana.ask("PRIVMSG #test :#endmeeting", /Log:/);
    const files = readdirSync(join(directory, "meetings/test"), { recursive: true, encoding: "utf8" });
    const log = readFileSync(
      join(directory, "meetings/test", files.find((file) => file.endsWith(".log.txt")) ?? ""),
      "utf8",
    );
    expect(log.match(/<ana> #info \d+ x{200}$/gm)).toHaveLength(50);
  });
});
