import { describe, expect, test } from "vitest";
import { botWith, fileOf, SUCCESS } from "./people.js";

const userBot = (options) => botWith(["User", "Network"], { channel: undefined, ...options });

async function expectStranger(bot, options) {
  await bot.assertRegexp("whoami", /do not recognise/, options);
}

describe("registering", () => {
  test("records the hostmask and the services account, and no password in clear", async () => {
    const bot = await userBot();
    await bot.assertResponse("register Ana s3cret-word", SUCCESS, { from: "ana", account: "ana_" });
    expect(fileOf(bot, "conf/users.conf")).toMatch(
      /password scrypt\$.*\n.*hostmask ana!ana@ana.test\n.*nicks test ana_/,
    );
    expect(fileOf(bot, "conf/users.conf")).not.toContain("s3cret");
    await bot.assertResponse("whoami", "Ana", { from: "roaming", account: "ana_" });
  });

  test("a wildcard in the caller's ident does not become a pattern", async () => {
    const bot = await userBot();
    await bot.assertNotError("register ana !", { from: "ana!*@shared.test" });
    await expectStranger(bot, { from: "ana!other@shared.test" });
  });

  test("is limited for each host, for all together, and in total", async () => {
    const bot = await userBot({ settings: { "plugins.User.maximumUsers": 66 } });
    const register = async (number, host) =>
      (await bot.getMsg(`register u${number} !`, { from: `u${number}!u${number}@${host}` })).text;
    for (let number = 0; number < 60; number++) {
      if (number === 10) expect(await register(number, "host0")).toMatch(/too many/);
      expect(await register(number, `host${Math.floor(number / 10)}`)).toBe(SUCCESS);
    }
    expect(await register(60, "fresh")).toMatch(/too many/);
    await bot.advance(3_600_000);
    expect(await register(60, "host0")).toBe(SUCCESS);
    expect(await register(61, "fresh")).toMatch(/closed/);
    await bot.assertResponse("register friend !", SUCCESS);
  });

  test("a removed user's login does not pass to the next user of that name", async () => {
    const bot = await userBot();
    await bot.assertNotError("identify vera vera-pass", { from: "laptop" });
    await bot.assertError("unregister vera vera-pass", { from: "vera", matching: "Only the owner" });
    await bot.assertNotError("unregister vera");
    await bot.assertNotError("register vera !");
    await expectStranger(bot, { from: "laptop" });
  });
});

describe("logging in", () => {
  test("holds for a command sent right behind it", async () => {
    const bot = await userBot();
    bot.feedMsg("identify boss boss-pass", { from: "laptop" });
    const replies = await bot.say("whoami", { from: "laptop" });
    expect(replies.map(({ text }) => text)).toEqual([SUCCESS, "boss"]);
  });

  test("guesses are limited, whichever command makes them", async () => {
    const bot = await userBot();
    const guesses = [
      "identify boss a",
      "identify nobody b",
      "changename boss x c",
      "hostmask add boss x!y@zzz d",
      "set password boss e new",
    ];
    for (const guess of guesses) await bot.assertError(guess, { from: "pest", matching: "is wrong" });
    await bot.assertError("identify boss boss-pass", { from: "pest", matching: "Too many" });
  });

  test("a new name or password keeps the caller's login and ends the others", async () => {
    const bot = await userBot();
    for (const from of ["laptop", "thief"]) await bot.assertNotError("identify vera vera-pass", { from });
    await bot.assertNotError("set password vera-pass better", { from: "laptop" });
    await expectStranger(bot, { from: "thief" });
    await bot.assertNotError("changename vera Věra", { from: "laptop" });
    await bot.assertResponse("whoami", "Věra", { from: "laptop" });
  });

  test("a secure user needs a hostmask too", async () => {
    const bot = await userBot();
    await bot.assertNotError("identify vera vera-pass", { from: "laptop" });
    await bot.assertError("set secure vera-pass", { from: "laptop", matching: "None of your hostmasks" });
    await bot.assertRegexp("set secure vera-pass", /True/, { from: "vera" });
    await expectStranger(bot, { from: "laptop" });
    await bot.assertError("identify vera vera-pass", { from: "laptop" });
  });
});

test("hostmasks are limited in number and length, and cannot take another user's", async () => {
  const bot = await userBot();
  const from = "vera";
  await bot.assertError("hostmask add boss!*@*", { from, matching: "overlaps" });
  await bot.assertError(`hostmask add a!b@${"c".repeat(157)}`, { from, matching: "160" });
  for (let number = 1; number < 20; number++) await bot.assertNotError(`hostmask add *!*@host${number}`, { from });
  await bot.assertError("hostmask add *!*@one.more", { from, matching: "20 hostmasks" });
  await bot.assertNotError("hostmask remove all", { from });
  await expectStranger(bot, { from });
});

describe("services accounts", () => {
  test("need proof, and then recognise the user anywhere on that network", async () => {
    const bot = await userBot({ settings: { networks: "test other" } });
    await bot.assertError("account add", { from: "vera", matching: "logged in" });
    await bot.assertError("account add queen", { from: "vera", account: "v", matching: "Log in to queen" });
    await bot.assertNotError("account add", { from: "vera", account: "v" });
    await bot.assertResponse("account list", "v on test", { from: "phone", account: "V" });
    await expectStranger(bot, { from: "phone" });
    await expectStranger(bot, { from: "phone", account: "v", network: "other" });
    await bot.assertError("account add member v", { matching: "another user" });
    await bot.assertNotError("account remove v", { from: "vera" });
    await expectStranger(bot, { from: "phone", account: "v" });
  });

  test("are limited in number", async () => {
    const bot = await userBot();
    for (let number = 0; number < 20; number++)
      await bot.assertNotError("account add", { from: "vera", account: `v${number}` });
    await bot.assertError("account add", { from: "vera", account: "more", matching: "20 accounts" });
  });

  test("an account on one network proves nothing on another", async () => {
    const bot = await userBot({ settings: { networks: "test other" } });
    await bot.assertError("command other account add queen", { from: "adm", account: "queen", matching: "Log in" });
    await bot.assertNotError("command other account add vera queen");
    await bot.assertResponse("account list vera", "queen on other");
  });
});

test.for([
  ["why owner", "boss", "boss holds owner, because boss is an owner."],
  ["why #test,voice", "oper", "oper holds #test,voice, because oper has #test,op."],
  ["why vera trusted", "adm", "vera does not hold trusted, because supybot.capabilities has -trusted."],
  ["why echo", "stranger", "Someone whom I do not recognise holds echo, because supybot.capabilities.default is on."],
  ["capabilities vera", "adm", "[#test,tea; tea]"],
  ["user list --capability=admin", "stranger", "adm and boss"],
  ["user list ER", "stranger", "member, oper, and vera"],
  ["username oper", "stranger", "oper"],
  ["username vera!x@vera.test", "stranger", "vera"],
  ["hostmask VERA", "stranger", "vera!vera@vera.test"],
  ["stats", "stranger", "I know of 5 registered users, 5 hostmasks, 1 owner, and 1 admin."],
])("%s", async ([command, from, expected]) => {
  await (await userBot()).assertResponse(command, expected, { from });
});

test("only admins can list who holds a private capability", async () => {
  const bot = await userBot({ settings: { "capabilities.private": "tea" } });
  await bot.assertError("user list --capability TEA", { from: "member" });
  await bot.assertResponse("user list --capability tea", "boss and vera", { from: "adm" });
});
