import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BotProcess, botFiles, runCli } from "../../../test/support/bot-process.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { MEDIAWIKI, startMediaWiki } from "../../../test/support/mediawiki.js";
import { startNgircd } from "../../../test/support/ngircd.js";
import { scratch } from "../../../test/support/scratch.js";

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });

/** A server on which ana, its operator, has opened #test with a topic, and a bot that has joined. */
async function setUp(settings: Record<string, string> = {}) {
  const server = await startNgircd();
  onTestFinished(() => server.stop());
  const named = Object.entries({ logFileDir: "www", filenamePattern: "%(channel)s/weekly", ...settings });
  const directory = scratch(
    botFiles(server.port, {
      "plugins.MeetBot": "True",
      ...Object.fromEntries(named.map(([name, value]) => [`plugins.MeetBot.${name}`, value])),
    }),
  );
  async function person(nick: string) {
    const client = await IrcClient.connect(server.port, nick);
    onTestFinished(() => client.close());
    await client.join("#test");
    return client;
  }
  const ana = await person("ana");
  await ana.ask("TOPIC #test :Welcome", / TOPIC /);

  async function startBot() {
    const joined = ana.until(/^:bot!\S+ JOIN /);
    const bot = new BotProcess(directory);
    onTestFinished(async () => void (await bot.kill()));
    await joined;
    return bot;
  }
  const base = join(directory, "www/test/weekly");
  const read = (extension: string) => readFileSync(base + extension, "utf8");
  return { server, directory, base, read, person, ana, startBot, bot: await startBot() };
}

const say = (client: IrcClient, text: string, answer: RegExp) => client.ask(`PRIVMSG #test :${text}`, answer);
const itemsIn = (json: string) => JSON.parse(json).items.map(({ type, text }) => `${type} ${text}`);

async function configure(owner: IrcClient, settings: Record<string, string>) {
  await owner.ask("PRIVMSG bot :identify owner ownerpass", /succeeded/);
  for (const [name, value] of Object.entries(settings)) {
    await owner.ask(`PRIVMSG bot :config channel #test plugins.MeetBot.${name} "${value}"`, /succeeded/);
  }
}

describe.skipIf(missing("ngircd"))("on a real IRC server", () => {
  test("a meeting gives its files, and the topic is set and restored", async () => {
    const { ana, person, base, read, directory } = await setUp({ logUrlPrefix: "https://example.org/" });
    const bo = await person("bo");
    await say(ana, "#startmeeting Weekly", /Meeting started .* The chair is ana\./);
    await say(ana, "#topic Release", /^:bot!\S+ TOPIC #test :Release \(Meeting topic: Weekly\)$/);
    bo.say("#test", "\x01ACTION #info waves\x01");
    bo.say("#test", "#action bo ships <b>it</b>");
    await say(bo, "#agreed not mine to say", /^:bot!\S+ NOTICE bo :.*ana/);
    await ana.ask("NICK ana2", / NICK /);
    ana.say("#test", "#agreed Friday");

    await say(ana, "#endmeeting", /:Minutes: +https:\/\/example\.org\/test\/weekly\.html$/);
    expect([".html", ".log.html", ".txt", ".json"].filter((extension) => !existsSync(base + extension))).toEqual([]);
    await ana.seen(/:Log: +https:\/\/example\.org\/test\/weekly\.log\.html$/);
    expect(await ana.ask("TOPIC #test", / 33[12] /)).toMatch(/:Welcome$/);
    expect(itemsIn(read(".json"))).toEqual(["topic Release", "action bo ships <b>it</b>", "agreed Friday"]);
    expect(read(".html")).toContain("bo ships &lt;b&gt;it&lt;/b&gt;");
    expect(read(".log.txt")).toMatch(/<bot> Meeting started.*\* bo #info waves/s);
    await eventually(() => expect(readFileSync(join(directory, "www/index.html"), "utf8")).toContain("Weekly"));
  });

  test("a meeting survives kill -9, and its log replays to the same minutes", async () => {
    const { ana, person, bot, startBot, read, base, directory } = await setUp();
    const bo = await person("bo");
    await say(ana, "#startmeeting Weekly", /Meeting started/);
    await say(ana, "#topic Release", / TOPIC #test :Release/);
    ana.say("#test", "#action ana ships it");
    await say(ana, "#chair bo", /Current chairs: ana bo/);
    const gone = ana.until(/^:bot!\S+ QUIT /);
    await bot.kill("SIGKILL");
    await gone;
    ana.say("#test", "#info nobody hears this");

    await startBot();
    await ana.seen(/The meeting goes on/);
    bo.say("#test", "#agreed bo is still a chair");
    await say(bo, "#endmeeting", /:Log: /);
    expect(await ana.ask("TOPIC #test", / 33[12] /)).toMatch(/:Welcome$/);
    expect(itemsIn(read(".json"))).toEqual(["topic Release", "action ana ships it", "agreed bo is still a chair"]);
    expect(JSON.parse(read(".json")).gaps).toHaveLength(1);
    expect(runCli(["replay", `${base}.log.txt`, "--out", "again"], { cwd: directory }).status).toBe(0);
    for (const extension of [".json", ".html", ".log.html", ".txt"]) {
      expect(readFileSync(join(directory, `again/weekly${extension}`), "utf8")).toBe(read(extension));
    }
  });

  test("a meeting survives the server's crash, and an operator can end it", async () => {
    const { ana, person, server, read } = await setUp();
    ana.say("#test", "#startmeeting");
    ana.say("#test", "#info before");
    await say(ana, "#chair ana", /Current chairs/);
    await server.restart();
    await eventually(() => expect(read(".log.txt")).toContain("The meeting goes on"));

    const bo = await person("bo");
    await say(bo, "#endmeeting", /NOTICE bo :This meeting can be ended by/);
    await bo.ask("PRIVMSG bot :identify owner ownerpass", /succeeded/);
    await say(bo, "@op", / MODE #test \+o bo/);
    await say(bo, "#endmeeting", /Meeting ended/);
    expect(JSON.parse(read(".json"))).toMatchObject({ items: [{ text: "before" }], gaps: [{}], ended: true });
  });

  test("a channel that keeps its topic from the bot still gets its minutes", async () => {
    const { ana, read } = await setUp();
    await ana.ask("MODE #test +t", / MODE /);
    await say(ana, "#startmeeting", /Meeting started/);
    await say(ana, "#topic Release", /NOTICE ana :I cannot set the topic of #test/);
    await say(ana, "#endmeeting", /:Log: /);
    expect(itemsIn(read(".json"))).toEqual(["topic Release"]);
  });

  test("a wiki that hangs holds up neither the links, nor chat, nor quitting", async () => {
    const wiki = createServer(() => {}).listen(0, "127.0.0.1");
    onTestFinished(() => void wiki.close());
    await once(wiki, "listening");
    const { ana, bot } = await setUp({
      writer_map: `HTML:.html MediaWiki:.none|mwsite=http://127.0.0.1:${wiki.address().port}`,
      "mediaWiki.timeout": "1",
    });
    await say(ana, "#startmeeting", /Meeting started/);
    await say(ana, "#endmeeting", /:Minutes: /);
    await ana.seen(/The minutes are saved, but I cannot upload .* did not answer within 1 s/);

    await configure(ana, { "mediaWiki.timeout": "600" });
    await say(ana, "#startmeeting", /Meeting started/);
    const asked = once(wiki, "request");
    ana.say("#test", "#save");
    await asked;
    await say(ana, "@listmeetings", /\(#test, test\) since/);
    expect(await bot.kill("SIGTERM")).toBe(0);
    await ana.seen(/when the upload was stopped/);
  });
});

describe.skipIf(missing("ngircd", ...MEDIAWIKI))("with a real MediaWiki", () => {
  test("minutes are uploaded by settings made in chat, and the password stays private", async () => {
    const wiki = await startMediaWiki();
    onTestFinished(() => wiki.stop());
    const { ana, bot, read, directory } = await setUp();
    await configure(ana, {
      writer_map: `HTML:.html MediaWiki:.mw|mwsite=${wiki.url}|mwpath=Meetings|mwusername=${wiki.user}`,
      "mediaWiki.password": "not-the-password",
    });
    await say(ana, "#startmeeting", /Meeting started/);
    await say(ana, "#save", /cannot upload to MediaWiki: the login as \S+ failed/);

    await configure(ana, { "mediaWiki.password": wiki.password });
    ana.say("#test", "#info {{Delete}} [[Category:Spam]] ~~~~");
    ana.say("#test", `#info oops, ${wiki.password}`);
    await say(ana, "#endmeeting", /:Minutes \(wiki\): Meetings\/weekly$/);
    const page = await wiki.parse("Meetings/weekly");
    expect(page).toMatchObject({ templates: [], categories: [], text: expect.stringContaining("oops, ") });

    await bot.kill("SIGTERM");
    const log = readFileSync(join(directory, "logs/messages.log"), "utf8");
    for (const text of [page.text, read(".log.txt"), read(".html"), bot.output, log, ana.lines.join()]) {
      expect(text).not.toContain(wiki.password);
    }
  });
});
