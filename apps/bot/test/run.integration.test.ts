import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BotProcess, botFiles } from "../../../test/support/bot-process.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { startNgircd } from "../../../test/support/ngircd.js";
import { scratch } from "../../../test/support/scratch.js";

async function start(settings = {}, args: string[] = []) {
  const server = await startNgircd();
  const directory = scratch(botFiles(server.port, settings));
  const ana = await IrcClient.connect(server.port, "ana");
  await ana.join("#test");
  const bot = new BotProcess(directory, args);
  onTestFinished(async () => {
    ana.close();
    await bot.kill();
    await server.stop();
  });
  await ana.seen(/^:bot!\S+ JOIN/);
  const ask = async (command: string) =>
    (await ana.ask(`PRIVMSG bot :${command}`, /^:bot!\S+ NOTICE ana /)).replace(/^.*? :/, "");
  return { server, directory, ana, bot, ask };
}

describe.skipIf(missing("ngircd"))("bot run", () => {
  test("SIGHUP reads the files again and logs nobody out; a broken file changes nothing", async () => {
    const { directory, bot, ask } = await start();
    await ask("identify owner ownerpass");
    appendFileSync(join(directory, "bot.conf"), "supybot.snarfThrottle: 3\n");
    bot.child.kill("SIGHUP");
    await bot.logs(/read again/);
    expect([await ask("config snarfThrottle"), await ask("whoami")]).toEqual(["3.0", "owner"]);
    appendFileSync(join(directory, "bot.conf"), "supybot.snarfThrottle: soon\n");
    bot.child.kill("SIGHUP");
    await bot.logs(/last good values.*bot\.conf:\d+/s);
    expect(await ask("config snarfThrottle")).toBe("3.0");
    expect(bot.output + readFileSync(join(directory, "logs/messages.log"))).not.toContain("ownerpass");
  });

  test.each(["SIGTERM", "SIGINT"] as const)("%s saves, says goodbye and exits", async (signal) => {
    const { directory, ana, bot, ask } = await start({ flush: "False", pidFile: "bot.pid" });
    await ask("identify owner ownerpass");
    await ask("config snarfThrottle 4");
    expect(readFileSync(join(directory, "bot.pid"), "utf8")).toBe(`${bot.child.pid}\n`);
    expect(await bot.kill(signal)).toBe(0);
    await ana.seen(/^:bot!\S+ QUIT .*Goodbye/);
    expect(readFileSync(join(directory, "bot.conf"), "utf8")).toContain("supybot.snarfThrottle: 4.0");
    expect(existsSync(join(directory, "bot.pid"))).toBe(false);
  });

  test("a second bot on the directory is turned away, and the first stays quit when told", async () => {
    const { directory, ana, bot, ask } = await start();
    const second = new BotProcess(directory);
    expect(await second.exited).toBe(1);
    expect(second.output).toContain(`as process ${bot.child.pid}`);
    await ask("identify owner ownerpass");
    ana.say("bot", "quit back soon");
    expect(await bot.exited).toBe(0);
    await ana.seen(/^:bot!\S+ QUIT .*back soon/);
  });

  test("it rejoins a restarted server, and logs JSON on request", async () => {
    const { server, bot } = await start({}, ["--log-json"]);
    await server.restart();
    const bo = await IrcClient.connect(server.port, "bo");
    onTestFinished(() => bo.close());
    await bo.join("#test");
    await bo.seen(/^:bot!\S+ JOIN| 353 .*bot/);
    await bo.ask("PRIVMSG #test :@ping", /:pong$/);
    expect(
      bot.output
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toContainEqual(expect.objectContaining({ level: "warning", source: "test" }));
  });

  test("a long reply comes through the server whole, page by page", async () => {
    const { ana } = await start({ "plugins.Utilities": "True" });
    const words = "žluťoučký🐴".repeat(12);
    ana.say("#test", `@echo ${"[config search reply] ".repeat(2)}${words}`);
    let page = await ana.until(/^:bot!\S+ PRIVMSG/);
    const pages = [page];
    while (/more messages?\)/.test(page)) {
      page = await ana.ask("PRIVMSG #test :@more", /^:bot!\S+ PRIVMSG/);
      pages.push(page);
    }
    expect(pages.length).toBeGreaterThan(3);
    expect(pages.join("\n")).not.toMatch(/\[CUT\]|\ufffd/);
    expect(pages.join("").match(/🐴/gu)).toHaveLength(12);
  });
});
