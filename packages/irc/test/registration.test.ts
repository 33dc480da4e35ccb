import { describe, expect, test } from "vitest";
import { REGAIN_INTERVAL } from "../src/session/nick-keeper.js";
import { SASL_TIMEOUT } from "../src/session/sasl.js";
import { MOTD_TIMEOUT, REGISTRATION_TIMEOUT } from "../src/session/session.js";
import { startBot } from "./support/host.js";
import { dialled, inChannel, scriptedServer } from "./support/peer.js";

describe("registering", () => {
  test("sends the password, and asks only for capabilities that it knows, from a list of several lines", async () => {
    const { peer, bot } = await dialled({ password: "open sesame", ident: "my bot@", realName: "a\r\nQUIT" });
    expect(await peer.until(/^USER/)).toEqual([
      "CAP LS 302",
      "PASS :open sesame",
      "NICK bot",
      "USER mybot 0 * :a QUIT",
    ]);
    expect(await peer.exchange("CAP * LS * :batch echo-message sasl")).toEqual([]);
    expect(await peer.exchange("CAP * LS :x/poison server-time")).toEqual(["CAP REQ :batch server-time"]);
    expect(await peer.exchange("CAP * NAK :batch server-time")).toEqual(["CAP END"]);
    expect(bot.logs.join()).not.toContain("sesame");
  });

  test("sets user modes before it joins, on a server without CAP or a message of the day", async () => {
    const { peer, bot } = await dialled({ userModes: "Bx" });
    await peer.until(/^USER/);
    expect(await peer.exchange("421 * CAP :Unknown command", "001 bot :Welcome")).toEqual([]);
    bot.clock.advance(MOTD_TIMEOUT);
    expect(await peer.exchange()).toEqual(["MODE bot +Bx", "JOIN #test", "WHO bot"]);
    expect(bot.transport.connected).toBe(true);
  });

  test("gives up on a server that accepts and stays silent", async () => {
    const { peer, bot } = await dialled();
    bot.clock.advance(REGISTRATION_TIMEOUT);
    await peer.end();
    await bot.logged(/did not let the bot in within 90 s. Trying again in 1 s/);
    expect(bot.events).toEqual([]);
  });

  test.each([
    [{ nick: "two words" }, /the nick "two words" is not one word/],
    [{ password: "a\r\nJOIN #x" }, /password is too long or holds a line break/],
    [{ sasl: { mechanisms: ["external", "plain"], required: true } }, /SASL login is required, but/],
    [{ servers: [] }, /No server is configured/],
  ])("does not dial with %j, and does once that is mended", async (options, message) => {
    const server = await scriptedServer();
    const bot = startBot(server.port, options);
    await bot.logged(message);
    const servers = [{ host: "127.0.0.1", port: server.port }];
    Object.assign(bot.options, { nick: "bot", password: "", sasl: { mechanisms: [], required: false }, servers });
    bot.clock.advance(1000);
    await (await server.accept()).welcome();
    expect(server.peers).toHaveLength(1);
  });

  test("skips a configured channel that cannot be joined, and says so", async () => {
    const channels = [{ name: "0" }, { name: "#a,#b" }, { name: "#c", key: "se cret" }, { name: "#d" }];
    const { peer, bot } = await dialled({ channels });
    expect(await peer.welcome()).toEqual(["JOIN #d", "WHO bot"]);
    expect(bot.logs.filter((line) => line.startsWith("Left out"))).toHaveLength(3);
    expect(bot.logs.join()).not.toContain("cret");
  });
});

describe("SASL", () => {
  const sasl = (required, password = "hunter2") => ({
    sasl: { mechanisms: ["scram-sha-256", "external", "plain"], username: "ana", password, required },
  });

  async function authenticating(options) {
    const parts = await dialled(options);
    await parts.peer.until(/^USER/);
    expect(await parts.peer.exchange("CAP * LS :sasl", "CAP * ACK :sasl")).toEqual([
      "CAP REQ :sasl",
      "AUTHENTICATE PLAIN",
    ]);
    return parts;
  }

  test("ends the negotiation at 903, not at 900", async () => {
    const { peer, bot } = await authenticating(sasl(true));
    expect(await peer.exchange("@time=x AUTHENTICATE :+")).toEqual([`AUTHENTICATE ${btoa("ana\0ana\0hunter2")}`]);
    expect(await peer.exchange("900 bot bot!b@h ana :Logged in")).toEqual([]);
    expect(await peer.exchange("903 bot :Done")).toEqual(["CAP END"]);
    await peer.exchange("001 bot :Welcome", "422 bot :No MOTD");
    expect(bot.transport.self.account).toBe("ana");
  });

  test.each(
    [
      [289, [396]],
      [292, [400, 1]],
      [400, [400, 144]],
    ].map(([length, chunks]) => ({ length, chunks })),
  )("sends a password of $length bytes as $chunks", async (row) => {
    const { peer } = await authenticating(sasl(true, "p".repeat(row.length)));
    const lines = await peer.exchange("AUTHENTICATE +");
    expect(lines.map((line) => line.length - "AUTHENTICATE ".length)).toEqual(row.chunks);
  });

  const failures = [
    ["silence", ({ bot }) => bot.clock.advance(SASL_TIMEOUT), /PLAIN: no answer in 20 s/],
    ["904", ({ peer }) => peer.send("904 bot :Bad password"), /PLAIN: Bad password/],
  ];

  test.each(failures)("a required login that meets %s ends the link", async (_, fail, message) => {
    const parts = await authenticating(sasl(true));
    fail(parts);
    expect(await parts.peer.end()).not.toContain("CAP END");
    await parts.bot.logged(message);
  });

  test.each(failures)("an optional login that meets %s goes on", async (_, fail, message) => {
    const parts = await authenticating(sasl(false));
    fail(parts);
    await parts.peer.until(/^CAP END/);
    expect(await parts.peer.exchange("001 bot :Hi", "376 bot :End")).toContain("JOIN #test");
    await parts.bot.logged(message);
  });

  test.each([
    [["001 bot :Hi"]],
    [["CAP * LS :", "001 bot :Hi"]],
    [["CAP * LS :sasl", "CAP * NAK :sasl", "001 bot :Hi"]],
    [["CAP * LS :sasl=EXTERNAL", "CAP * ACK :sasl", "001 bot :Hi"]],
    [["CAP * LS :sasl", "CAP * ACK :sasl", "001 bot :Hi"]],
    [["903 bot :Out of the blue", "001 bot :Hi"]],
  ])("nothing is joined when a required login is passed over by %j", async (lines) => {
    const { peer, bot } = await dialled(sasl(true));
    await peer.until(/^USER/);
    peer.send(...lines, "376 bot :End");
    expect((await peer.end()).join()).not.toContain("JOIN");
    await bot.logged(/the required SASL login failed/);
    expect(bot.events).toEqual([]);
  });

  test("logs in when services come back", async () => {
    const { peer, bot } = await inChannel(sasl(false));
    await bot.logged(/does not offer SASL\); going on without it/);
    expect(await peer.exchange("CAP bot NEW :sasl=PLAIN", "CAP bot ACK :sasl", "903 bot :Done")).toEqual([
      "CAP REQ :sasl",
      "AUTHENTICATE PLAIN",
    ]);
    await bot.logged(/Logged in with SASL PLAIN/);
  });
});

describe("nicks", () => {
  test("tries the alternates, then numbers, and then the next connection", async () => {
    const { peer, bot } = await dialled({ alternateNicks: ["%s`", "not valid", "other"] });
    await peer.until(/^USER/);
    const taken = (count) => Array(count).fill("433 * x :In use");
    expect(await peer.exchange(...taken(4))).toEqual(["NICK bot`", "NICK other", "NICK bot1", "NICK bot2"]);
    peer.send(...taken(19));
    await bot.logged(/the server refused every nick/);
  });

  test("asks quietly for its nick every minute until it has it", async () => {
    const { peer, bot } = await dialled();
    await peer.welcome({ nick: "bot_" });
    for (const answer of ["433 bot_ bot :In use", ":bot_!b@h NICK bot"]) {
      bot.clock.advance(REGAIN_INTERVAL);
      expect(await peer.exchange(answer)).toEqual(["NICK bot"]);
    }
    bot.clock.advance(REGAIN_INTERVAL);
    expect(await peer.exchange()).toEqual([]);
    expect(bot.events.map(({ type }) => type)).toEqual(["connected", "nick"]);
  });

  test("does not keep asking for a nick that the server shortened or forbids", async () => {
    const short = await dialled({ nick: "botanist" });
    await short.peer.welcome({ nick: "botan", features: "NICKLEN=5" });
    const forbidden = await dialled({ nick: "9bot" });
    await forbidden.peer.exchange("432 * 9bot :Erroneous");
    await forbidden.peer.exchange("001 bot1 :Hi", "376 bot1 :End");
    for (const { bot, peer } of [short, forbidden]) {
      bot.clock.advance(REGAIN_INTERVAL);
      expect(await peer.exchange()).toEqual([]);
    }
  });

  test("keeps a nick that it was told to take, and reports one that is refused", async () => {
    const { peer, bot, server } = await inChannel();
    bot.transport.send({ type: "nick", nick: "robin" });
    await peer.exchange(":BOT!bot@bot.example NICK robin");
    bot.transport.send({ type: "nick", nick: "ana" });
    await peer.exchange("433 robin ana :In use");
    await bot.event({ type: "refused", subject: "ana", reason: "In use" });
    bot.clock.advance(REGAIN_INTERVAL);
    expect(await peer.exchange()).toEqual([]);
    bot.transport.reconnect("again");
    peer.socket.end();
    expect(await (await server.accept()).until(/^USER/)).toContain("NICK robin");
  });
});
