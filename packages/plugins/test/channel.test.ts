import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { botWith, during, effects, fileOf, SUCCESS } from "./people.js";

const asOp = { from: "oper" };
const setMode = (bot, modes, ...args) =>
  bot.emit({ type: "mode", from: bot.sender("ChanServ"), channel: "#test", modes, args });
const arrive = (bot, who) => during(bot, () => bot.emit({ type: "join", from: bot.sender(who), channel: "#test" }));

test.for([
  ["op", ["mode #test +o oper"]],
  ["op vera member", ["mode #test +oo vera member"]],
  ["deop #test vera", ["mode #test -o vera"]],
  ["halfop vera", ["mode #test +h vera"]],
  ["dehalfop", ["mode #test -h oper"]],
  ["voice vera", ["mode #test +v vera"]],
  ["devoice", ["mode #test -v oper"]],
  ["mode +mv vera", ["mode #test +mv vera"]],
  ["moderate", ["mode #test +m"]],
  ["unmoderate", ["mode #test -m"]],
  ["limit 20", ["mode #test +l 20"]],
  ["limit", ["mode #test -l"]],
  ["kick vera", ["kick #test vera oper"]],
  ["kick vera, member be nice", ["kick #test vera be nice", "kick #test member be nice"]],
  ["kban vera", ["mode #test +b *!*@vera.test", "kick #test vera oper"]],
  ["kban --nick --user vera 60 out", ["mode #test +b vera!vera@*", "kick #test vera out"]],
  ["kban --exact vera go away", ["mode #test +b vera!vera@vera.test", "kick #test vera go away"]],
  ["ban vera", ["mode #test +b *!*@vera.test"]],
  ["iban $a:pest", ["mode #test +b $a:pest"]],
  ["ban hostmask *!*@pest.test", ["mode #test +b *!*@pest.test"]],
  ["unban *!*@pest.test", ["mode #test -b *!*@pest.test"]],
  ["invite guest", ["invite #test guest", `message #test oper: ${SUCCESS}`]],
  ["nicks --count", ["message #test oper: 8"]],
  ["nicks", ["notice oper adm, boss, bot, member, oper, stranger, tester, and vera"]],
  ["cycle", ["part #test Leaving", "join #test"]],
  ["part so long, $nick", ["part #test so long, oper"]],
])("%s", async ([command, expected]) => {
  expect(await effects(await botWith(["Channel"]), command, asOp)).toEqual(expected);
});

test("what cannot be done is refused with the reason, and nothing is sent", async () => {
  const bot = await botWith(["Channel"]);
  const refusals = {
    "op nobody": "do not see nobody",
    "deop BOT": "my own",
    "kick vera,bot": "kick myself",
    "kban bot": "ban myself",
    "ban *!*@*": "ban myself",
    "ban nobody": "do not know the hostmask",
    "kban boss": "only the owner",
    "invite vera": "already in",
    "mode 1": "letters",
    "op #other": "#other,op",
    "channel capability add vera #other,op": "without it",
    "channel capability unset -echo": "does not have -echo",
    "channel disable nonesuch": "no plugin or command",
  };
  for (const [command, matching] of Object.entries(refusals)) await bot.assertError(command, { ...asOp, matching });
  setMode(bot, "-o+h", "bot", "bot");
  await bot.assertError("op", { ...asOp, matching: "I need to be an operator" });
  expect(bot.requests.filter((request) => !("text" in request))).toEqual([]);
  expect(await effects(bot, "voice", asOp)).toEqual(["mode #test +v oper"]);
});

test("the voice capability is for oneself alone", async () => {
  const bot = await botWith(["Channel"]);
  await bot.assertNotError("channel capability add member voice", asOp);
  expect(await effects(bot, "voice", { from: "member" })).toEqual(["mode #test +v member"]);
  await bot.assertError("voice member vera", { from: "member", matching: "#test,op" });
});

test("a key is remembered for cycling and rejoining", async () => {
  const bot = await botWith(["Channel"]);
  await bot.say("@key one");
  expect(await effects(bot, "key two")).toEqual(["mode #test -k one", "mode #test +k two"]);
  expect(await effects(bot, "cycle")).toEqual(["part #test Leaving", "join #test two"]);
  await bot.say("@key");
  expect(fileOf(bot, "bot.conf")).not.toContain("channels.key");
});

test("a secret channel's members are hidden from outsiders", async () => {
  const bot = await botWith(["Channel"]);
  setMode(bot, "+s");
  await bot.assertError("nicks #test", { from: "outsider", to: "bot" });
  await bot.assertError("nicks #test --count", { from: "vera", to: "#other" });
  await bot.assertRegexp("nicks #test", /vera/, { from: "vera", to: "bot" });
});

test("alert reaches those who hold op", async () => {
  const replies = await (await botWith(["Channel"])).say("@alert spam!", { from: "vera" });
  expect(replies.map(({ target }) => target)).toEqual(["oper", "boss", "tester", "#test"]);
});

test("a kicked bot comes back after rejoinDelay, unless alwaysRejoin is off", async () => {
  const bot = await botWith(["Channel"], { settings: { "plugins.Channel.rejoinDelay": 5 } });
  const kick = () => bot.emit({ type: "kick", from: bot.sender("oper"), channel: "#test", nick: "bot", reason: "" });
  kick();
  expect(await during(bot, () => bot.advance(4999))).toEqual([]);
  expect(await during(bot, () => bot.advance(1))).toEqual(["join #test"]);
  bot.set("plugins.Channel.alwaysRejoin", false, { channel: "#test" });
  kick();
  expect(await during(bot, () => bot.advance(60_000))).toEqual([]);
});

test("disable and enable work on a plugin, a command or a sub-command", async () => {
  const bot = await botWith(["Channel", "User"]);
  const cases = { misc: "version", ping: "ping", "Misc ping": "ping", "hostmask list": "hostmask list" };
  for (const [name, command] of Object.entries(cases)) {
    await bot.assertNotError(`channel disable ${name}`, asOp);
    await bot.assertError(command, { from: "vera", matching: "capability" });
    await bot.assertNotError(`channel enable ${name}`, asOp);
    await bot.assertNotError(command, { from: "vera" });
  }
});

describe("bans", () => {
  test("never catch the bot, and take an operator's status first", async () => {
    const bot = await botWith(["Channel"]);
    await arrive(bot, "twin!twin@localhost");
    setMode(bot, "+o", "twin");
    expect(await effects(bot, "ban twin")).toEqual(["mode #test -o twin", "mode #test +b twin!twin@localhost"]);
  });

  test("are listed by the server, and lifted for the caller or for all", async () => {
    const bot = await botWith(["Channel"]);
    setMode(bot, "+bbb", "oper!*@*", "a!*@*", "b!*@*");
    await bot.assertResponse("listbans", "oper!*@*, a!*@*, and b!*@*");
    expect(await effects(bot, "unban", asOp)).toContain("mode #test -b oper!*@*");
    await bot.assertError("unban", { ...asOp, matching: "no ban that matches you" });
    expect(await effects(bot, "unban --all", asOp)).toContain("mode #test -bb a!*@* b!*@*");
  });

  test("end on time, across a restart", async () => {
    const bot = await botWith(["Channel"]);
    await bot.say("@kban vera 10m");
    await bot.say("@kban member 1h");
    expect(await during(bot, () => bot.restart({ downtime: 20 * 60_000 }))).toEqual(["mode #test -b *!*@vera.test"]);
    expect(await during(bot, () => bot.advance(40 * 60_000 - 1))).toEqual([]);
    expect(await during(bot, () => bot.advance(1))).toEqual(["mode #test -b *!*@member.test"]);
    expect(await during(bot, () => bot.restart())).toEqual([]);
  });

  test("that end while the bot has no rank are lifted when it gets one", async () => {
    const bot = await botWith(["Channel"]);
    await bot.say("@ban vera 60");
    setMode(bot, "-o", "bot");
    expect(await during(bot, () => bot.advance(120_000))).toEqual([]);
    expect(await during(bot, () => setMode(bot, "+o", "bot"))).toEqual(["mode #test -b *!*@vera.test"]);
  });

  test("that are set again, by anybody, lose their end", async () => {
    const bot = await botWith(["Channel"]);
    for (const command of ["ban vera 60", "ban vera", "ban member 60"]) await bot.say(`@${command}`);
    setMode(bot, "+b", "*!*@member.test");
    expect(await during(bot, () => bot.advance(120_000))).toEqual([]);
  });

  test("in the bot's own list are enforced on joining, but not on the protected", async () => {
    const bot = await botWith(["Channel"]);
    await bot.assertNotError("ban add *!*@*.test 1h");
    await bot.assertResponse("ban list", "*!*@*.test (for 1 hour)");
    expect(await arrive(bot, "pest")).toEqual([
      "mode #test +b *!*@*.test",
      "kick #test pest You are banned from this channel.",
    ]);
    expect(await arrive(bot, "oper")).toEqual([]);
    expect(await arrive(bot, "guest!guest@example.org")).toEqual([]);
    expect(await during(bot, () => bot.advance(3_600_000))).toEqual(["mode #test -b *!*@*.test"]);
    expect(await arrive(bot, "pest")).toEqual([]);
  });

  test("are read from a file of version 1, and a broken file is named", async () => {
    const name = "data/Channel/timed-bans.json";
    const frozen = readFileSync(new URL("fixtures/timed-bans-v1.json", import.meta.url), "utf8");
    const bot = await botWith(["Channel"], { files: { [name]: frozen } });
    expect(await during(bot, () => bot.advance(3_600_000))).toEqual(["mode #test -b *!*@pest.example.net"]);
    const broken = frozen.replace("expires", "ends");
    await expect(botWith(["Channel"], { files: { [name]: broken } })).rejects.toThrow(/timed-bans\.json.*expires/);
  });
});
