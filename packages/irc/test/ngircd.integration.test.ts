import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { makeCertificate } from "../../../test/support/certificates.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { startNgircd } from "../../../test/support/ngircd.js";
import { scratch } from "../../../test/support/scratch.js";
import { eventually, startBot } from "./support/host.js";

async function ownServer(options) {
  const server = await startNgircd(options);
  onTestFinished(() => server.stop());
  return server;
}

async function person(server, nick, channel = "#test") {
  const client = await IrcClient.connect(server.port, nick);
  onTestFinished(() => client.close());
  await client.join(channel);
  return client;
}

describe.skipIf(missing("ngircd", "openssl"))("on ngIRCd", () => {
  test("learns a channel's topic, modes and members, with their hosts", async () => {
    const server = await ownServer();
    const ana = await person(server, "ana");
    await ana.ask("TOPIC #test :Plans", / TOPIC /);
    await ana.ask("MODE #test +l 9", / MODE /);
    const bot = startBot(server.port);
    const channel = () => bot.transport.channel("#TEST");
    await eventually(() => expect(channel()?.member("ana")).toMatchObject({ ident: "~ana", host: "127.0.0.1" }));
    expect(channel().member("ana").modes).toEqual(new Set("o"));
    expect([channel().topic, channel().modes.get("l")]).toEqual(["Plans", "9"]);
    expect(bot.transport.fold("A[")).toBe("a[");
    bot.transport.send({ type: "kick", channel: "#test", nick: "ana", reason: "no" });
    await bot.event({ type: "refused", subject: "#test" });
    expect(await ana.ask("PRIVMSG bot :\x01PING 5\x01", /NOTICE/)).toContain("\x01PING 5\x01");
  });

  test("a full line is relayed at exactly 512 bytes, and a longer one is cut at a character", async () => {
    const server = await ownServer();
    const ana = await person(server, "ana");
    const bot = startBot(server.port);
    await bot.joined();
    for (const type of ["message", "notice", "action"]) {
      const heard = ana.until(/xxx/);
      bot.transport.send({ type, target: "#test", text: `${"x".repeat(bot.transport.budget(type, "#test") - 1)}!` });
      expect(await heard).toMatch(/^.{508}(x!|!\x01)$/);
    }
    bot.say("#test", "😀".repeat(500));
    expect(await ana.seen(/😀/u)).toMatch(/ :(😀){100,}$/u);
    bot.say("#test", "hi\r\nQUIT :injected");
    await ana.seen(/PRIVMSG #test :hi QUIT :injected$/);
  });

  test("joins with the right key and reports a wrong one", async () => {
    const server = await ownServer();
    const ana = await person(server, "ana", "#right");
    await ana.join("#wrong");
    for (const channel of ["#right", "#wrong"]) await ana.ask(`MODE ${channel} +k sesame`, / MODE /);
    const channels = [{ name: "#wrong", key: "guess" }, { name: "#right", key: "sesame" }, { name: "#open" }];
    const bot = startBot(server.port, { channels });
    await bot.event({ type: "refused", subject: "#wrong" });
    await Promise.all([bot.joined("#right"), bot.joined("#open")]);
    expect(bot.logs.join()).not.toMatch(/sesame|guess/);
  });

  test("takes an alternate while its nick is in use, and regains it when the holder quits", async () => {
    const server = await ownServer();
    const holder = await person(server, "bot");
    const bot = startBot(server.port);
    await bot.joined();
    expect(bot.transport.self.nick).toBe("bot_");
    holder.send("QUIT");
    await bot.event({ type: "nick", from: { nick: "bot_" }, newNick: "bot" });
    expect(bot.transport.self.nick).toBe("bot");
  });

  test("comes back to its channels after the server is killed and restarted, and quits for good", async () => {
    const server = await ownServer();
    const bot = startBot(server.port);
    bot.transport.send({ type: "join", channel: "#later" });
    await bot.joined("#later");
    await server.kill();
    await bot.event({ type: "disconnected" });
    bot.clock.advance(1000);
    await bot.logged(/the connection was refused. Trying again in 2 s/);
    bot.say("#test", "said while away");
    await server.restart();
    const ana = await person(server, "ana");
    bot.clock.advance(2000);
    await ana.seen(/^:bot!\S+ PRIVMSG #test :said while away/);
    await bot.joined("#later");
    await bot.transport.stop("Good night");
    await ana.seen(/QUIT.*Good night/);
  });

  test("gives the server's password, and says when it is wrong", async () => {
    const server = await ownServer({ password: "open sesame" });
    await startBot(server.port, { password: "open sesame" }).joined();
    const bot = startBot(server.port, { nick: "other", password: "wrong guess" });
    await bot.logged(/Could not connect.*Bad password/);
    expect(bot.logs.join()).not.toContain("guess");
  });

  test("connects from the local address that it is given", async () => {
    const bot = startBot((await ownServer()).port, { localAddress: "127.0.0.2" });
    await bot.event({ type: "join", from: { host: "127.0.0.2" } });
  });

  describe("with TLS", () => {
    let server: Awaited<ReturnType<typeof startNgircd>>;
    let bots = 0;
    beforeAll(async () => {
      server = await startNgircd({ tls: true });
    });
    afterAll(() => server.stop());

    const secure = (tls, port = server.tls.port) =>
      startBot(port, { nick: `bot${++bots}`, tls: { verify: true, fingerprints: [], ...tls } });
    const stranger = () => makeCertificate(scratch(), "stranger");

    function saved(content) {
      const file = join(scratch(), "authority.pem");
      writeFileSync(file, content);
      return file;
    }

    test.each([
      ["its authority", ({ file }) => ({ authorityFile: file })],
      ["its fingerprint", ({ fingerprint }) => ({ fingerprints: ["00".repeat(32), fingerprint] })],
      ["a bare fingerprint", ({ fingerprint }) => ({ fingerprints: [fingerprint.replaceAll(":", "").toLowerCase()] })],
      [
        "an authority saved as UTF-16 with CR",
        ({ file }) => {
          const text = `\ufeff${readFileSync(file, "utf8").replaceAll("\n", "\r")}`;
          return { authorityFile: saved(Buffer.from(text, "utf16le")) };
        },
      ],
    ])("trusts a server by %s", async (_, tls) => {
      await secure(tls(server.tls.certificate)).joined();
    });

    test("warns when nothing is checked", async () => {
      const bot = secure({ verify: false });
      await bot.joined();
      await bot.logged(/is not checked/);
    });

    test.each([
      ["an unknown authority", () => ({}), /not trusted \(DEPTH_ZERO_SELF_SIGNED_CERT\); its SHA-256 fingerprint is/],
      ["another authority", () => ({ verify: false, authorityFile: stranger().file }), /not trusted/],
      ["another fingerprint", () => ({ verify: false, fingerprints: [stranger().fingerprint] }), /matches none/],
      ["a malformed fingerprint", () => ({ verify: false, fingerprints: [""] }), /matches none/],
      [
        "the right authority with another fingerprint",
        () => ({ authorityFile: server.tls.certificate.file, fingerprints: [stranger().fingerprint] }),
        /matches none/,
      ],
      ["a missing file", () => ({ authorityFile: join(scratch(), "none") }), /cannot read the authority file.*no such/],
      ["a file of something else", () => ({ authorityFile: saved("hello") }), /holds no certificate/],
      ["a certificate without its key", () => ({ certificateFile: stranger().file }), /and its unencrypted key/],
    ])("refuses %s", async (_, tls, message) => {
      const bot = secure(tls());
      await bot.logged(message);
      expect(bot.events).toEqual([]);
    });

    test("never falls back on a plain port", async () => {
      const bot = secure({ verify: false }, server.port);
      await eventually(() => {
        bot.clock.advance(1000);
        expect(bot.logs.filter((line) => line.startsWith("Could not connect")).length).toBeGreaterThan(1);
      });
      expect(bot.events).toEqual([]);
    });
  });
});
