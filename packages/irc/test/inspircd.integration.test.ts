import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:tls";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { makeCertificate } from "../../../test/support/certificates.js";
import { startInspircd } from "../../../test/support/inspircd.js";
import { missing } from "../../../test/support/installed.js";
import { IrcClient } from "../../../test/support/irc-client.js";
import { scratch } from "../../../test/support/scratch.js";
import { eventually, startBot } from "./support/host.js";

describe.skipIf(missing("inspircd", "atheme-services", "openssl"))("on InspIRCd with Atheme", () => {
  let server: Awaited<ReturnType<typeof startInspircd>>;
  let bots = 0;
  beforeAll(async () => {
    server = await startInspircd({
      modules: ["chanhistory", "cloaking", "md5", "ircv3_chghost"],
      config: `<chanhistory prefixmsg="no"> <cloak mode="full" key="${"k".repeat(40)}" prefix="hidden-">`,
    });
    (await server.register("plain", "plain-secret")).close();
  });
  afterAll(() => server.stop());

  function secure({ certificateFile, ...options }) {
    const tls = { verify: true, authorityFile: server.tls.certificate.file, fingerprints: [], certificateFile };
    return startBot(server.tls.port, { nick: `bot${++bots}`, tls, ...options });
  }

  function closing(client) {
    onTestFinished(() => client.close());
    return client;
  }

  const plain = (password, required) => ({ mechanisms: ["external", "plain"], username: "plain", password, required });
  const unknownCertificate = () => makeCertificate(scratch(), "unknown").pemFile;

  test("logs in with SASL PLAIN", async () => {
    const bot = secure({ sasl: plain("plain-secret", true) });
    await bot.joined();
    expect(bot.transport.self.account).toBe("plain");
    expect(bot.logs.join()).not.toContain("plain-secret");
  });

  test("logs in with SASL EXTERNAL", async () => {
    const certificate = makeCertificate(scratch(), "external");
    closing(await server.register("external", "other-secret", certificate));
    const bot = secure({ certificateFile: certificate.pemFile, sasl: { mechanisms: ["External"], required: true } });
    await bot.joined();
    expect(bot.transport.self.account).toBe("external");
  });

  test("goes on to PLAIN when its certificate is unknown", async () => {
    const bot = secure({ certificateFile: unknownCertificate(), sasl: plain("plain-secret", true) });
    await bot.joined();
    expect(bot.transport.self.account).toBe("plain");
  });

  test.each([
    ["PLAIN", () => ({ sasl: plain("wrong", true) })],
    ["EXTERNAL", () => ({ certificateFile: unknownCertificate(), sasl: { mechanisms: ["external"], required: true } })],
  ])("stays out when a required %s login fails", async (name, options) => {
    const bot = secure(options());
    await bot.logged(new RegExp(`the required SASL login failed \\(${name}: SASL authentication failed`));
    expect(bot.events).toEqual([]);
  });

  test("joins logged out when an optional login fails", async () => {
    const bot = secure({ sasl: plain("wrong", false) });
    await bot.joined();
    await bot.logged(/going on without it/);
    expect(bot.transport.self.account).toBeUndefined();
  });

  test("knows an account while it is logged in, under any nick, and not after", async () => {
    const ana = closing(await server.register("ana", "ana-secret"));
    await ana.join("#accounts");
    const bot = secure({ channels: [{ name: "#accounts" }] });
    await eventually(() => expect(bot.transport.user("ana")).toMatchObject({ account: "ana", host: "127.0.0.1" }));
    ana.send("NICK anna");
    ana.say(bot.transport.self.nick, "in");
    await ana.ask("PRIVMSG NickServ :LOGOUT", / 901 /);
    ana.say("#accounts", "out");
    await bot.event({ text: "out" });
    const messages = bot.ofType("message").filter(({ from }) => from.nick === "anna");
    expect(messages.map(({ from }) => from.account)).toEqual(["ana", undefined]);
    expect(bot.transport.user("anna").account).toBeUndefined();
    // The server's time, not that of the bot's clock, which stands in another year.
    expect(Math.abs(messages[0].time - Date.now())).toBeLessThan(120_000);
  });

  test("the history that the server plays on joining triggers nothing", async () => {
    const bo = closing(await IrcClient.connect(server.port, "bo"));
    await bo.join("#history");
    bo.send("MODE #history +H 10:1h");
    bo.say("#history", "#startmeeting");
    const witness = closing(await IrcClient.connect(server.port, "witness"));
    await witness.join("#history");
    await witness.seen(/#startmeeting/);
    const bot = secure({ channels: [{ name: "#history" }] });
    await bot.joined("#history");
    bo.say("#history", "live");
    await bot.event({ text: "live" });
    expect(bot.texts()).toEqual(["live"]);
  });

  test("knows its cloak, so that a full line arrives whole", async () => {
    const cy = closing(await IrcClient.connect(server.port, "cy"));
    await cy.join("#cloak");
    const bot = secure({ userModes: "+x", channels: [{ name: "#cloak" }] });
    await bot.joined("#cloak");
    bot.say("#cloak", `${"x".repeat(bot.transport.budget("message", "#cloak") - 1)}!`);
    const line = await cy.seen(/xxx/);
    expect(line).toMatch(/@hidden-.*x!$/);
    expect(line).toHaveLength(510);
  });

  test("regains a nick whose holder it cannot see", async () => {
    const holder = closing(await IrcClient.connect(server.port, "wanted"));
    const bot = secure({ nick: "wanted" });
    await bot.event({ type: "join", from: { nick: "wanted_" } });
    await holder.ask("NICK other", / NICK /);
    bot.clock.advance(60_000);
    await bot.event({ type: "nick", newNick: "wanted" });
  });
});

test.skipIf(missing("openssl"))("a trusted certificate for another name is refused before a byte is sent", async () => {
  const certificate = makeCertificate(scratch(), "elsewhere", "DNS:elsewhere.test");
  const pem = readFileSync(certificate.pemFile);
  const received = [];
  const server = createServer({ cert: pem, key: pem }, (socket) => {
    socket.on("data", (data) => received.push(data)).on("error", () => {});
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const tls = { verify: true, authorityFile: certificate.file, fingerprints: [] };
  const bot = startBot(server.address().port, { tls, password: "secret" });
  await bot.logged(/not trusted \(ERR_TLS_CERT_ALTNAME_INVALID\)/);
  await once(server.close(), "close");
  expect(received).toEqual([]);
});
