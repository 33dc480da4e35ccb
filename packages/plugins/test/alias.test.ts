import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quote } from "@bot/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeName, unescapeName } from "../src/alias/escaping.js";
import { botWith, fileOf } from "./people.js";

const aliasBot = () => botWith(["Alias", "Utilities"]);

test.for([
  ["echo", "a b", "a b"],
  ["echo fixed", "dropped", "fixed"],
  ["echo $2-$1", "a b c", "b c-a"],
  ["echo <$1|@1|@2>", "a b", "<a|b|>"],
  ["echo <$1|@1>", "a b c", "<a|b c>"],
  ["countargs $*", 'a "b c"', "2"],
  ["countargs $1 <$*>", "a b c", "2"],
  ["last $1 [last $*]", "a b c", "c"],
  ["last $nick@$channel", "", "tester@#test"],
  ["last $channel:$1", "#other a", "#other:a"],
  ["last $1/$2", '$2 "$nick [ping]"', "$2/$nick [ping]"],
  ["last $0@999999999999", "", "$0"],
])("%s with %s", async ([text, args, expected]) => {
  const bot = await aliasBot();
  await bot.assertNotError(`alias add it "${text}"`);
  await bot.assertResponse(`it ${args}`, expected);
});

test("no argument is ever parsed again, and no text of an alias fails as a bug", async () => {
  const bot = await aliasBot();
  await bot.assertNotError('alias add wrap "last <[last $1]> [last <$1>]"');
  const pieces = fc.constantFrom("[", "]", '"', "\\", "$1", "$*", "@1", "$nick", "$&", "|", " ", "flush", "last");
  const texts = fc.array(pieces, { minLength: 1, maxLength: 8 }).map((parts) => parts.join(""));
  const property = fc.asyncProperty(texts, async (text) => {
    await bot.assertResponse(`wrap ${quote(text)}`, `<${text}>`);
    await bot.say(`@alias add any ${quote(text)}`);
    await bot.say("@any a b", { from: "stranger" });
  });
  bot.set("flush", false);
  await fc.assert(property, { seed: 5, numRuns: 200 });
  expect(bot.logs.filter(({ level }) => level === "error")).toEqual([]);
});

test("a channel's own syntax does not change what an alias means", async () => {
  const bot = await aliasBot();
  await bot.assertNotError('alias add it "echo <ping> [ping]"');
  bot.set("commands.nested.brackets", "<>", { channel: "#test" });
  await bot.assertResponse("it", "<ping> pong");
});

test("what cannot be an alias is refused", async () => {
  const bot = await aliasBot();
  const refusals = {
    "list ping": "own commands",
    'a "echo $* $*"': "only one",
    'a "echo $* @1"': "both",
    'a "[echo ping] x"': "must start",
    'a "echo [ping"': "Error",
    [`${"a".repeat(65)} ping`]: "64",
  };
  for (const [args, matching] of Object.entries(refusals)) await bot.assertError(`alias add ${args}`, { matching });
  bot.set("plugins.Alias.validName", "^[a-z]+$");
  await bot.assertError("alias add a1 ping", { matching: "validName" });
  await bot.assertResponse("alias list", "There are no such aliases.");
});

test("an alias that calls itself, or grows, is stopped", async () => {
  const bot = await aliasBot();
  await bot.assertNotError("alias add loop loop");
  await bot.assertError("loop", { matching: "nest only" });
  await bot.assertNotError(`alias add grow "grow ${"$1".repeat(50)}"`);
  await bot.assertError("grow abc", { matching: "more than 131072" });
});

test("odd names last through a restart", async () => {
  const bot = await aliasBot();
  const names = [
    "#x",
    ":y",
    "@z",
    "a:b",
    "a\\b",
    "čaj",
    "1.2|3",
    "...",
    "locked",
    "constructor",
    "k--",
    "o_",
    "o",
    "p^",
    "p~",
  ];
  for (const name of names) await bot.assertNotError(`alias add ${quote(name)} ${quote(`last ${quote(name)}`)}`);
  await bot.restart();
  for (const name of names) await bot.assertResponse(`alias ${quote(name)}`, name);
});

test("Limnoria's keys are read and written, and a reload is followed", async () => {
  const bot = await aliasBot();
  const file = join(bot.directory, "bot.conf");
  const lines = [
    "aliases.greet: echo hello $1 from [echo $nick]",
    "aliases.greet.locked: True",
    "escapedaliases.a1a3dteatime: echo \\u010daj $*",
    "aliases.Hand-Made: ping",
    "aliases.list: ping",
  ];
  appendFileSync(file, lines.map((line) => `supybot.plugins.Alias.${line}\n`).join(""));
  await bot.assertNotError("config reload");
  await bot.assertResponse("greet you", "hello you from tester");
  await bot.assertResponse("tea.time now", "čaj now");
  await bot.assertResponse("alias list --locked", "greet");
  await bot.assertNotError("alias remove handmade");
  await bot.assertError("handmade");
  await bot.assertNotError("alias add a|b.c ping");
  expect(fileOf(bot, "bot.conf")).toContain("supybot.plugins.Alias.escapedaliases.a2a1p3dabc: ping $*");

  writeFileSync(
    file,
    readFileSync(file, "utf8")
      .replace("echo hello", "echo bye")
      .replace(/.*teatime.*\n/, ""),
  );
  await bot.assertNotError("config reload");
  await bot.assertResponse("greet you", "bye you from tester");
  await bot.assertError("tea.time");
});

test("an escaped name reads back, and any other key reads as none or as its own name", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."a1d2p.|ž🍵") });
  const property = fc.property(texts, texts, (start, end) => {
    expect(unescapeName(escapeName(`${start}.${end}`))).toBe(`${start}.${end}`);
    const name = unescapeName(`a${start}a${end}`);
    if (name !== undefined) expect(escapeName(name)).toBe(`a${start}a${end}`);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
