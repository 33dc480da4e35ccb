import { expect, test } from "vitest";
import { botWith, effects, fileOf, SUCCESS } from "./people.js";

const inPrivate = { to: "bot" };

test("connect is remembered, and disconnect keeps the network's settings", async () => {
  const bot = await botWith(["Network"]);
  await bot.assertNotError("connect --nossl other 127.0.0.1:6667 opensesame", inPrivate);
  for (const line of [
    "networks: test other",
    "other.servers: 127.0.0.1:6667",
    "other.ssl: False",
    "other.password: opensesame",
  ]) {
    expect(fileOf(bot, "bot.conf")).toContain(line);
  }
  await bot.restart();
  await bot.assertResponse("networks", "other: 127.0.0.1:6667 and test");

  await bot.assertResponse("disconnect other", SUCCESS);
  await bot.restart();
  await bot.assertResponse("networks --all", "other (disconnected) and test");
  await bot.assertNotError("connect other 127.0.0.2");
  await bot.assertResponse("networks", "other: 127.0.0.2 127.0.0.1:6667 and test");
});

test("a new network uses TLS", async () => {
  const bot = await botWith(["Network"]);
  await bot.assertNotError("connect other 127.0.0.1");
  expect(bot.bot.networks.get("other").settings.get("ssl")).toBe(true);
});

test("a refusal changes nothing", async () => {
  const bot = await botWith(["Network"]);
  const before = fileOf(bot, "bot.conf");
  const refusals = {
    "connect TEST": "already on",
    "connect other": "no server",
    "connect irc.example.org": "without dots",
    "connect other 127.0.0.1:99999": "server",
    "connect other 127.0.0.1 opensesame": "in private",
    "disconnect test": "only network",
    "command nonesuch ping": "network",
  };
  for (const [command, matching] of Object.entries(refusals)) await bot.assertError(command, { matching });
  expect(fileOf(bot, "bot.conf")).toBe(before);
  bot.set("commands.allowShell", false);
  await bot.assertError("connect other 127.0.0.1", { matching: "allowShell" });
});

test("command acts on the other network and answers here", async () => {
  const bot = await botWith(["Network", "Utilities", "Admin"], { settings: { networks: "test other" } });
  await bot.assertResponse('command other echo $network "[ping]"', "other [ping]");
  await bot.say("@command other join #there");
  expect(bot.bot.networks.list().map((network) => Boolean(network.channel("#there")))).toEqual([false, true]);
  expect(await effects(bot, "cmdall echo $network")).toEqual(["message #test test", "message #test other"]);
});

test("uptime starts again with reconnect", async () => {
  const bot = await botWith(["Network"]);
  await bot.advance(90_000);
  await bot.assertRegexp("uptime", /for 1 minute and 30 seconds/);
  await bot.say("@reconnect");
  await bot.assertRegexp("uptime", /for 0 seconds/);
});
