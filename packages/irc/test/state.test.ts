import { describe, expect, test } from "vitest";
import { JOIN_RETRY_WAIT } from "../src/session/refusals.js";
import { dialled, inChannel } from "./support/peer.js";

const modesOf = (bot, nick) => [...bot.transport.channel("#test").member(nick).modes].sort().join("");

describe("channels", () => {
  test("its own join is reported once, when topic and members are known", async () => {
    const { peer, bot } = await dialled();
    await peer.welcome({ caps: "multi-prefix userhost-in-names", features: "PREFIX=(qov)~@+" });
    await peer.exchange(
      ":bot!b@h JOIN :#Test",
      "332 bot #test :Plans",
      "353 bot = #test :bot!b@h ~+ana!a@ana.example ",
    );
    expect(bot.ofType("join")).toEqual([]);
    expect(await peer.exchange("366 bot #test :End", "366 bot #test :End")).toEqual(["MODE #Test"]);
    expect(bot.events).toMatchObject([{ type: "connected" }, { type: "join", channel: "#Test", from: { host: "h" } }]);
    expect(bot.transport.channel("#TEST").topic).toBe("Plans");
    expect(bot.transport.user("ANA")).toEqual({ nick: "ana", ident: "a", host: "ana.example" });
    expect(modesOf(bot, "ana")).toBe("qv");
  });

  test("modes take their parameters as the server says", async () => {
    const { peer, bot } = await inChannel({ features: "CHANMODES=bq,k,lf,mnt PREFIX=(ov)@+" });
    await peer.exchange("324 bot #test +ntlk 5 key", ":irc.test MODE #test +qvf-lko+o *!*@x bo #spill * ana bo");
    expect(Object.fromEntries(bot.transport.channel("#test").modes)).toEqual({ n: "", t: "", f: "#spill" });
    expect([modesOf(bot, "ana"), modesOf(bot, "bo")]).toEqual(["", "ov"]);
    expect(bot.events).toMatchObject([{ type: "mode", from: { nick: "irc.test" }, modes: "+qvf-lko+o" }]);
  });

  test("follows people as they come, change and go", async () => {
    const { peer, bot } = await inChannel();
    await peer.join("#other", "bot ana");
    await peer.exchange(
      ":cy!c@h JOIN #test",
      ":ana!a@h NICK Anna",
      ":Anna!a@h CHGHOST an new.example",
      ":cy!c@h TOPIC #test :New",
      ":cy!c@h INVITE bot #third",
      ":cy!c@h KICK #test bo :out",
      ":cy!c@h PART #test",
    );
    expect(bot.transport.channel("#test").members()).toMatchObject([{ nick: "bot" }, { host: "new.example" }]);
    expect(modesOf(bot, "anna")).toBe("o");
    await peer.exchange(":Anna!an@new.example QUIT :gone", ":bot!b@h PART #other :done");
    expect(bot.events.slice(1)).toMatchObject([
      { type: "join", channel: "#test", from: { nick: "cy", ident: "c", host: "h" } },
      { type: "nick", from: { nick: "ana" }, newNick: "Anna", channels: ["#test", "#other"] },
      { type: "topic", topic: "New" },
      { type: "invite", channel: "#third" },
      { type: "kick", nick: "bo", reason: "out" },
      { type: "part", reason: "" },
      { type: "quit", channels: ["#test", "#other"], reason: "gone" },
      { type: "part", channel: "#other", from: { nick: "bot" } },
    ]);
    for (const nick of ["ana", "anna", "bo", "cy"]) expect(bot.transport.user(nick)).toBeUndefined();
    expect(bot.transport.channels().map(({ name }) => name)).toEqual(["#test"]);
  });

  test.each([
    ["", "a{|~"],
    ["CASEMAPPING=strict-rfc1459", "a{|^"],
    ["CASEMAPPING=ascii", "a[\\^"],
  ])("folds names under %j", async (features, folded) => {
    const { bot } = await inChannel({ features });
    expect(bot.transport.fold("A[\\^")).toBe(folded);
  });

  test("asks again for a channel that is closed for now, while it is wanted, but not for one that bans it", async () => {
    const { peer, bot } = await inChannel();
    for (const channel of ["#full", "#unwanted", "#banned"]) bot.transport.send({ type: "join", channel, key: "k" });
    await peer.exchange("471 bot #full :Full", "437 bot #unwanted :Unavailable", "474 bot #banned :Banned");
    bot.transport.send({ type: "part", channel: "#unwanted" });
    bot.clock.advance(JOIN_RETRY_WAIT);
    expect(await peer.exchange()).toEqual(["PART #unwanted :", "JOIN #full k"]);
  });

  test("reports refusals about channels, but not undelivered messages", async () => {
    const { peer, bot } = await inChannel();
    await peer.exchange(
      "482 bot #test :Not op",
      "441 bot cy #test :Absent",
      "404 bot #test :Muted",
      "401 bot cy :None",
    );
    expect(bot.events).toMatchObject([
      { type: "refused", subject: "#test", reason: "Not op" },
      { type: "refused", subject: "#test", reason: "Absent" },
    ]);
    await bot.logged(/#test: Muted/);
  });
});

describe("accounts", () => {
  const accounts = (bot) => bot.ofType("message").map(({ from }) => from.account);

  test("a line without the tag is logged out, whatever was known", async () => {
    const { peer, bot } = await inChannel({ caps: "account-tag account-notify" });
    await peer.exchange("@account=ana :ana!a@h PRIVMSG #test :1", "@+account=ana :ana!a@h PRIVMSG #test :2");
    expect(accounts(bot)).toEqual(["ana", undefined]);
    expect(bot.transport.user("ana").account).toBeUndefined();
  });

  test("a tag counts only if it was negotiated, and is not kept unless a logout would be told", async () => {
    const plain = await inChannel();
    const tagged = await inChannel({ caps: "account-tag extended-join" });
    for (const { peer } of [plain, tagged]) {
      await peer.exchange("@account=cy :cy!c@h JOIN #test cy :Cy", "@account=cy :cy!c@h PRIVMSG #test :hi");
    }
    expect([accounts(plain.bot), accounts(tagged.bot)]).toEqual([[undefined], ["cy"]]);
    expect(tagged.bot.transport.user("cy").account).toBeUndefined();
  });

  test("without tags, an account lasts while its holder is in sight and logged in", async () => {
    const { peer, bot } = await inChannel({ caps: "account-notify extended-join", features: "WHOX" });
    const steps = [
      ["354 bot 71 a h ana Ana", "Ana"],
      [":ana!a@h ACCOUNT *", undefined],
      [":ana!a@h ACCOUNT other", "other"],
      [":ana!a@h PART #test", undefined],
      [":ana!a@h JOIN #test Ana :Real", "Ana"],
      [":ana!a@h NICK away", undefined],
      [":away!a@h NICK ana", "Ana"],
      ["354 bot 71 a h ana 0", undefined],
      [":ana!a@h ACCOUNT Ana", "Ana"],
      ["CAP bot DEL :account-notify", undefined],
    ];
    for (const [line] of steps) await peer.exchange(line, ":ana!a@h PRIVMSG bot :hi");
    expect(accounts(bot)).toEqual(steps.map(([, account]) => account));
  });
});
