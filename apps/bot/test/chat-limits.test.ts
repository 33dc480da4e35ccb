// Each limit on chat, tried past its edge against the built bot under a cap on memory and time.
// The server is scripted, as a real one would cut long lines and throttle floods before the bot saw them.
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { scriptedServer } from "../../../packages/irc/test/support/peer.js";
import { BotProcess, botFiles, CAPPED } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

const PLUGINS = Object.fromEntries(["Alarm", "Alias", "User", "Utilities"].map((name) => [`plugins.${name}`, "True"]));

const from = (nick: string, text: string, to = "bot") => `:${nick}!${nick}@${nick}.example PRIVMSG ${to} :${text}`;
const times = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));

async function cappedBot(settings: Record<string, string> = {}) {
  const server = await scriptedServer();
  const bot = new BotProcess(scratch(botFiles(server.port, { ...PLUGINS, ...settings })), [], CAPPED);
  onTestFinished(() => void bot.kill());
  const peer = await server.accept();
  await peer.welcome();
  await peer.join("#test");
  return {
    bot,
    peer,
    /** The first line of the answer to a private message. */
    async ask(nick: string, text: string) {
      peer.send(from(nick, text));
      return (await peer.until(new RegExp(`^(?:PRIVMSG|NOTICE) ${nick} :`))).at(-1);
    },
    /** It still answers the server, and has kept within the cap. */
    async survived() {
      await peer.exchange();
      peer.socket.destroy();
      expect(await bot.kill("SIGTERM"), bot.output).toBe(0);
    },
  };
}

test("a line that never ends is dropped as it comes", async () => {
  const { peer, ask, survived } = await cappedBot();
  const mebibyte = Buffer.alloc(2 ** 20, "x");
  for (let count = 0; count < 512; count++) if (!peer.socket.write(mebibyte)) await once(peer.socket, "drain");
  peer.send("", from("ana", `echo ${"x".repeat(16_384)}`));
  expect(await ask("ana", "ping")).toMatch(/:pong$/);
  await survived();
});

test("the send queue holds 2,000 lines, however many wait", async () => {
  const { bot, peer, survived } = await cappedBot({ "protocols.irc.throttleTime": "1" });
  await peer.exchange(...times(50_000, (count) => from("ana", `@echo ${count} ${"x".repeat(300)}`, "#test")));
  await bot.logs(/queue/);
  await survived();
});

test("nesting, aliases that multiply, and texts that grow", async () => {
  const { ask, survived } = await cappedBot();
  const nested = (depth: number) => `echo ${"[echo ".repeat(depth)}x${"]".repeat(depth)}`;
  expect(await ask("ana", nested(10))).toMatch(/:x$/);
  expect(await ask("ana", nested(11))).toContain("only 10 deep");
  expect(await ask("ana", nested(2000))).toMatch(/Error: .*100/);
  expect(await ask("ana", `echo ${"[ping]".repeat(500)}`)).toContain("only 500 commands");

  await ask("own", "identify owner ownerpass");
  await ask("own", 'alias add a0 "echo x"');
  for (let level = 1; level < 5; level++)
    await ask("own", `alias add a${level} "echo ${`[a${level - 1}]`.repeat(200)}"`);
  expect(await ask("ana", "a4")).toContain("only 500 commands");
  await ask("own", 'alias add loop "loop"');
  expect(await ask("ana", "loop")).toContain("Error:");
  await ask("own", `alias add grow "echo ${"$1".repeat(1000)}"`);
  expect(await ask("ana", "grow [grow [grow xxxxxxxx]]")).toMatch(/Error: .*characters/);
  expect(await ask("own", `alias add ${"n".repeat(65)} ping`)).toContain("64 characters");
  await survived();
});

test("regular expressions", async () => {
  const { ask, survived } = await cappedBot();
  await ask("own", "identify owner ownerpass");
  expect(await ask("own", `re m/${"a".repeat(513)}/ a`)).toMatch(/Error: .*512/);
  expect(await ask("own", "re m/(?:a{100}){10}b{1000}c{1000}/ a")).toContain("Error:");
  expect(await ask("own", `re m/a/ ${"a".repeat(4097)}`)).toContain("takes 4096");
  expect(await ask("own", `re s/(a+)+$/x/ ${"a".repeat(4000)}!`)).toContain("aaaa");
  expect(await ask("own", `re s/a/${"b".repeat(400)}/g ${"a".repeat(4000)}`)).toContain("bbbb");
  await survived();
});

test("a reply has 50 lines, and `more` is kept for 500 people", async () => {
  const { peer, ask, survived } = await cappedBot();
  await ask("own", "identify owner ownerpass");
  await ask("own", `alias add long "echo ${"$1 ".repeat(100)}"`);
  const long = `long ${"x".repeat(1000)}`;
  expect(await ask("first", long)).toMatch(/\b49 more/);
  await peer.exchange(...times(500, (count) => from(`n${count}`, long)));
  expect(await ask("first", "more")).toContain("Error:");
  expect(await ask("n499", "more")).toMatch(/\b48 more/);
  await survived();
});

test("floods of commands, unknown commands and CTCP", async () => {
  const { peer, ask, survived } = await cappedBot({
    "abuse.flood.command": "True",
    "abuse.flood.command.invalid": "True",
  });
  const answers = (nick: string, text: string) => peer.exchange(...times(20_000, () => from(nick, text)));
  expect((await answers("ana", "ping")).map((line) => line.endsWith(":pong"))).toEqual([
    ...times(12, () => true),
    false,
  ]);
  expect(await answers("bo", "nonesuch")).toHaveLength(5 + 1);
  expect((await answers("cy", "\x01VERSION\x01")).length).toBeLessThan(20);
  expect(await ask("dee", "ping")).toMatch(/:pong$/);
  await survived();
});

test("guesses at a password", async () => {
  const { ask, survived } = await cappedBot();
  for (const nick of ["a", "b", "c", "d"]) {
    for (let count = 0; count < 5; count++) expect(await ask(nick, "identify owner guess")).not.toContain("Too many");
    expect(await ask(nick, "identify owner ownerpass")).toContain("Too many wrong passwords");
  }
  expect(await ask("e", "identify owner guess")).toContain("Too many wrong passwords");
  await survived();
});

test("registrations, hostmasks and alarms", async () => {
  const { peer, ask, survived } = await cappedBot();
  const register = async (name: string, host: string) => {
    peer.send(`:${name}!${name}@${host} PRIVMSG bot :register ${name} a-long-password`);
    return (await peer.until(new RegExp(` ${name} :`))).at(-1);
  };
  for (let count = 0; count < 10; count++) expect(await register(`u${count}`, "one.example")).not.toContain("Error:");
  expect(await register("u10", "one.example")).toContain("too many registrations");

  await ask("ana", "register ana a-long-password");
  const added = [];
  for (let count = 0; count < 21; count++) added.push(await ask("ana", `hostmask add ana ana!*@h${count}.example`));
  expect(added.at(-1)).toContain("20 hostmasks");
  expect(await ask("ana", `hostmask add ana ana!*@${"h".repeat(160)}`)).toContain("160 characters");

  expect(await ask("bo", `alarm in 1 hour ${"x".repeat(2001)}`)).toContain("2000 characters");
  expect(await ask("bo", "alarm in 3651 days")).toContain("3650 days");
  for (let count = 0; count < 10; count++) expect(await ask("bo", "alarm in 1 hour")).not.toContain("Error:");
  expect(await ask("bo", "alarm in 1 hour")).toMatch(/Error: .*10/);
  await survived();
});
