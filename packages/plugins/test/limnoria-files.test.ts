import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { botWith, during, fileOf, SUCCESS } from "./people.js";

// As Limnoria 2023.1.28 wrote them.
const files = Object.fromEntries(
  ["users.conf", "channels.conf", "ignores.conf"].map((name) => [
    `conf/${name}`,
    readFileSync(new URL(`fixtures/limnoria/${name}`, import.meta.url), "utf8"),
  ]),
);
const movedBot = () => botWith(["Admin", "Channel", "User", "Utilities"], { files });

test.for([
  ["owner", "ownerpass"],
  ["alice", "alicepass"],
  ["bob", "bob pass with spaces"],
  ["Čeněk", "heslo-žluť"],
])("%s logs in with the old password, whose hash is then upgraded", async ([name, password]) => {
  const bot = await movedBot();
  const options = { from: "laptop", to: "bot" };
  const lines = () => fileOf(bot, "conf/users.conf").split("\n");
  const before = lines();
  await bot.assertError(`identify ${name} wrong`, options);
  expect(lines()).toEqual(before);

  await bot.assertResponse(`identify ${name.toUpperCase()} "${password}"`, SUCCESS, options);
  expect(lines().filter((line) => !before.includes(line))).toEqual([expect.stringMatching(/^ {2}password scrypt\$/)]);
  expect(lines()).toHaveLength(before.length);

  await bot.restart();
  await bot.assertResponse(`identify ${name} "${password}"`, SUCCESS, options);
  await bot.assertResponse("whoami", name, options);
});

test("hostmasks and capabilities hold", async () => {
  const bot = await movedBot();
  const [alice, bob] = ["ali!alice@shell.example.org", "bobby!~bob@127.0.0.1"];
  await bot.assertResponse("whoami", "nopass", { from: "nopass!x@host.example.net" });
  await bot.assertError("identify nopass !", { from: "guest", to: "bot" });
  await bot.assertRegexp("admin ignore list", /^later!\*@example.net \(for .*\) and spammer!/, { from: alice });
  await bot.assertNotError("channel ignore list #dev.ops", { from: alice });
  await bot.assertError("channel ignore list #test", { from: alice });
  for (const command of ["echo a", "shuffle a", "ping"]) await bot.assertError(command, { from: bob });
  await bot.assertResponse("ping", "pong", { from: bob, to: "bot" });
});

test("channel rules and ignores hold", async () => {
  const bot = await movedBot();
  const from = "guest";
  await bot.assertError("sample 1 a", { from });
  await bot.assertResponse("echo a", "a", { from, to: "#dev.ops" });
  await bot.assertError("ping", { from, to: "#dev.ops" });
  await bot.assertNoResponse("ping", { from, to: "#quiet" });
  for (const shutOut of [
    "x!x@pest.example.net",
    "x!x@banned.example.net",
    "spammer!x@a.example.com",
    "later!x@example.net",
  ]) {
    await bot.assertNoResponse("ping", { from: shutOut });
  }
  const join = () => bot.emit({ type: "join", from: bot.sender("y!y@banned.example.net"), channel: "#test" });
  expect(await during(bot, join)).toContain("mode #test +b *!*@banned.example.net");
});

test("a change and its undoing leave the files as Limnoria wrote them", async () => {
  const bot = await movedBot();
  for (const action of ["add", "remove"]) {
    for (const command of ["admin ignore % a!b@c", "channel ban % a!b@c", "admin capability % bob tea"]) {
      await bot.assertResponse(command.replace("%", action), SUCCESS);
    }
  }
  for (const [name, text] of Object.entries(files)) expect(fileOf(bot, name)).toBe(text);
});
