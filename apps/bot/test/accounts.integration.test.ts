import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BotProcess, botFiles } from "../../../test/support/bot-process.js";
import { type Inspircd, startInspircd } from "../../../test/support/inspircd.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { scratch } from "../../../test/support/scratch.js";

const SUCCESS = "The operation succeeded.";
const STRANGER = /^I do not recognise you/;

describe.skipIf(missing("inspircd", "atheme-services", "openssl"))("on InspIRCd with Atheme", () => {
  let server: Inspircd;
  beforeAll(async () => {
    server = await startInspircd();
  });
  afterAll(() => server?.stop());

  async function connect(nick) {
    const client = await IrcClient.connect(server.port, nick);
    onTestFinished(() => client.close());
    return client;
  }

  /** Sends the bot a private command, and gives its answer. */
  async function ask(client, command, bot = "bot") {
    const line = await client.ask(`PRIVMSG ${bot} :${command}`, new RegExp(`:${bot}!\\S+ NOTICE `));
    return line.replace(/^.*? NOTICE \S+ :/, "");
  }

  async function startBot(directory, channel) {
    const bot = new BotProcess(directory);
    onTestFinished(() => bot.kill());
    const watcher = await connect(`watch${bot.child.pid}`);
    const names = () => watcher.ask(`NAMES ${channel}`, / (353|366|403) /);
    await expect.poll(names, { timeout: 30_000, interval: 100 }).toMatch(/ 353 /);
    watcher.close();
    return bot;
  }

  test("a user is recognised by services account, from any nick, and only while logged in", async () => {
    const directory = scratch(botFiles(server.port));
    const bot = await startBot(directory, "#test");
    const owner = await connect("boss");
    expect(await ask(owner, "identify owner ownerpass")).toBe(SUCCESS);

    const ana = await server.register("ana", "services-pass");
    expect(await ask(ana, "register ana !")).toBe(SUCCESS);
    expect(await ask(ana, "hostmask remove all")).toBe(SUCCESS);
    expect(await ask(owner, "admin capability add ana admin")).toBe(SUCCESS);
    expect(readFileSync(join(directory, "conf/users.conf"), "utf8")).toContain("nicks test ana\n");

    const phone = await connect("phone");
    expect(await ask(phone, "whoami")).toMatch(STRANGER);
    await phone.ask("PRIVMSG NickServ :IDENTIFY ana services-pass", / 900 /);
    expect(await ask(phone, "why admin")).toBe("ana holds admin, because ana has admin.");

    await ana.ask("PRIVMSG NickServ :LOGOUT", / 901 /);
    expect(await ask(ana, "whoami")).toMatch(STRANGER);
    expect(await ask(ana, "admin channels")).toMatch(/^Error: You need the admin capability/);
    ana.close();

    expect(await bot.kill("SIGTERM")).toBe(0);
    await startBot(directory, "#test");
    expect(await ask(phone, "admin channels")).toBe("#test");
  });

  test("an account is added only by someone who is logged in to it", async () => {
    await startBot(scratch(botFiles(server.port, { nick: "bot2", "networks.test.channels": "#two" })), "#two");
    (await server.register("bo", "services-pass")).close();
    const client = await connect("laptop");
    expect(await ask(client, "register robert !", "bot2")).toBe(SUCCESS);
    expect(await ask(client, "account add bo", "bot2")).toMatch(/^Error: Log in to bo/);
    await client.ask("PRIVMSG NickServ :IDENTIFY bo services-pass", / 900 /);
    expect(await ask(client, "account add bo", "bot2")).toBe(SUCCESS);
    expect(await ask(client, "account list", "bot2")).toBe("bo on test");
  });

  test("an operator's kban, the server's ban list, unban and invite reach the server", async () => {
    await startBot(scratch(botFiles(server.port, { nick: "bot3", "networks.test.channels": "#three" })), "#three");
    const [owner, pest] = [await connect("chief"), await connect("pest")];
    expect(await ask(owner, "identify owner ownerpass", "bot3")).toBe(SUCCESS);
    await pest.join("#three");
    await owner.join("#three");

    await owner.ask("PRIVMSG #three :@kban --nick pest 1h enough", / KICK #three pest :enough/);
    await pest.ask("JOIN #three", / 474 /);
    expect(await ask(owner, "listbans #three", "bot3")).toBe("pest!*@*");
    await owner.ask("PRIVMSG #three :@unban --all", / MODE #three -b :?pest!\*@\*/);
    owner.say("#three", "@invite pest");
    expect(await pest.seen(/ INVITE /)).toMatch(/:bot3!\S+ INVITE pest :?#three/);
  });
});
