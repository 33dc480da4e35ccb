// What a user gets outside the checkout. It needs the npm registry, and the git route takes the last commit.
import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scratch } from "./support/scratch.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const tool = (name) => join(ROOT, "node_modules/.bin", name);
const SLOW = 600_000;

/** For each library: the siblings that it needs, what to import, and a call that must give `true`. */
const LIBRARIES = {
  registry: [
    [],
    "createRegistry, setting, types",
    'createRegistry({ n: setting(types.integer, { default: 3 }) }).get("n") === 3',
  ],
  wrap: [[], "wrap, parseMatcher", 'wrap(["int"]).parse(["2"]).ok && parseMatcher("/a+/").ok'],
  meeting: [[], "replay", 'replay("18:00 <ana> #startmeeting\\n18:01 <ana> #endmeeting").ok'],
  bookmarks: [[], "formatTime, createKodi", 'typeof createKodi === "function" && formatTime(0) === "0:00"'],
  core: [["registry", "wrap"], "nItems", 'nItems(2, "die") === "2 dice"'],
  irc: [["core", "registry", "wrap"], "ircTransport", 'typeof ircTransport === "function"'],
  archive: [["meeting"], "Archive", 'typeof Archive === "function"'],
  plugins: [["core", "registry", "wrap", "meeting", "archive", "bookmarks"], "plugins", '"MeetBot" in plugins'],
};

// Loads every built-in plugin, and a loose one, which shows that the test kit and the plugins share one @bot/core.
const WHOLE_BOT = `import { createTestBot } from "@bot/core/testing";
const files = { "plugins/Loose.ts": 'import { definePlugin } from "@bot/core"; export default definePlugin({ name: "Loose", help: "", setup() {} });' };
void createTestBot({ plugins: [...Object.keys(plugins), "Loose"], catalog: plugins, files }).then(async (bot) => {
  await bot.assertError("alarm cancel 7", { matching: /\\b7\\b|no alarm/i });
  await bot.stop();
});`;

const pluginSource = (name) => `import { definePlugin } from "@bot/core";
import { z } from "zod";
const step: number = 2;
export default definePlugin({
  name: "${name}",
  help: "Counts.",
  setup(plugin) {
    const count = plugin.store("count", { schema: z.number(), initial: 0 });
    plugin.command("${name.toLowerCase()}", { help: "Counts on." }, (_, chat) => {
      count.set(count.value + step);
      chat.reply(\`${name} is at \${count.value}\`);
    });
  },
});`;

let tarballs = "";
const tarball = (name) =>
  join(
    tarballs,
    readdirSync(tarballs).find((file) => file.startsWith(`bot-${name}-`)),
  );

/** Runs a program as a user's shell would, and gives its output. It rejects unless the exit code is 0. */
async function run(cwd, program, args, input = "") {
  const isFromRunner = (name) =>
    /^(npm_(?!config_(registry|cache|userconfig))|VITEST|NODE_(PATH|ENV)$|BOT_BOOTSTRAP)/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isFromRunner(name)));
  const running = promisify(execFile)(program, args, { cwd, env: { ...env, NO_COLOR: "1" }, maxBuffer: 1 << 26 });
  running.child.stdin.on("error", () => {}).end(input);
  const { stdout } = await running.catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

const install = (cwd, ...specs) =>
  run(cwd, "npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...specs]);
const project = (files = {}) => scratch({ "package.json": '{ "private": true }', ...files });
const botIn = (cwd) => (args, input) => run(cwd, join(cwd, "node_modules/.bin/bot"), args, input);

beforeAll(async () => {
  tarballs = mkdtempSync(join(tmpdir(), "bot-tarballs-"));
  await run(ROOT, tool("pnpm"), ["run", "build"]);
  await run(ROOT, tool("pnpm"), ["run", "tarballs:write", "--pack-destination", tarballs]);
}, SLOW);
afterAll(() => rmSync(tarballs, { recursive: true, force: true }));

test("no package is left out here", () => {
  const packed = readdirSync(tarballs).map((file) => file.split("-")[1]);
  expect(packed.sort()).toEqual([...Object.keys(LIBRARIES), "cli"].sort());
});

describe.each(Object.entries(LIBRARIES))("@bot/%s", (name, [siblings, imports, check]) => {
  test("works from ESM and from CommonJS, with its types", { timeout: SLOW }, async () => {
    const source = [
      `import { ${imports} } from "@bot/${name}";`,
      `console.log(${check});`,
      name === "plugins" ? WHOLE_BOT : "",
    ].join("\n");
    const cwd = project({ "esm.mts": source, "cjs.cts": source });
    await install(cwd, ...[name, ...siblings].map(tarball), "@types/node@20");
    expect(readdirSync(join(cwd, "node_modules/@bot")).sort()).toEqual([name, ...siblings].sort());
    expect(readdirSync(join(cwd, "node_modules/@bot", name))).toEqual(expect.arrayContaining(["LICENSE", "README.md"]));

    await run(cwd, tool("tsc"), [
      "--strict",
      "--module",
      "node16",
      "--target",
      "es2023",
      "--types",
      "node",
      "esm.mts",
      "cjs.cts",
    ]);
    expect(await run(cwd, process.execPath, ["esm.mjs"])).toBe("true\n");
    // Without the flag, newer versions of Node would let CommonJS fall back on an ES module.
    expect(await run(cwd, process.execPath, ["--no-experimental-require-module", "cjs.cjs"])).toBe("true\n");
  });

  test("passes publint and attw", async () => {
    expect(await run(tarballs, tool("publint"), ["run", tarball(name), "--strict"])).toContain("All good");
    expect(await run(tarballs, tool("attw"), [tarball(name)])).toContain("No problems found");
  });
});

/** Creates a plugin as the tutorial does: it must load, pass its tests and compile. */
async function expectCreatedPluginToWork(cwd) {
  const bot = botIn(cwd);
  await bot(["plugin", "create", "Dice"]);
  const folder = join(cwd, "plugins/Dice");
  await install(folder);
  expect(await run(folder, "npm", ["test"])).toMatch(/Tests +3 passed/);
  await run(folder, tool("tsc"), []);
  expect(await bot(["chat", "--dir", "."], "/msg load Dice\n/msg greet world\n")).toContain("Hello, world!");
}

test("the app's tarball alone chats, replays, builds an archive and loads plugins", { timeout: SLOW }, async () => {
  const published = scratch({
    "package.json": JSON.stringify({
      name: "bot-plugin-packed",
      version: "1.0.0",
      type: "module",
      exports: "./index.ts",
    }),
    "index.ts": pluginSource("Packed"),
  });
  await run(published, "npm", ["pack"]);
  const cwd = project({
    "home/plugins/Loose.ts": pluginSource("Loose"),
    "dev.2026-03-12.log.txt":
      "18:00:00 <ana> #startmeeting Weekly\n18:00:05 <ana> #action ana ships\n18:00:09 <ana> #endmeeting\n",
  });
  await install(cwd, tarball("cli"), join(published, "bot-plugin-packed-1.0.0.tgz"));
  const bot = botIn(cwd);

  const said = await bot(["chat", "--dir", "home"], "@load Loose\n@loose\n@load Packed\n@packed\n@packed\n");
  expect(said).toMatch(/Loose is at 2.*Packed is at 4/s);
  await bot(["replay", "dev.2026-03-12.log.txt", "--out", "site"]);
  expect(readFileSync(join(cwd, "site/dev.2026-03-12.html"), "utf8")).toContain("ana ships");
  await bot(["archive", "site"]);
  expect(readFileSync(join(cwd, "site/index.html"), "utf8")).toContain("Weekly");

  const notices = readFileSync(join(cwd, "node_modules/@bot/cli/dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  expect(notices).toMatch(/irc-framework.*Permission is hereby granted/s);
  await expectCreatedPluginToWork(cwd);
});

test.skipIf(!existsSync(join(ROOT, ".git")))(
  "npm install git+file://… gives a working bot",
  { timeout: SLOW },
  async () => {
    const cwd = project();
    await install(cwd, `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`);
    const bot = botIn(cwd);
    expect(await bot(["--version"])).toMatch(/\d+\.\d+\.\d+/);
    expect(await bot(["chat", "--dir", "home"], "#startmeeting Demo\n#action bo ships it\n#endmeeting\n")).toMatch(
      /\.html/,
    );
    await expectCreatedPluginToWork(cwd);
  },
);
