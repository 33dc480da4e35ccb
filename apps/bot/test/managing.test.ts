import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createTestBot } from "@bot/core/testing";
import { plugins } from "@bot/plugins";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { cli } from "./support/cli.js";

const CONFIG = `# ask Ana first
supybot.nick: robo
supybot.networks: home
supybot.networks.home.servers: localhost:6697
supybot.networks.home.sasl.password: hunter2
supybot.reply.whenAddressedBy.chars: @
supybot.reply.whenAddressedBy.chars.\\:home: %
supybot.reply.whenAddressedBy.chars.\\:home.#dev: !
`;
const CHARS = "reply.whenAddressedBy.chars";
const failure = (status, message) => ({ status, stdout: "", stderr: expect.stringContaining(message) });

describe("bot check", () => {
  test("names every problem at once, and changes nothing", async () => {
    const folder = scratch({
      "bot.conf": `${CONFIG}supybot.flush: flase
supybot.nik: x
supybot.networks.home.certfile: gone.pem
supybot.plugins.Alarm: True
supybot.plugins.Alarm.limit: 0
supybot.plugins.Broken: True
`,
      "plugins/broken.ts": "export default {",
      "conf/users.conf": "user x\n  name ana\n",
      "conf/channels.conf": "  lobotomized True\n",
      "conf/ignores.conf": "a!b@c soon\n",
      "data/Alarm/alarms.json": '{ "formatVersion": 1, "value": [',
      "data/Alarm/people.json": '\ufeff{ "formatVersion": 1, "value": {} }',
      "data/bookmarks.txt": "",
    });
    chmodSync(join(folder, "bot.conf"), 0o644);
    const before = readdirSync(folder, { recursive: true });
    const { status, stdout, stderr } = await cli(folder, ["check", "bot.conf"]);
    const places = ["bot.conf:9", "bot.conf:13", "users.conf:1", "channels.conf:1", "ignores.conf:1"];
    for (const text of [...places, "Cannot load Broken", "alarms.json", "gone.pem", "a slip for", "chmod 600"])
      expect(stderr).toContain(text);
    expect(stderr).not.toContain("hunter2");
    expect([status, stdout]).toEqual([1, "bot.conf: 8 errors, 3 warnings\n"]);
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
  });

  test.each([
    ["HTML2:.html", false],
    ["MediaWiki:.mw|mwsite=wiki.example|mwpassword=hunter2", true],
  ])("the writer_map %s counts as a secret: %s", async (map, isSecret) => {
    const folder = scratch({
      "bot.conf": `supybot.plugins.MeetBot: True\nsupybot.plugins.MeetBot.writer_map: ${map}\n`,
    });
    chmodSync(join(folder, "bot.conf"), 0o644);
    expect((await cli(folder, ["check"])).stderr.includes("chmod 600")).toBe(isSecret);
  });

  test("--unused lists the keys, without their values", async () => {
    const folder = scratch({ "bot.conf": "supybot.nick: a\nsupybot.servers.http.port: 8080\n" });
    expect((await cli(folder, ["check", "--unused"])).stdout).toMatch(
      /^bot.conf:2: supybot.servers.http.port\nbot.conf: /,
    );
  });

  test("warnings fail only with --strict, and a missing file is an error", async () => {
    const folder = scratch({ "bot.conf": CONFIG });
    expect(await cli(folder, ["check"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("No user is an owner"),
    });
    expect(await cli(folder, ["check", ".", "--strict"])).toMatchObject({ status: 1 });
    expect(await cli(folder, ["check", "gone.conf"])).toEqual(failure(1, "gone.conf: no such file"));
  });
});

describe("bot config", () => {
  test.each([
    [["supybot.NICK"], "robo"],
    [[CHARS, "--channel", "#dev"], "@"],
    [[CHARS, "--network", "home", "--channel", "#ops"], "%"],
    [[CHARS, "--network", "home", "--channel", "#DEV"], "!"],
    [["plugins.bookmark.resume_next"], "False"],
    [["ident"], "from-env"],
  ])("get %j prints %s", async (args, value) => {
    const got = await cli(scratch({ "bot.conf": CONFIG }), ["config", "get", "bot.conf", ...args], {
      env: { SUPYBOT_IDENT: "from-env" },
    });
    expect(got).toEqual({ status: 0, stdout: `${value}\n`, stderr: "" });
  });

  test("get never passes a default off as the value of a broken line", async () => {
    const folder = scratch({ "bot.conf": `${CONFIG}supybot.flush: flase\n` });
    expect(await cli(folder, ["config", "get", "bot.conf", "flush"])).toEqual(failure(1, "bot.conf:9"));
    expect(await cli(folder, ["config", "get", "bot.conf", "nick"])).toMatchObject({ status: 0, stdout: "robo\n" });
    expect(await cli(folder, ["config", "set", "bot.conf", "flush", "off"])).toMatchObject({ status: 0 });
    expect(readFileSync(join(folder, "bot.conf"), "utf8")).toBe(`${CONFIG}supybot.flush: False\n`);
  });

  test("set and reset change one line each, and a refused value none", async () => {
    const folder = scratch({ "bot.conf": CONFIG });
    const config = (action, args, options) => cli(folder, ["config", action, "bot.conf", ...args], options);
    expect(await config("set", ["nick", "9lives"])).toEqual(failure(1, "a nick"));
    expect(await config("set", ["nik", "x"])).toEqual(failure(1, "Did you mean"));
    expect(await config("set", ["networks.hoem.nick", "x"])).toEqual(failure(1, "no network hoem"));
    expect(await config("set", [CHARS, "!", "--channel", "dev"])).toEqual(failure(2, "'#dev'"));
    expect(await config("set", ["nick"])).toEqual(failure(2, "give the value"));
    await config("set", ["networks.home.sasl.password"], { input: "new secret\r\n" });
    await config("set", ["capabilities", "-owner", "-admin"]);
    await config("reset", [CHARS, "--network", "home"]);
    const expected = CONFIG.replace("hunter2", "new secret").replace(/.*%\n/, "");
    expect(readFileSync(join(folder, "bot.conf"), "utf8")).toBe(`${expected}supybot.capabilities: -owner -admin\n`);
  });

  test("list masks secrets, and --changed gives what the file says", async () => {
    const folder = scratch({ "bot.conf": CONFIG });
    const { stdout } = await cli(folder, ["config", "list", "bot.conf", "networks.home.sasl"]);
    expect(stdout).toContain("sasl.password: ********\nsupybot.networks.home.sasl.mechanisms: external plain\n");
    const changed = await cli(folder, ["config", "list", "bot.conf", "--changed"]);
    expect(changed.stdout).toBe(CONFIG.replace("# ask Ana first\n", "").replace("hunter2", "********"));
  });
});

describe("bot adduser", () => {
  test("adds and changes users while the bot runs, and loses none that the bot added", async () => {
    await using bot = await createTestBot({ plugins: ["User"], catalog: plugins });
    const adduser = (args, input) => cli(bot.directory, ["adduser", "bot.conf", ...args], { input });
    await bot.assertNotError("register cy cy-secret", { from: "cy" });
    expect(await adduser(["ana", "-c", "owner"], "first\n")).toEqual({ status: 0, stdout: "Added ana.\n", stderr: "" });
    await adduser(["bo", "--account", "bo_account", "--no-password"]);
    await adduser(["ana", "--update", "-c", "#dev,op"], "second\n");
    await bot.advance(1000);

    await bot.assertError("identify ana first", { from: "ana" });
    await bot.assertNotError("identify ana second", { from: "ana" });
    await bot.assertResponse("whoami", "bo", { from: "someone", account: "bo_account" });
    expect(bot.bot.users.list().map(({ name, capabilities }) => [name, capabilities])).toEqual([
      ["cy", []],
      ["ana", ["owner", "#dev,op"]],
      ["bo", []],
    ]);
  });

  test.each([
    [["bo", "--password", "hunter2"], 2, "leave it out"],
    [["bo"], 1, "nothing came on standard input"],
    [["ANA"], 1, "exists already"],
    [["bo", "--no-password"], 2, "--account or --hostmask"],
    [["bo", "--no-password", "--hostmask", "*!*@*"], 1, "too many people"],
    [["bo", "--no-password", "--account", "other/bo"], 2, "(home)"],
  ])("%j is refused", async (args, status, message) => {
    const users = "user 1\n  name ana\n";
    const folder = scratch({ "bot.conf": CONFIG, "conf/users.conf": users });
    expect(await cli(folder, ["adduser", "bot.conf", ...args], { input: "" })).toEqual(failure(status, message));
    expect(readFileSync(join(folder, "conf/users.conf"), "utf8")).toBe(users);
  });
});
