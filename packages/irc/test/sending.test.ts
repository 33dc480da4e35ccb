import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseLine } from "../src/line.js";
import { formatRequest, joinLines, objectTo } from "../src/send/format.js";
import { MAX_QUEUED_LINES } from "../src/send/queue.js";
import { Features } from "../src/state/features.js";
import { dialled, inChannel } from "./support/peer.js";

describe("lines", () => {
  test("each request has its line", async () => {
    const { peer, bot } = await inChannel();
    const rows = [
      [{ type: "message", target: "#test", text: ":) hi" }, "PRIVMSG #test ::) hi"],
      [{ type: "notice", target: "ana", text: "a\r\nQUIT\0" }, "NOTICE ana :a QUIT"],
      [{ type: "message", target: "ana", text: "\x01DCC SEND\x01" }, "PRIVMSG ana :DCC SEND"],
      [{ type: "action", target: "#test", text: "\x02waves\x01" }, "PRIVMSG #test :\x01ACTION \x02waves\x01"],
      [{ type: "join", channel: "#a", key: "k" }, "JOIN #a k"],
      [{ type: "part", channel: "#a" }, "PART #a :"],
      [{ type: "topic", channel: "#a", topic: "" }, "TOPIC #a :"],
      [{ type: "kick", channel: "#a", nick: "bo", reason: "so\nlong" }, "KICK #a bo :so long"],
      [{ type: "mode", target: "#a", modes: "+ob", args: ["bo", "*!*@::1"] }, "MODE #a +ob bo *!*@::1"],
      [{ type: "nick", nick: "robin" }, "NICK robin"],
    ];
    for (const [request] of rows) bot.transport.send(request);
    expect(await peer.exchange()).toEqual(rows.map(([, line]) => line));
  });

  test.each([
    { type: "join", channel: "0" },
    { type: "join", channel: "#a,0" },
    { type: "join", channel: "#a", key: "x\r\nQUIT" },
    { type: "kick", channel: "#a", nick: "bo,ana", reason: "" },
    { type: "mode", target: "#a", modes: "+v+o", args: ["bo bo"] },
    { type: "mode", target: "#a", modes: "+o bo", args: [] },
    { type: "nick", nick: "" },
  ])("refuses %j", async (request) => {
    const { peer, bot } = await inChannel();
    bot.transport.send(request);
    expect(await peer.exchange()).toEqual([]);
    expect(bot.events).toMatchObject([{ type: "refused" }]);
  });

  test("a message to a bad target is logged without its text", async () => {
    const { peer, bot } = await inChannel();
    bot.say("ana,#test", "planted secret");
    expect(await peer.exchange()).toEqual([]);
    expect(bot.logs.at(-1)).toBe('Did not send the message for "ana,#test": that is not a valid name.');
  });

  test("shares out more modes than the server takes at once", async () => {
    const { peer, bot } = await inChannel({ features: "MODES=2" });
    bot.transport.send({ type: "mode", target: "#test", modes: "+oom-vl", args: ["a", "b", "c"] });
    expect(await peer.exchange()).toEqual(["MODE #test +o+o+m a b", "MODE #test -v-l c"]);
  });

  test("the budget is cautious until the hostmask is known, then exact, and follows a new host", async () => {
    const { peer, bot } = await dialled();
    await peer.welcome();
    const exact = (mask) => 512 - `:${mask} PRIVMSG #test :\r\n`.length;
    const budget = () => bot.transport.budget("message", "#test");
    expect(budget()).toBeLessThanOrEqual(exact(`bot!${"i".repeat(11)}@${"h".repeat(63)}`));
    await peer.exchange("352 bot * ~bot a.example irc.test bot H :0 A test");
    expect(budget()).toBe(exact("bot!~bot@a.example"));
    await peer.exchange("396 bot user/bot/cloaked :is now your host");
    expect(budget()).toBe(exact("bot!~bot@user/bot/cloaked"));
    expect(bot.transport.budget("action", "#test")).toBe(budget() - 9);
  });

  test("no generated request becomes two lines, an extra parameter, a CTCP or more than 512 bytes", () => {
    const piece = fc.constantFrom(..."\r\n\0\x01 :,#aé€", "😀", "\ud83d", "x".repeat(120), "😀".repeat(70));
    const text = fc.string({ unit: piece, maxLength: 12 });
    const name = fc.oneof(
      fc.constantFrom("#a", "#é", "ana"),
      text,
      text.map((rest) => `#${rest}`),
    );
    const request = fc.oneof(
      fc.record({ type: fc.constantFrom("message", "notice", "action"), target: name, text }),
      fc.record({ type: fc.constant("join"), channel: name, key: name }),
      fc.record({ type: fc.constant("part"), channel: name, reason: text }),
      fc.record({ type: fc.constant("topic"), channel: name, topic: text }),
      fc.record({ type: fc.constant("kick"), channel: name, nick: name, reason: text }),
      fc.record({ type: fc.constant("nick"), nick: name }),
      fc.record({ type: fc.constant("mode"), target: name, modes: fc.constant("+b"), args: fc.tuple(name) }),
    );
    const parameters = { message: 2, notice: 2, action: 2, join: 2, part: 2, topic: 2, kick: 3, nick: 1, mode: 3 };
    const features = new Features();
    let checked = 0;
    const property = fc.property(request, (request) => {
      if (objectTo(request, features)) return;
      const [line, ...more] = formatRequest(request, features, { nick: "bot", ident: "b", host: "h" });
      if (line === undefined) return;
      checked++;
      expect(more).toEqual([]);
      expect(line).not.toMatch(/[\r\n\0]/);
      expect(line.split("\x01")).toHaveLength(request.type === "action" ? 3 : 1);
      expect(parseLine(line).params).toHaveLength(request.key === "" ? 1 : parameters[request.type]);
      expect(Buffer.byteLength("text" in request ? `:bot!b@h ${line}` : line)).toBeLessThanOrEqual(510);
      if (Object.values(request).join().isWellFormed()) expect(line.isWellFormed()).toBe(true);
    });
    fc.assert(property, { seed: 5, numRuns: 3000 });
    expect(checked).toBeGreaterThan(500);
  });

  test("joins are grouped within the server's limit and the line's", () => {
    const features = new Features();
    const long = Array.from({ length: 3 }, (_, index) => ({ name: `#${String(index).repeat(200)}` }));
    expect(joinLines(long, features).map((line) => line.split(",").length)).toEqual([2, 1]);
    features.learn("TARGMAX=KICK:1,JOIN:2");
    const channels = [{ name: "#a", key: "1" }, { name: "#b", key: "2" }, { name: "#c", key: "3" }, { name: "#d" }];
    expect(joinLines(channels, features)).toEqual(["JOIN #a,#b 1,2", "JOIN #c 3", "JOIN #d"]);
  });
});

describe("pacing", () => {
  test("60 joins and the questions after them go out one a second, and PONG goes first", async () => {
    const channels = Array.from({ length: 60 }, (_, index) => ({ name: `#c${index}` }));
    const { peer, bot } = await dialled({ channels, throttle: 1000 });
    const sent = await peer.welcome();
    expect(sent).toHaveLength(1);
    expect(await peer.join("#c0")).toEqual([]);
    for (let second = 0; second < 8; second++) {
      bot.clock.advance(999);
      expect(await peer.exchange("PING :now")).toEqual(["PONG :now"]);
      bot.clock.advance(1);
      const lines = await peer.exchange();
      expect(lines).toHaveLength(1);
      sent.push(...lines);
    }
    expect(sent.slice(0, 6).flatMap((line) => line.slice(5).split(","))).toEqual(channels.map(({ name }) => name));
    expect(sent.slice(6)).toEqual(["WHO bot", "MODE #c0", "WHO #c0"]);
  });

  test("targets take turns, and each keeps its order", async () => {
    const { peer, bot } = await inChannel();
    bot.options.throttle = 10;
    for (const text of "1234") bot.say("#busy", text);
    bot.transport.send({ type: "part", channel: "#BUSY" });
    bot.say("#quiet", "q");
    bot.clock.advance(100);
    expect((await peer.exchange()).map((line) => line.split(":")[1])).toEqual(["1", "2", "q", "3", "4", ""]);
  });

  test("past the bound, the busiest target loses its newest lines, and the log says how many", async () => {
    const { peer, bot } = await inChannel();
    bot.options.throttle = 1;
    for (let line = 0; line <= MAX_QUEUED_LINES + 50; line++) bot.say("#busy", `${line}`);
    bot.say("#quiet", "still heard");
    bot.clock.advance(MAX_QUEUED_LINES + 100);
    const lines = await peer.exchange();
    expect(lines).toHaveLength(MAX_QUEUED_LINES + 1);
    expect(lines[2]).toBe("PRIVMSG #quiet :still heard");
    expect(lines.at(-1)).toBe(`PRIVMSG #busy :${MAX_QUEUED_LINES - 1}`);
    expect(bot.logs.filter((line) => line.includes("queue"))).toEqual([
      "The send queue is full (2000 lines): dropping lines for #busy.",
      "The send queue has emptied. Lines dropped while it was full: 51.",
    ]);
  });

  test("with no throttle, lines wait for a server that reads slowly, within the same bound", async () => {
    const { peer, bot } = await inChannel();
    const texts = [];
    while (!bot.logs.at(-1).includes("queue is full")) {
      texts.push(`${texts.length} `.padEnd(400, "x"));
      bot.say("#test", texts.at(-1));
    }
    const lines = await peer.until(new RegExp(`:${texts.length - 2} `));
    expect(lines).toEqual(texts.slice(0, -1).map((text) => `PRIVMSG #test :${text}`));
    await bot.logged(/Lines dropped while it was full: 1\./);
  });

  test("with no throttle, every command of a burst is answered", async () => {
    const { peer, bot } = await inChannel();
    bot.listeners.add((event) => event.type === "message" && bot.say("#test", event.text.padEnd(400, ".")));
    peer.send(...Array.from({ length: 10_000 }, (_, index) => `:a!a@h PRIVMSG #test :${index}`));
    expect(await peer.until(/:9999\./)).toHaveLength(10_000);
  });
});
