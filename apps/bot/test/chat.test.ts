import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

function chat(directory: string, ...lines: string[]) {
  const { status, stdout, stderr } = runCli(["chat", "--dir", directory, "--nick", "ana"], { input: lines.join("\n") });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trimEnd().split("\n").slice(2);
}

test("a meeting in the terminal gives minutes at the path that is printed, across a restart", () => {
  const directory = scratch();
  expect(chat(directory, "#startmeeting Weekly", "<bo> hello", "#action bo ships it").join("\n")).toContain(
    "Meeting started",
  );
  const minutes = /Minutes: +(\S+)\.html/.exec(chat(directory, "#endmeeting").join("\n"))?.[1] ?? "";
  expect(minutes).toContain(directory);
  expect(JSON.parse(readFileSync(`${minutes.replace("file://", "")}.json`, "utf8"))).toMatchObject({
    title: "Weekly",
    owner: "ana",
    items: [{ type: "action", assignees: ["bo"] }],
  });
});

test("the user is the owner, and nobody else is", () => {
  expect(
    chat(scratch(), "@whoami", "<bo> @flush", "/msg flush", "/nick anna", "@flush", "<ana> @flush", "/quit", "@ping"),
  ).toEqual([
    "<bot> ana: ana",
    expect.stringMatching(/^<bot> bo: Error: You need the owner capability/),
    "<bot> (to ana) The operation succeeded.",
    "<bot> anna: The operation succeeded.",
    expect.stringMatching(/^<bot> ana: Error/),
  ]);
});

test("chat text cannot steer the terminal", () => {
  expect(chat(scratch(), '@echo "a\\x1b]0;title\\x07b"')).toEqual(["<bot> a]0;titleb"]);
});

test("plain bot keeps its files in a folder that git ignores, and ends with its input", () => {
  const cwd = scratch();
  const { status, stdout } = runCli([], { cwd });
  expect([status, stdout.trimEnd().split("\n").length, readdirSync(cwd)]).toEqual([0, 2, ["bot-home"]]);
  expect(readFileSync(join(cwd, "bot-home/.gitignore"), "utf8")).toBe("*\n");
  expect(existsSync(join(cwd, "bot-home/conf/.bot.lock"))).toBe(false);
});

test("a plugin's stray failure or timer neither ends the bot nor keeps it alive", () => {
  const plugin = `export default { name: "Wild", help: "", setup() { Promise.reject(new Error("stray")); setInterval(() => {}, 1000); } };`;
  const { status, stdout, stderr } = runCli(["--dir", scratch({ "plugins/Wild.js": plugin })], {
    input: "@load Wild\n@ping\n@quit\n@ping\n",
  });
  expect([status, stdout.match(/pong/g)?.length]).toEqual([0, 1]);
  expect(stderr).toContain("Nothing caught this: Error: stray");
});

test("a set-up that hangs or strays keeps the bot neither from starting nor from ending", () => {
  const directory = scratch({
    "bot.conf": "supybot.plugins.Wild: True\nsupybot.plugins.Stuck: True\n",
    "plugins/Wild.js": `export default { name: "Wild", help: "", setup() { Promise.reject(new Error("stray")); } };`,
    "plugins/Stuck.js": `export default { name: "Stuck", help: "", setup: () => new Promise(() => {}) };`,
  });
  const { status, stdout, stderr } = runCli(["--dir", directory], { input: "bot: ping\n" });
  expect([status, stdout]).toEqual([0, expect.stringContaining("pong")]);
  expect(stderr).toMatch(/Nothing caught this: Error: stray.*Cannot load Stuck: the bot is stopping/s);
});

test.each([
  ["", '"bot: list"'],
  ["supybot.reply.whenAddressedBy.chars: !%\n", "try !list"],
])("with the settings %j, the hint has %s", (config, hint) => {
  expect(runCli(["chat", "--dir", scratch({ "bot.conf": config })]).stdout).toContain(hint);
});
