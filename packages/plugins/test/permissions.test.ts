import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { plugins } from "../src/index.js";
import { botWith, fileOf, fillChannel } from "./people.js";
import { ROLES, TABLE } from "./permissions-table.js";

const DENIED = "Error: Denied.";
const SETTINGS = {
  "replies.noCapability": "Denied.",
  "replies.notRegistered": "Denied.",
  "replies.incorrectAuthentication": "Denied.",
  "databases.users.allowUnregistration": true,
  "plugins.Kodi.capability": "admin",
  "plugins.Bookmark.capability": "admin",
};
const WAYS = {
  directly: (line) => line,
  nested: (line) => `utilities ignore [${line}]`,
  "through an alias": (line) => `via ${line}`,
};
const STATE_FILES = ["bot.conf", "conf/users.conf", "conf/channels.conf", "conf/ignores.conf"];
const NEEDS_RESTART = ["connect", "identify", "changename", "quit", "unload"];

/** An error that shows that the row never came as far as a permission. */
const WRONG_ROW = /Usage:|There is no command|has no such command|Several plugins|Something went wrong|in private\.$/;

async function wholeBot(settings) {
  const files = { "conf/channels.conf": "", "conf/ignores.conf": "" };
  const bot = await botWith(Object.keys(plugins), { settings, files });
  await bot.assertNotError('alias add via "$* "');
  return bot;
}

const stateOf = (bot) => STATE_FILES.map((name) => fileOf(bot, name));

test("the table has every command of every plugin", async () => {
  const { bot } = await wholeBot(SETTINGS);
  const listed = Object.entries(TABLE).flatMap(([plugin, rows]) => rows.map(([name]) => `${plugin} ${name}`));
  expect(Object.keys(TABLE).sort()).toEqual(Object.keys(plugins).sort());
  expect([...new Set(listed)].sort()).toEqual(
    bot.commands
      .list()
      .map(({ plugin, name }) => `${plugin} ${name}`)
      .sort(),
  );
});

test.for(Object.keys(TABLE).filter((name) => TABLE[name].length > 0))(
  "%s lets in those whom the table names, and nobody else",
  { timeout: 180_000 },
  async (plugin) => {
    const bot = await wholeBot(SETTINGS);
    const initial = stateOf(bot);

    async function call(line, nick, options) {
      const start = bot.requests.length;
      const replies = await bot.say(`@${line.replaceAll("$me", nick)}`, { from: nick, ...options });
      const acts = bot.requests.slice(start).filter((request) => !("text" in request));
      const hasChanged = stateOf(bot).some((text, index) => text !== initial[index]);
      return { texts: replies.map(({ text }) => text), acts, hasChanged };
    }

    async function undo(name, { acts, hasChanged }) {
      if (name === "quit") await bot.bot.stopped;
      if (hasChanged)
        STATE_FILES.forEach((file, index) => void writeFileSync(join(bot.directory, file), initial[index]));
      if (name === "export") rmSync(join(bot.directory, "copy.conf"));
      if (NEEDS_RESTART.includes(name) || acts.some(({ type }) => type !== "mode")) {
        await bot.restart();
        fillChannel(bot);
      } else if (hasChanged) expect(bot.bot.reload().ok).toBe(true);
    }

    for (const [name, args, allowed, options] of TABLE[plugin]) {
      for (const [way, wrap] of Object.entries(WAYS)) {
        // Wrong passwords are forgotten, so that no refusal is for the rate.
        await bot.advance(10 * 60_000);
        for (const [role, nick] of Object.entries(ROLES)) {
          const label = `${plugin} ${name} ${args}, ${way}, as ${role}`;
          const outcome = await call(wrap(`${plugin} ${name} ${args}`), nick, options);
          if (allowed.includes(role)) {
            expect.soft(outcome.texts, label).not.toContain(DENIED);
            expect.soft(outcome.texts.filter((text) => text.startsWith("Error:")).join(), label).not.toMatch(WRONG_ROW);
            await undo(name, outcome);
          } else expect.soft(outcome, label).toEqual({ texts: [DENIED], acts: [], hasChanged: false });
        }
      }
    }
    expect(bot.logs.filter(({ level }) => level === "error")).toEqual([]);
  },
);

describe("a planted secret", () => {
  const SECRETS = {
    "networks.test.password": "planted-server",
    "networks.test.sasl.password": "planted-sasl",
    "networks.test.channels.key.#vault": "planted-key",
    "plugins.Kodi.password": "planted-kodi",
    "plugins.MeetBot.mediaWiki.password": "planted-wiki",
  };
  const READINGS = [
    "config NAME",
    "config help NAME",
    "config explain NAME",
    "config default NAME",
    "config channel NAME",
    "config network NAME",
    "echo [config NAME]",
    "via config NAME",
    "sample [config NAME] a",
    "[config NAME]",
    "re s/a/a/ [config NAME]",
    "network command test config NAME",
    "more boss",
  ];
  const SLIPS = [
    "identify boss planted-typed",
    'identify boss "planted-typed',
    "identify planted-typed boss",
    "register newcomer planted-typed",
    "user set password planted-typed planted-typed",
    "hostmask add boss planted-typed",
    "echo [identify boss planted-typed]",
    "network command test identify boss planted-typed",
    "via identify boss planted-typed",
    "again planted-typed",
    "network connect other 127.0.0.1:1 planted-typed",
    "config networks.test.sasl.pasword planted-typed",
    "config networks.test.sasl.password planted-sasl-2",
    "join #safe planted-joined",
  ];

  test("shows up in no channel line, log or page", async () => {
    const bot = await wholeBot({ ...SETTINGS, ...SECRETS });
    await bot.assertNotError('alias add login "success [identify $nick $1] [again]"');
    await bot.assertNotError("alias add again login");
    await bot.say("#startmeeting Secrets", { from: "boss" });
    for (const from of Object.values(ROLES)) {
      for (const name of Object.keys(SECRETS)) {
        for (const reading of READINGS) await bot.say(`@${reading.replace("NAME", name)}`, { from });
      }
    }
    for (const slip of SLIPS) await bot.say(`@${slip}`, { from: "boss" });
    await bot.say("@identify planted-typed boss", { from: "stranger", to: "bot" });
    await bot.say("#info the password is planted-kodi", { from: "boss" });
    await bot.say("@config export copy.conf", { from: "boss" });
    await bot.say("#endmeeting", { from: "boss" });
    await bot.advance(60_000);

    const said = bot.requests.filter((request) => "text" in request && request.text.includes("planted"));
    expect([...new Set(said.map(({ target }) => target))]).toEqual(["boss"]);
    expect(JSON.stringify(bot.logs)).not.toContain("planted");

    const files = readdirSync(bot.directory, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(bot.directory, join(entry.parentPath, entry.name)));
    expect(files.join()).toMatch(/#test\.log/);
    expect(files.join()).toMatch(/\.log\.html/);
    const leaks = files.flatMap((name) => {
      const lines = readFileSync(join(bot.directory, name), "utf8").split("\n");
      return name === "bot.conf"
        ? []
        : lines.filter((line) => line.includes("planted")).map((line) => `${name}: ${line}`);
    });
    expect(leaks).toEqual([]);
  });
});
