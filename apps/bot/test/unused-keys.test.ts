import { expect, test } from "vitest";
import { runCli } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

const FILE = `supybot.plugins.Karma: True
supybot.plugins.Karma.word: two  spaces
supybot.plugins.Karma.word.#dev: here
supybot.replies.old: first\\
                     second
`;

const config = (...args: string[]) => runCli(["config", ...args], { cwd: scratch({ "bot.conf": FILE }) });

test.each([
  [["plugins.karma"], "True"],
  [["supybot.plugins.Karma.word"], "two  spaces"],
  [["plugins.Karma.word", "--channel", "#DEV"], "here"],
  [["replies.old"], "first second"],
])("config get %j shows what the file keeps, with a warning", (args, text) => {
  expect(config("get", "bot.conf", ...args)).toMatchObject({
    status: 0,
    stdout: `${text}\n`,
    stderr: expect.stringContaining("does not use it"),
  });
});

test("a key that is not in the file cannot be read, and an unused one cannot be set", () => {
  expect(config("get", "bot.conf", "plugins.Karma.other").status).toBe(1);
  expect(config("set", "bot.conf", "replies.old", "x").status).toBe(1);
});
