import { scryptSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createTestBot } from "@bot/core/testing";
import { onTestFinished } from "vitest";
import { plugins } from "../src/index.js";

/** A cheap scrypt hash, so that a login neither takes long nor rewrites the file. */
function hash(password) {
  return `scrypt$16$1$1$salt$${scryptSync(password, "salt", 32, { N: 16, r: 1, p: 1 }).toString("base64url")}`;
}

const CAPABILITIES = { member: [], oper: ["#test,op"], adm: ["admin"], boss: ["owner"], vera: ["tea", "#test,tea"] };

/** Each is recognised by the nick of that name, and has the password NAME-pass. */
export const USERS = Object.entries(CAPABILITIES)
  .map(([name, capabilities], index) =>
    [
      `user ${index + 1}`,
      `name ${name}`,
      "hashed True",
      `password ${hash(`${name}-pass`)}`,
      `hostmask ${name}!*@${name}.test`,
      ...capabilities.map((capability) => `capability ${capability}`),
    ].join("\n  "),
  )
  .join("\n\n");

export const SUCCESS = "The operation succeeded.";

/** A bot in #test with those users and a stranger. Commands come from `tester`, an owner, unless a test says otherwise. */
export async function botWith(names, { files = {}, ...options } = {}) {
  const bot = await createTestBot({
    catalog: plugins,
    plugins: names,
    channel: "#test",
    files: { "conf/users.conf": USERS, ...files },
    ...options,
  });
  onTestFinished(() => bot.stop());
  fillChannel(bot);
  return bot;
}

export function fillChannel(bot) {
  for (const nick of [...Object.keys(CAPABILITIES), "stranger", "tester"]) {
    bot.emit({ type: "join", from: bot.sender(nick), channel: "#test" });
  }
}

/** What the bot does and says while `work` runs, a line each. */
export async function during(bot, work) {
  const start = bot.requests.length;
  await work();
  await bot.settle();
  return bot.requests.slice(start).map((request) => Object.values(request).flat().join(" ").trim());
}

/** What the bot does and says about a command. */
export function effects(bot, command, options) {
  return during(bot, () => bot.say(`@${command}`, options));
}

export function fileOf(bot, name) {
  return readFileSync(join(bot.directory, name), "utf8");
}
