import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { banmaskOf, matchesGlob } from "@bot/core";
import { describe, expect, test } from "vitest";
import { pluginWith, start, usersFile } from "./support.js";

describe("capabilities", () => {
  const files = {
    ...usersFile({
      olga: ["owner"],
      adam: ["admin"],
      opal: ["#dev,op", "#dev,-sing"],
      ana: ["-echo", "dance"],
      bo: [],
    }),
    "conf/channels.conf": "channel #dev\n  defaultAllow False\n  capability wave\n",
  };

  test.each([
    ["olga", "anything", true, "olga is an owner"],
    ["adam", "owner", false, "only the users file can make someone an owner"],
    ["adam", "trusted", false, "supybot.capabilities has -trusted"],
    ["adam", "#dev,op", false, "#dev gives everybody -op"],
    ["opal", "#DEV,voice", true, "opal has #dev,op"],
    ["opal", "#dev,sing", false, "opal has #dev,-sing"],
    ["ana", "echo", false, "ana has -echo"],
    ["ana", "-echo", true, "ana has -echo"],
    ["ana", "dance", true, "ana has dance"],
    ["bo", "dance", false, "supybot.capabilities has -dance"],
    ["bo", "tea", false, "supybot.capabilities.registeredUsers has -tea"],
    ["bo", "#dev,wave", true, "#dev gives everybody wave"],
    ["bo", "#dev,other", false, "#dev denies what is not granted"],
    ["stranger", "tea", true, "supybot.capabilities.default is on"],
    ["stranger", "admin", false, "admin has to be granted"],
    ["stranger", "owner", false, "only the users file can make someone an owner"],
  ])("%s and %s: %s, because %s", async (name, capability, allowed, rule) => {
    const { bot } = await start({
      files,
      settings: { capabilities: "-dance -trusted owner", "capabilities.registeredUsers": "-tea" },
    });
    expect(bot.access.check(bot.users.find(name), capability)).toEqual({ allowed, rule });
  });

  test.each(["-echo", "-Echo.count", "-count", "#test,-count"])("%s stops the command, nested too", async (anti) => {
    const bot = await start({ files: usersFile({ ana: [anti] }) });
    await bot.assertError("count", { from: "ana", matching: "You need the" });
    await bot.assertError("help [count]", { from: "ana", matching: "You need the" });
    await bot.assertResponse("count", "0", { from: "bo" });
  });

  test("either of two capabilities will do, and no denial is logged", async () => {
    const either = pluginWith((plugin) =>
      plugin.command("go", { capability: ["admin", "trusted"], help: "Goes." }, (_, chat) => chat.success()),
    );
    const bot = await start({ plugins: [either], files: usersFile({ tess: ["trusted"] }) });
    await bot.assertNotError("go", { from: "tess" });
    expect(bot.logs).toEqual([]);
    await bot.assertError("go", { from: "bo", matching: "admin or trusted" });
    bot.set("capabilities.private", "admin");
    await bot.assertNotRegexp("go", "admin", { from: "bo" });
  });
});

describe("recognition", () => {
  const digest = createHash("sha1").update("0badf00dopen sesame").digest("hex");
  const files = {
    "conf/users.conf": `user 1\n  name ana\n  hashed True\n  password 0badf00d|${digest}\n  nicks test AnaAcct\n  gpgkey 0xAB\n`,
  };

  test("by services account, on that network, and only while logged in", async () => {
    const bot = await start({ files });
    const who = (network: string, account?: string) =>
      bot.bot.access.recognize(network, { ...bot.sender("ana"), account })?.name;
    expect([who("test", "anaacct"), who("test"), who("other", "AnaAcct")]).toEqual(["ana", undefined, undefined]);
  });

  test("a hostmask that fits two users proves neither", async () => {
    const bot = await start({
      files: { "conf/users.conf": "user 1\n  name a\n  hostmask ana!*@*\nuser 2\n  name b\n  hostmask *!*@ana.test\n" },
    });
    expect(bot.bot.access.recognize("test", bot.sender("ana"))).toBeUndefined();
    expect(bot.bot.access.recognize("test", bot.sender("ana!x@y"))?.name).toBe("a");
  });

  test("an old hash works once more and is replaced, and the rest of the record stays", async () => {
    const bot = await start({ files });
    const { access, users } = bot.bot;
    const check = (password: string) => access.checkPassword("test", bot.sender("ana"), users.find("ana"), password);
    expect([
      await check("wrong"),
      await check("open sesame"),
      await check("open sesame"),
      await check("wrong"),
    ]).toEqual([false, true, true, false]);
    expect(readFileSync(join(bot.directory, "conf/users.conf"), "utf8")).toMatch(
      /password scrypt\$.*\n {2}nicks test AnaAcct\n {2}gpgkey 0xAB\n/,
    );
  });

  test("a login lasts through a reload, and ends with a quit, a new nick, or its time", async () => {
    const bot = await start({ files, settings: { "databases.users.timeoutIdentification": 60 } });
    const { access, users } = bot.bot;
    const from = bot.sender("ana");
    const survives = async (happen: () => unknown) => {
      access.login("test", from, users.find("ana"));
      await happen();
      return access.recognize("test", from) !== undefined;
    };
    expect(await survives(() => bot.assertNotError("config reload"))).toBe(true);
    expect(await survives(() => bot.emit({ type: "quit", from, channels: [], reason: "" }))).toBe(false);
    expect(await survives(() => bot.emit({ type: "nick", from, channels: [], newNick: "bo" }))).toBe(false);
    expect(await survives(() => bot.advance(61_000))).toBe(false);
  });

  test("guesses are limited for each source, in a burst too, and for each user", async () => {
    const bot = await start({ files });
    const { access, users } = bot.bot;
    const guess = (nick: string, password = "wrong") =>
      access.checkPassword("test", bot.sender(nick), users.find("ana"), password);
    const burst = await Promise.allSettled(Array.from({ length: 9 }, () => guess("eve")));
    expect(burst.filter(({ status }) => status === "fulfilled")).toHaveLength(5);
    for (let index = 0; index < 15; index++) await guess(`eve${index}`);
    await expect(guess("another", "open sesame")).rejects.toThrow("Try again in 300 seconds");
    await bot.advance(300_000);
    expect(await guess("eve", "open sesame")).toBe(true);
  });

  test("an edit of users.conf is seen and kept; a broken one is reported and never overwritten", async () => {
    const bot = await start({ files });
    const { users } = bot.bot;
    const file = join(bot.directory, "conf/users.conf");
    writeFileSync(file, `${files["conf/users.conf"]}\n# added by hand\nuser 7\n  name bo\n`);
    await users.add({ name: "cy" });
    expect(users.list().map(({ id, name }) => `${id} ${name}`)).toEqual(["1 ana", "7 bo", "8 cy"]);
    expect(readFileSync(file, "utf8")).toContain("# added by hand\nuser 7");

    writeFileSync(file, "user one\n");
    await expect(users.add({ name: "di" })).rejects.toThrow("Nothing was changed");
    expect(readFileSync(file, "utf8")).toBe("user one\n");
    expect(users.find("bo")).toBeDefined();
    expect(bot.logs[0]?.message).toContain("users.conf:1: expected a number");
  });

  test.each([
    { name: "x\n  capability owner" },
    { name: "ANA" },
    { name: "x", hostmasks: ["*!*@*"] },
    { name: "x", capabilities: ["a\nb"] },
    { name: "x", password: "ab" },
  ])("%j cannot be registered", async (user) => {
    const { bot } = await start({ files });
    await expect(bot.users.add(user)).rejects.toMatchObject({ name: "CommandError" });
    expect(bot.users.list()).toHaveLength(1);
  });
});

test("ignores, channel bans and a lobotomy silence all but trusted users, until they expire", async () => {
  const heard: string[] = [];
  const listener = pluginWith((plugin) => {
    plugin.on("message", ({ from }) => heard.push(from.nick));
    plugin.on("message", ({ ignored }) => ignored && heard.push("ignored"), { includeIgnored: true });
  });
  const bot = await start({ plugins: [listener], files: usersFile({ tess: ["trusted"] }) });
  bot.bot.ignores.add({ mask: "*!*@*.test", expires: bot.clock.now() + 5000 });
  await bot.assertNoResponse("ping", { from: "ana" });
  await bot.assertResponse("ping", "pong", { from: "tess" });
  expect(heard).toEqual(["ignored", "tess"]);
  await bot.advance(5000);
  for (const rules of [{ lobotomized: true }, { lobotomized: false, bans: [{ mask: "ana!*@*" }] }]) {
    bot.bot.channels.update("#TEST", () => rules);
    await bot.assertNoResponse("ping", { from: "ana" });
    await bot.assertResponse("ping", "pong", { from: "ana", to: "#other" });
  }
});

test("globs fold case as IRC does, and many stars cannot make them hang", () => {
  expect(matchesGlob("A[?]!*@*.ORG", "a{x}!u@h.org")).toBe(true);
  expect(matchesGlob("a.c", "abc")).toBe(false);
  expect(matchesGlob(`${"*a".repeat(200)}b`, "a".repeat(500))).toBe(false);
  expect([banmaskOf("a!b@c", ["host"]), banmaskOf("a!b@c", ["nick", "user"]), banmaskOf("a!*@*", ["host"])]).toEqual([
    "*!*@c",
    "a!b@*",
    "a!*@*",
  ]);
});
