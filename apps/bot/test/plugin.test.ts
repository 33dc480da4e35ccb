import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTestBot } from "@bot/core/testing";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { documentEverything, documentPlugins } from "../src/plugin/document.js";
import { cli } from "./support/cli.js";

test("a created plugin loads into a running bot as it is, and reloads after an edit", async () => {
  await using bot = await createTestBot();
  expect(await cli(bot.directory, ["plugin", "create", "greeter"])).toMatchObject({ status: 0, stderr: "" });
  await bot.assertNotError("load Greeter");
  await bot.assertResponse("greet world", "Hello, world!");

  const source = join(bot.directory, "plugins/Greeter/index.ts");
  writeFileSync(source, readFileSync(source, "utf8").replace("}!`", "}?`"));
  await bot.assertNotError("reload Greeter");
  await bot.assertResponse("greet world", "Hello, world?");
});

test("it goes where the bot looks for plugins", async () => {
  const folder = scratch({ "bot-home/bot.conf": "supybot.directories.plugins: extras\n" });
  await cli(folder, ["plugin", "create", "Dice"]);
  expect(readdirSync(join(folder, "bot-home/extras/Dice"))).toContain("index.test.ts");
});

test.each([
  ["../Dice", 2, "letters and digits"],
  ["alarm", 1, "named Alarm already"],
  ["Notes", 1, "exists already"],
])("the name %s is refused", async (name, status, message) => {
  const folder = scratch({ "plugins/Notes/plan.txt": "mine" });
  expect(await cli(folder, ["plugin", "create", name])).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(join(folder, "plugins"), { recursive: true })).toHaveLength(2);
});

test("doc writes the declarations as Markdown, with no need for required settings, and leaves the bot alone", async () => {
  const folder = scratch({
    "plugins/weather.ts": `import { definePlugin, literal, setting, types } from "@bot/core";
export default definePlugin({
  name: "Weather",
  help: "Tells the <b>weather</b>.",
  dependencies: ["Alarm"],
  settings: {
    url: setting(types.url, { required: true, help: "The service." }),
    key: setting(types.string, { default: "hunter2", private: true, help: "For \`a|b\`." }),
  },
  setup(plugin) {
    plugin.settings.get("url");
    plugin.command("weather", { args: { day: literal(["now", "later"]) }, capability: "trusted", help: "Looks." }, () => {});
  },
});`,
  });
  const page = await documentPlugins(["weather"], folder);
  expect(page).toContain("# Weather\n\nTells the \\<b>weather\\</b>. It needs Alarm.\n");
  expect(page).toContain("| `weather {now\\|later}` | Looks. | `trusted` |\n");
  expect(page).toContain("| `plugins.Weather.url` (owner) | required | The service.");
  expect(page).toContain("| `plugins.Weather.key` (private) | `********` | For `a\\|b`. |\n");
  expect(page).not.toContain("# Alarm");
  expect(readdirSync(folder)).toEqual(["plugins"]);
});

test("docs/reference.md is up to date (npm run docs writes it again)", async () => {
  expect(readFileSync(new URL("../../../docs/reference.md", import.meta.url), "utf8")).toBe(await documentEverything());
});
