import { describe, expect, test } from "vitest";
import { MAX_HELD_TIME } from "../src/send/queue.js";
import { QUIT_TIMEOUT } from "../src/session/session.js";
import { FLUSH_TIMEOUT, STABLE_TIME } from "../src/supervisor.js";
import { eventually, startBot } from "./support/host.js";
import { dialled, inChannel, scriptedServer } from "./support/peer.js";

const waits = (bot) => bot.logs.flatMap((line) => /Trying again in (\S+) s/.exec(line)?.[1] ?? []).map(Number);

async function cut({ peer, bot }) {
  peer.socket.destroy();
  await eventually(() => expect(bot.transport.connected).toBe(false));
}

describe("reconnecting", () => {
  test("goes round the servers without end, doubling the wait up to its limit, afresh after a good link", async () => {
    const servers = [await scriptedServer(), await scriptedServer()];
    const bot = startBot(0, { servers: servers.map(({ port }) => ({ host: "127.0.0.1", port })) });
    for (let attempt = 0; attempt < 6; attempt++) {
      (await servers[attempt % 2].accept()).socket.destroy();
      await eventually(() => expect(waits(bot)).toHaveLength(attempt + 1));
      bot.clock.advance(waits(bot)[attempt] * 1000);
    }
    const peer = await servers[0].accept();
    await peer.welcome();
    bot.clock.advance(STABLE_TIME);
    await cut({ peer, bot });
    expect(waits(bot)).toEqual([1, 2, 4, 8, 8, 8, 1]);
  });

  test("a server that stops answering is pinged, dropped and rejoined", async () => {
    const { peer, bot, server } = await inChannel({ pingInterval: 10_000 });
    bot.clock.advance(9999);
    expect(await peer.exchange()).toEqual([]);
    bot.clock.advance(10_000);
    expect(await peer.exchange("PONG irc.test :keepalive")).toEqual(["PING :keepalive"]);
    bot.clock.advance(19_999);
    expect(bot.transport.connected).toBe(true);
    bot.clock.advance(1);
    expect(bot.events).toMatchObject([{ type: "disconnected", reason: "ping timeout: nothing heard for 20 s" }]);
    expect(bot.transport.channels()).toEqual([]);
    bot.clock.advance(1000);
    expect(await (await server.accept()).welcome()).toContain("JOIN #test");
  });

  test("half a line from a cut link is neither acted on nor joined to the next link's first", async () => {
    const { peer, bot, server } = await inChannel();
    peer.socket.end(":ana!a@h PRIVMSG #test :whole\r\n:ana!a@h PRIVMSG #test :@quit after the mee");
    await bot.event({ type: "disconnected" });
    bot.clock.advance(1000);
    await (await server.accept()).welcome();
    expect(bot.texts()).toEqual(["whole"]);
    expect(bot.transport.connected).toBe(true);
  });

  test("gives the server's ERROR as the reason", async () => {
    const { peer, bot } = await inChannel();
    peer.send("ERROR :K-lined\x1b[2J");
    await bot.event({ type: "disconnected", reason: "the server said: K-lined?[2J" });
  });

  test("rejoins what it was asked to join, with the newest key, but not what it left", async () => {
    const parts = await inChannel({ channels: [{ name: "#test", key: "old" }] });
    const { peer, bot, server } = parts;
    for (const channel of ["#kept", "#parted", "#kicked", "#banned"]) bot.transport.send({ type: "join", channel });
    for (const channel of ["#kept", "#parted", "#kicked"]) await peer.join(channel);
    bot.transport.send({ type: "part", channel: "#PARTED" });
    await peer.exchange(":ana!a@h KICK #kicked bot", "474 bot #banned :Banned", ":ana!a@h MODE #test +k new");
    await cut(parts);
    bot.transport.send({ type: "join", channel: "#meanwhile" });
    bot.clock.advance(1000);
    const next = await server.accept();
    expect(await next.welcome()).toEqual(["JOIN #test new", "JOIN #kept,#meanwhile", "WHO bot"]);
    expect(await next.exchange("475 bot #test :Bad key")).toEqual(["JOIN #test old"]);
    expect(await next.exchange("475 bot #test :Bad key")).toEqual([]);
  });

  test("holds what is said while the link is down until it has rejoined, unless that is stale", async () => {
    const parts = await inChannel({ minReconnectWait: MAX_HELD_TIME + 1, maxReconnectWait: 1e6 });
    const { bot, server } = parts;
    await cut(parts);
    bot.say("#test", "stale");
    bot.clock.advance(1);
    bot.say("#test", "fresh");
    bot.clock.advance(MAX_HELD_TIME);
    expect(await (await server.accept()).welcome()).toEqual(["JOIN #test", "PRIVMSG #test :fresh", "WHO bot"]);
    await bot.logged(/waited too long for the link: 1\./);
  });

  test("reconnect() from a handler says goodbye, hears no more and dials at once", async () => {
    const { peer, bot, server } = await inChannel();
    bot.listeners.add((event) => event.type === "message" && bot.transport.reconnect("back soon"));
    peer.send(":ana!a@h PRIVMSG #test :one", ":ana!a@h PRIVMSG #test :two");
    await peer.until(/^QUIT :back soon$/);
    peer.socket.end();
    await (await server.accept()).welcome();
    expect(bot.events).toMatchObject([{ text: "one" }, { reason: "back soon" }, { type: "connected" }]);
  });
});

describe("stopping", () => {
  test("sends what waits, quits and stays quit", async () => {
    const { peer, bot, server } = await inChannel();
    bot.options.throttle = 1000;
    for (const text of ["one", "two"]) bot.say("#test", text);
    const stopped = bot.transport.stop("bye\r\nJOIN #x");
    bot.clock.advance(1000);
    expect(await peer.until(/^QUIT/)).toEqual(["PRIVMSG #test :one", "PRIVMSG #test :two", "QUIT :bye JOIN #x"]);
    peer.socket.end();
    await stopped;
    bot.transport.start();
    bot.transport.reconnect("no");
    expect(bot.clock.timers.size).toBe(0);
    expect(server.peers).toHaveLength(1);
  });

  test("ends in time with a long queue and a server that never hangs up", async () => {
    const { peer, bot } = await inChannel();
    bot.options.throttle = 1000;
    for (let line = 0; line < 100; line++) bot.say("#test", "more");
    const stopped = bot.transport.stop("bye");
    bot.clock.advance(FLUSH_TIMEOUT);
    await peer.until(/^QUIT/);
    bot.clock.advance(QUIT_TIMEOUT);
    await stopped;
    await bot.logged(/Lines left unsent on stopping: 97\./);
  });

  test("ends at once while dialling, while registering and between attempts", async () => {
    const dialling = startBot((await scriptedServer()).port);
    await dialling.transport.stop("bye");
    const registering = await dialled();
    await registering.bot.transport.stop("bye");
    await registering.peer.end();
    const waiting = await inChannel();
    await cut(waiting);
    await waiting.bot.transport.stop("bye");
    for (const { clock } of [dialling, registering.bot, waiting.bot]) expect(clock.timers.size).toBe(0);
  });
});
