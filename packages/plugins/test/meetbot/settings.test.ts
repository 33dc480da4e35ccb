import { readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspectBot, version } from "@bot/core";
import { createQuestions, scriptedPrompter } from "@bot/registry";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.js";
import { plugins, readMeetingOptions } from "../../src/index.js";
import { permissionBits, wordList, writerMapOr } from "../../src/meetbot/settings/value-types.js";
import { BASE, itemsOf, meetBot, minutesOf, read, talk } from "./helpers.js";

const OLD_CONF = String.raw`supybot.networks: test
supybot.networks.test.channels: #test
supybot.plugins.MeetBot: True
supybot.plugins.MeetBot.public: True
supybot.plugins.MeetBot.enableSupybotBasedConfig: True
supybot.plugins.MeetBot.MeetBotInfoURL: http://example.org/about
supybot.plugins.MeetBot.cssEmbed_log: True
supybot.plugins.MeetBot.cssFile_log: default
supybot.plugins.MeetBot.cssFile_minutes: 
supybot.plugins.MeetBot.endMeetingMessage: Over at %(endtime)s (v %(__version__)s)\\nLog: %(urlBasename)s.log.html
supybot.plugins.MeetBot.filenamePattern: %(channel)s/%%F/%(meetingname)s.%%H.%%M
supybot.plugins.MeetBot.input_codec: utf-8
supybot.plugins.MeetBot.logFileDir: www
supybot.plugins.MeetBot.logUrlPrefix: http://example.org/
supybot.plugins.MeetBot.output_codec: utf-8
supybot.plugins.MeetBot.pygmentizeStyle: friendly
supybot.plugins.MeetBot.specialChannelFilenamePattern: .
supybot.plugins.MeetBot.startMeetingMessage: "%(chair)s has %(length)s minutes.\\nTry %(usefulCommands)s, 100%%."
supybot.plugins.MeetBot.timeZone: UTC
supybot.plugins.MeetBot.timeZone.#test: Asia/Tokyo
supybot.plugins.MeetBot.update_realtime: False
supybot.plugins.MeetBot.usefulCommands: #info #halp
supybot.plugins.MeetBot.writer_map: HTML2:.html MediaWiki:.mw HTMLlog2:.log.html Text:.txt
`;

const shortMeeting = ["ana: #startmeeting", "ana: #info hello", "ana: #endmeeting"];

test("an old bot.conf runs as it is", async () => {
  const bot = await meetBot({}, { files: { "bot.conf": OLD_CONF } });
  expect(await talk(bot, shortMeeting)).toEqual([
    "ana has 60 minutes.",
    "Try #info #halp, 100%.",
    `Over at Mon Jan  7 21:00:00 2030 (v ${version})`,
    "Log: http://example.org/test/2030-01-07/test.21.00.log.html",
  ]);
  expect(readdirSync(join(bot.directory, "www/test/2030-01-07")).sort()).toEqual(
    [".html", ".log.html", ".log.txt", ".mw", ".txt"].map((ending) => `test.21.00${ending}`),
  );
  await talk(bot, shortMeeting, { to: "#meetbot-test" });
  expect(read(bot, "www/meetbot-test/meetbot-test.txt")).toContain("hello");
  expect(bot.logs.filter(({ level }) => level === "warning" || level === "error")).toEqual([]);
});

test("the command pattern, the protocols, the permissions and the encoding are obeyed", async () => {
  const bot = await meetBot({
    command_RE: String.raw`!(\w+)\s*(.*)`,
    UrlProtocols: "('gopher:',)",
    RestrictPerm: "stat.S_IRWXO|stat.S_IWUSR|stat.S_IXGRP",
    output_codec: "latin-1",
  });
  const lines = ["!startmeeting", "#info no", "!info café", "gopher://a.test", "http://b.test", "!restrictlogs"];
  await talk(
    bot,
    [...lines, "!endmeeting"].map((line) => `ana: ${line}`),
  );
  expect(itemsOf(bot)).toEqual(["info café", "link gopher://a.test"]);
  expect(read(bot, `${BASE}.txt`)).toContain("caf\ufffd");
  expect(statSync(join(bot.directory, `${BASE}.html`)).mode & 0o207).toBe(0);
});

test("stylesheets and templates are found beside bot.conf", async () => {
  const bot = await meetBot(
    {
      cssFile_minutes: "look.css",
      cssFile_log: "log.css",
      cssEmbed_log: false,
      writer_map: "HTML:.html HTMLlog:.log.html Template:.out|template=short.liquid",
    },
    { directory: join(scratch(), "a b"), files: { "look.css": "h1{color:teal}", "short.liquid": "By {{ owner }}" } },
  );
  await talk(bot, shortMeeting);
  expect(read(bot, `${BASE}.html`)).toContain("h1{color:teal}");
  expect(read(bot, `${BASE}.log.html`)).toContain('href="log.css"');
  expect(read(bot, `${BASE}.out`)).toBe("By ana");
});

test("update_realtime keeps the minutes current", async () => {
  const bot = await meetBot({ update_realtime: true });
  await talk(bot, ["ana: #startmeeting", "ana: #info so far"]);
  await bot.advance(3000);
  expect(minutesOf(bot)).toMatchObject({ ended: false, items: [{ text: "so far" }] });
});

test.each([
  ["timeZone Mars/Olympus", /IANA/],
  ["filenamePattern ../%(channel)s", /within logFileDir/],
  ["filenamePattern %(chanel)s", /got %\(chanel\)s/],
  ["command_RE #.*", /two groups/],
  ["output_codec klingon", /encoding/],
  ["RestrictPerm 0o7777", /permission bits/],
  ["writer_map HTLM:.html", /did you mean HTML/],
  ["writer_map HTML", /Writer:\.extension/],
  ["serve.port 65536", /0 to 65535/],
  ["mediaWiki.timeout 3601", /3600/],
])("%s is refused with the reason", async (words, matching) => {
  const bot = await meetBot();
  await bot.assertError(`config plugins.MeetBot.${words}`, { matching });
});

test("a channel's operators may change its messages, zone and limits, and nothing else", async () => {
  const { settings } = (await meetBot()).bot;
  const open = settings
    .search("plugins.MeetBot.")
    .filter(({ kind, scope, ownerOnly }) => kind === "setting" && scope === "channel" && !ownerOnly);
  expect(open.map(({ path }) => path.split("MeetBot.")[1]).sort()).toEqual(
    `endMeetingMessage idleGraceMinutes idleMinutes input_codec lengthMinutes output_codec pygmentizeStyle
    startMeetingMessage timeZone update_realtime usefulCommands`.split(/\s+/),
  );
});

test("a password in writer_map is private", async () => {
  const writer_map = "Text:.txt MediaWiki:.mw|mwusername=me|mwpassword=hunter2x|mwpath=M";
  const bot = await meetBot({ writer_map });
  await bot.assertError("config plugins.MeetBot.writer_map", { from: "bo" });
  await bot.assertNotRegexp("config explain plugins.MeetBot.writer_map", /hunter2x/);
  await bot.assertNotRegexp("config plugins.MeetBot.writer_map Wiki:.mw|mwpassword=other9", /other9/);
  expect(await bot.getMsg("config plugins.MeetBot.writer_map")).toMatchObject({ target: "tester", text: writer_map });
  expect(bot.bot.mask("it is hunter2x")).toBe("it is ********");
});

describe("text forms", () => {
  test.each(["0o077", "077", "63", "stat.S_IRWXO|stat.S_IRWXG", "S_IRGRP | S_IWGRP | S_IXGRP | 7"])("%s", (text) => {
    expect(permissionBits.parse(text)).toEqual({ ok: true, value: 0o077 });
  });

  test.each(["#a #b", "#a, #b", `("#a", '#b')`, "['#a', '#b']"])("%s", (text) => {
    expect(wordList.parse(text)).toEqual({ ok: true, value: ["#a", "#b"] });
  });

  test("whatever is typed is refused, or is written back as the same value", () => {
    const pieces = fc.constantFrom(..."( ) [ ] ' \" , | : . 0 7 9 o S_I RWX G USR #a mwpassword= Text".split(" "), " ");
    const typed = fc.array(pieces, { maxLength: 8 }).map((chosen) => chosen.join(""));
    const holds = (text) => {
      for (const type of [permissionBits, wordList, writerMapOr("Text:.txt")]) {
        const parsed = type.parse(text);
        if (parsed.ok) expect(type.parse(type.format(parsed.value))).toEqual(parsed);
      }
    };
    fc.assert(fc.property(typed, holds), { seed: 6, numRuns: 5000 });
  });
});

describe("localConfig", () => {
  const local = `export default {
    aliases: { weagree: "agreed" },
    itemTypes: { risk: { label: "RISK" } },
    commands: { party: { run: ({ say, owner }) => say(\`Party at \${owner}'s\`) } },
    writers: { Count: ({ minutes }) => \`\${minutes.items.length} items\` },
  };`;
  const settings = { localConfig: "local.mjs", writer_map: "JSON:.json local.Count:.count" };

  test("adds commands, aliases, item types and writers, also to a meeting that is resumed", async () => {
    const bot = await meetBot(settings, { files: { "local.mjs": local } });
    expect(await talk(bot, ["ana: #startmeeting", "ana: #risk rain", "bo: #party"])).toContain("Party at ana's");
    await bot.restart();
    await talk(bot, ["ana: #weagree tents", "ana: #endmeeting"]);
    expect(itemsOf(bot)).toEqual(["info rain", "agreed tents"]);
    expect(read(bot, `${BASE}.count`)).toBe("2 items");
    const optionsAt = await readMeetingOptions({ file: join(bot.directory, "bot.conf") });
    expect(optionsAt().aliases).toEqual({ weagree: "agreed" });
  });

  test.each([
    ["export default { alias: {} }", /got alias/],
    ['export default { aliases: { a: "nothing" } }', /no such command/],
    ["export const aliases = {}", /default export/],
  ])("%s keeps the plugin from loading, and says why", async (code, reason) => {
    await expect(meetBot(settings, { files: { "local.mjs": code } })).rejects.toThrow(reason);
  });

  test("is read again at a reload", async () => {
    const bot = await meetBot(settings, { files: { "local.mjs": local } });
    const file = join(bot.directory, "local.mjs");
    writeFileSync(file, local.replace("Party", "Dinner"));
    utimesSync(file, 1, 1);
    await bot.bot.plugins.reload("MeetBot");
    expect(await talk(bot, ["ana: #startmeeting", "bo: #party"])).toContain("Dinner at ana's");
  });
});

test.each([
  [["www", "Moon/Base", "Europe/Oslo", "n", "https://example.org/"], { timeZone: "Europe/Oslo", serve: false }],
  [["", "", "y", "", "8123", ""], { logUrlPrefix: "", serve: true, "serve.port": 8123 }],
])("the wizard's step takes %j", async (answers, expected) => {
  const files = await inspectBot({ file: join(scratch(), "bot.conf"), optional: true, plugins });
  const { definition, settings } = await files.plugin("MeetBot");
  await definition.configure({ ask: createQuestions(scriptedPrompter(answers)), settings });
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, settings.get(name)]))).toEqual(expected);
});
