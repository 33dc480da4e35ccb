import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CommandError, definePlugin, defineService, setting, types } from "@bot/core";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { pluginWith, start, texts } from "./support.js";

const source = (name: string, body: string, head = "") =>
  `import { definePlugin } from "@bot/core";\n${head}\nexport default definePlugin({ name: "${name}", help: "A test.", setup(plugin) { ${body} } });\n`;
const answers = (text: string) => `plugin.command("which", { help: "Tells." }, (_, chat) => chat.reply(${text}));`;

describe("loading", () => {
  test.each([
    ["plugins/Mine.ts", "const word: string = 'ts';"],
    ["plugins/mine.js", "const word = 'js';"],
    ["plugins/Mine.mjs", "const word = 'mjs';"],
    ["plugins/Mine/index.ts", "import { z } from 'zod'; const word = z.string().parse('folder');"],
  ])("%s loads, and again after a restart", async (file, head) => {
    const bot = await start({ files: { [file]: source("Mine", answers("word"), head) } });
    await bot.assertRegexp("list --unloaded", "mine");
    await bot.assertNotError("load mine");
    await bot.restart();
    await bot.assertRegexp("which", /^(ts|js|mjs|folder)$/);
    await bot.assertNotError("unload Mine");
    await bot.restart();
    await bot.assertError("which");
  });

  test.each([
    ["bot-plugin-mine", "Mine"],
    ["@team/tools", "@team/tools"],
  ])("the npm package %s loads as %s, and again after a restart", async (name, typed) => {
    const manifest = JSON.stringify({ name, type: "module", exports: { import: "./main.js" } });
    const bot = await start({
      files: {
        [`node_modules/${name}/package.json`]: manifest,
        [`node_modules/${name}/main.js`]: source("Mine", answers("'npm'")),
      },
    });
    await bot.assertNotError(`load ${typed}`);
    await bot.restart();
    await bot.assertResponse("which", "npm");
    await bot.assertNotError("reload mine");
  });

  test.each([
    ["export default 1", "default export must be"],
    ["export default {{", "Cannot load Mine: .*Mine.ts"],
    [source("Other", ""), "named Other"],
    [source("Mine", `${answers("1")} throw new Error("no database");`), "Cannot load Mine: no database"],
    [source("Mine", `plugin.on("mesage", () => {});`), 'no event "mesage"'],
    [source("Mine", answers("1") + answers("2")), "two commands"],
  ])("%s is refused with the reason, and leaves nothing", async (code, matching) => {
    const bot = await start({ files: { "plugins/Mine.ts": code } });
    await bot.assertError("load Mine", { matching, mayCrash: true });
    await bot.assertError("which", { matching: "no command" });
    await bot.assertNotRegexp("list", "Mine");
  });

  test("a path is no plugin's name, and a Python plugin hides no other", async () => {
    const bot = await start({ files: { "outside.ts": source("Outside", ""), "plugins/Echo/plugin.py": "" } });
    await bot.assertError("load ../outside", { matching: "no plugin" });
    await bot.assertNotError("reload Echo");
  });

  test("a missing required setting is named and can be set, and a set-up that hangs is given up on", async () => {
    const Needy = definePlugin({
      name: "Needy",
      help: "Needs.",
      settings: { token: setting(types.string, { required: true }) },
      setup() {},
    });
    const Stuck = pluginWith(() => new Promise(() => {}), "Stuck");
    const bot = await start({ catalog: { Needy: () => ({ default: Needy }), Stuck: () => ({ default: Stuck }) } });
    await bot.assertError("load Needy", { matching: "plugins.Needy.token" });
    await bot.assertNotError("config reload");
    await bot.assertNotError("config plugins.Needy.token abc");
    await bot.assertNotError("load Needy");
    bot.feedMsg("@load Stuck");
    await bot.assertResponse("ping", "pong", { from: "ana" });
    expect(texts(await bot.advance(120_000)).join()).toMatch(/Error: /);
  });
});

describe("reloading", () => {
  const body = `${answers("word")} plugin.every(1000, () => plugin.bot.networks.get("test").say("#test", "tick " + word));`;
  const files = {
    "plugins/Mine/index.ts": source("Mine", body, "import { word } from './helper.js';"),
    "plugins/Mine/helper.ts": "export const word = 'v0';",
  };

  test("takes an edited helper file, with one reply and one timer", async () => {
    const bot = await start({ files, plugins: ["Mine"] });
    for (const version of ["v1", "v2", "v3"]) {
      writeFileSync(join(bot.directory, "plugins/Mine/helper.ts"), `export const word = '${version}';`);
      await bot.assertNotError("reload Mine");
    }
    expect(texts(await bot.say("@which"))).toEqual(["v3"]);
    expect(texts(await bot.advance(2000))).toEqual(["tick v3", "tick v3"]);
  });

  test.each(["export default {{", source("Mine", "throw new Error('broken')")])(
    "%s keeps the old code",
    async (code) => {
      const bot = await start({ files, plugins: ["Mine"] });
      writeFileSync(join(bot.directory, "plugins/Mine/index.ts"), code);
      await bot.assertError("reload Mine", { matching: "old code is still running", mayCrash: true });
      await bot.assertResponse("which", "v0");
      expect(texts(await bot.advance(1000))).toEqual(["tick v0"]);
    },
  );

  test("loses no message that comes meanwhile", async () => {
    const heard: string[] = [];
    let whileDown = () => {};
    const listener = pluginWith((plugin) => {
      plugin.on("message", ({ text }) => heard.push(text));
      plugin.onUnload(() => whileDown());
    });
    const bot = await start({ plugins: [listener] });
    whileDown = () => bot.feedMsg("in between", { from: "ana" });
    await bot.say("@reload Probe");
    whileDown = () => {};
    expect(heard).toEqual(["@reload Probe", "in between"]);
  });

  test("with a tear-down that hangs holds up nobody else, and still loses no message", async () => {
    const heard: string[] = [];
    let loads = 0;
    const slow = pluginWith((plugin) => {
      plugin.on("message", ({ text }) => heard.push(text));
      if (loads++ === 0) plugin.onUnload(() => new Promise(() => {}));
    });
    const bot = await start({ plugins: [slow] });
    bot.feedMsg("@reload Probe");
    await bot.assertResponse("echo one", "one", { from: "ana" });
    await bot.clock.advance(5000);
    await bot.assertResponse("echo two", "two", { from: "ana" });
    await bot.advance(5000);
    expect(heard).toEqual(["@reload Probe", "bot: echo one", "bot: echo two"]);
  });
});

test("unloading ends everything, with tear-down in reverse, past a step that fails", async () => {
  const happened: string[] = [];
  let registerLate = () => {};
  const busy = pluginWith((plugin) => {
    plugin.on("join", () => happened.push("join"));
    plugin.after(10, () => happened.push("timer"));
    plugin.signal.addEventListener("abort", () => happened.push("abort"));
    plugin.onUnload(() => happened.push("first"));
    plugin.onUnload(() => Promise.reject(new Error("second")));
    plugin.onUnload(() => happened.push("third"));
    registerLate = () => void plugin.command("late", { help: "Late." }, (_, chat) => chat.success());
  });
  const bot = await start({ plugins: [busy] });
  await bot.say("hello");
  happened.length = 0;
  await bot.assertNotError("unload Probe", { mayCrash: true });
  registerLate();
  await bot.assertError("late", { from: "newcomer" });
  await bot.advance(100);
  expect(happened).toEqual(["abort", "third", "first"]);
});

test("dependencies load first, serve across a reload, and cannot be unloaded or circular", async () => {
  const counter = defineService<{ number: number }>("counter");
  let loads = 0;
  const Base = pluginWith((plugin) => plugin.provide(counter, { number: ++loads }), "Base");
  const top = pluginWith(
    (plugin) => plugin.command("number", { help: "Tells." }, (_, chat) => chat.reply(`${plugin.use(counter).number}`)),
    "Top",
  );
  const catalog = {
    Base: () => ({ default: Base }),
    Top: () => ({ default: { ...top, dependencies: ["Base"] } }),
    Loop: () => ({ default: { ...Base, name: "Loop", dependencies: ["Loop"] } }),
  };
  const bot = await start({ catalog });
  await bot.assertNotError("load Top");
  await bot.assertNotError("reload Base");
  await bot.assertResponse("number", "2");
  await bot.assertError("unload Base", { matching: "Unload Top first" });
  await bot.assertError("load Loop", { matching: "depend on each other" });
});

test("a pattern listener skips commands, and the same match within snarfThrottle", async () => {
  const bot = await start({
    plugins: [pluginWith((plugin) => plugin.hear(/bug (\d+)/g, ([, id], chat) => chat.reply(`#${id}`)))],
  });
  const said = async (line: string, to = "#test") => texts(await bot.say(line, { to }));
  expect([
    await said("bug 1"),
    await said("see bug 1"),
    await said("bug 2"),
    await said("bug 1", "#other"),
    await said("@count bug 3"),
  ]).toEqual([["#1"], [], ["#2"], ["#1"], ["2"]]);
  await bot.advance(10_000);
  expect(await said("bug 1")).toEqual(["#1"]);
});

describe("a store", () => {
  const Counter = pluginWith((plugin) => {
    const store = plugin.store("state", { schema: z.object({ count: z.int().max(9) }), initial: { count: 0 } });
    plugin.command("add", { args: ["int"], help: "Adds." }, ([amount], chat) => {
      store.set({ count: store.value.count + amount });
      chat.reply(`${store.value.count}`);
    });
  }, "Counter");

  test("outlives the bot, and takes no value that it could not read back", async () => {
    const bot = await start({ plugins: [Counter] });
    await bot.assertResponse("add 2", "2");
    await bot.assertError("add 100", { mayCrash: true });
    await bot.restart();
    await bot.assertResponse("add 1", "3");
  });

  test("of format 1 still opens", async () => {
    const frozen = readFileSync(new URL("fixtures/v1/data/Counter/state.json", import.meta.url));
    await (await start({ plugins: [Counter], files: { "data/Counter/state.json": frozen } })).assertResponse(
      "add 0",
      "7",
    );
  });

  test.each(["{", '{"formatVersion":2}', '{"formatVersion":1,"value":{"count":"x"}}'])(
    "holding %s stops its plugin and is left alone",
    async (text) => {
      const bot = await start({
        catalog: { Counter: () => ({ default: Counter }) },
        files: { "data/Counter/state.json": text },
      });
      await expect(bot.bot.plugins.load("Counter")).rejects.toThrow(CommandError);
      await bot.assertError("load Counter", { matching: "Cannot read .*state.json" });
      expect(readFileSync(join(bot.directory, "data/Counter/state.json"), "utf8")).toBe(text);
    },
  );
});

test("a store that is opened twice loses no change", async () => {
  const twice = pluginWith((plugin) => {
    const stores = [1, 2].map(() => plugin.store("list", { schema: z.array(z.number()), initial: [] }));
    for (const [index, store] of stores.entries()) store.set([...store.value, index]);
    plugin.command("both", { help: "" }, (_, chat) => chat.reply(stores[0].value.join()));
  });
  await (await start({ plugins: [twice] })).assertResponse("both", "0,1");
});

test("the log tells where a set-up crashed", async () => {
  const source = 'export default { name: "Thr", help: "", setup() {\n  null.x;\n} };';
  const bot = await start({ files: { "plugins/Thr.js": source } });
  await bot.assertError("load Thr", { mayCrash: true });
  expect(bot.logs.findLast(({ level }) => level === "error").stack).toContain("Thr.js:2");
});

test("a listener that answers the bot's own lines is stopped", async () => {
  const parrot = pluginWith((plugin) => plugin.on("sent", ({ network, target }) => network.say(target, "again")));
  const bot = await start({ plugins: [parrot] });
  await bot.say("@ping");
  expect(bot.logs.at(-1).stack).toContain("keep answering");
});
