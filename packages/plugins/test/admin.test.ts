import { describe, expect, test } from "vitest";
import { botWith, during, effects, fileOf, SUCCESS } from "./people.js";

const channelsOf = (bot) =>
  bot.bot.networks
    .get("test")
    .channels()
    .map(({ name }) => name);

describe("channels", () => {
  test("join is remembered with its key, and part undoes it", async () => {
    const bot = await botWith(["Admin"]);
    expect(await effects(bot, "join #Vault acorn", { from: "adm" })).toEqual(["join #Vault acorn"]);
    expect(fileOf(bot, "bot.conf")).toContain("supybot.networks.test.channels.key.#Vault: acorn");
    await bot.restart();
    expect(await effects(bot, "channels")).toEqual(["notice tester #test and #Vault"]);

    expect(await effects(bot, "part #vault bye $nick")).toEqual([
      "part #vault bye tester",
      `message #test tester: ${SUCCESS}`,
    ]);
    await bot.restart();
    expect(channelsOf(bot)).toEqual(["#test"]);
    await bot.assertError("part #vault", { matching: "not in #vault" });
    expect(await effects(bot, "join #vault")).toEqual(["join #vault acorn"]);
  });

  test("the asker hears why the server refused a join, once", async () => {
    const bot = await botWith(["Admin"]);
    const refuse = () => bot.emit({ type: "refused", subject: "#FULL", reason: "Channel is full" });
    bot.feedMsg("@join #full");
    refuse();
    refuse();
    expect(bot.takeReplies().map(({ text }) => text)).toEqual(["Error: I cannot join #full: Channel is full"]);
  });

  test("only an admin's invitation is followed, unless alwaysJoinOnInvite is on", async () => {
    const bot = await botWith(["Admin"]);
    const invite = (nick, channel) => during(bot, () => bot.emit({ type: "invite", from: bot.sender(nick), channel }));
    expect(await invite("member", "#a")).toEqual([]);
    expect(await invite("adm", "#a")).toEqual(["join #a"]);
    bot.set("alwaysJoinOnInvite", true, { channel: "#b" });
    expect(await invite("stranger", "#b")).toEqual(["join #b"]);
    expect(await invite("stranger", "#c")).toEqual([]);
    await bot.restart();
    expect(channelsOf(bot)).toEqual(["#test", "#a", "#b"]);
  });
});

test("a new nick lasts, and one that is refused does not", async () => {
  const bot = await botWith(["Admin"]);
  expect(await effects(bot, "nick robot")).toEqual(["nick robot"]);
  await bot.assertError("nick vera", { matching: "already in use" });
  await bot.assertError("nick 9lives");
  await bot.restart();
  await bot.assertResponse("nick", "robot");
});

describe("capabilities", () => {
  test.for(["owner", "OWNER", "-owner"])("not even the owner can add %s", async (capability) => {
    const bot = await botWith(["Admin"]);
    await bot.assertError(`capability add boss ${capability}`, { matching: "who is an owner" });
    expect(bot.bot.users.find("boss").capabilities).toEqual(["owner"]);
  });

  test("an admin grants and removes only what they hold", async () => {
    const bot = await botWith(["Admin"]);
    const asAdmin = { from: "adm", matching: "you lack" };
    for (const command of ["add vera trusted", "add adm #test,op", "remove boss owner", "remove oper #test,op"]) {
      await bot.assertError(`capability ${command}`, asAdmin);
    }
    for (const command of ["add vera admin", "add vera -trusted", "remove vera -trusted"]) {
      await bot.assertResponse(`capability ${command}`, SUCCESS, asAdmin);
    }
    await bot.assertError("capability remove vera coffee", { matching: "has no coffee" });
  });

  test("an admin cannot lift their own anticapability", async () => {
    const bot = await botWith(["Admin"]);
    await bot.assertNotError("capability add adm -ping");
    await bot.assertError("capability remove adm -ping", { from: "adm", matching: "you lack ping" });
  });
});

test("an ignore ends when its time is up", async () => {
  const bot = await botWith(["Admin"]);
  await bot.assertNotError("ignore add vera 1h");
  await bot.restart({ downtime: 30 * 60_000 });
  await bot.assertResponse("ignore list", "vera!vera@vera.test (for 30 minutes)");
  await bot.assertNoResponse("ping", { from: "vera" });
  await bot.advance(30 * 60_000);
  await bot.assertResponse("ping", "pong", { from: "vera" });
  await bot.assertError("ignore remove vera!vera@vera.test");
});
