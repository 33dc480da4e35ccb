import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspectBot } from "@bot/core";
import { plugins } from "@bot/plugins";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { UserError } from "../src/command.js";
import { readAnswers } from "../src/init/answers.js";
import { readOldFile } from "../src/init/import/read-old-file.js";
import { runWizard } from "../src/init/wizard.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

async function importing(content, flags = [], others = {}) {
  const folder = scratch({ "old/config": content, ...others });
  const { report, warnings } = await runWizard(
    readAnswers([folder, "--from", join(folder, "old/config"), ...flags], {}),
    undefined,
  );
  const files = await inspectBot({ file: join(folder, "bot.conf"), plugins });
  expect(files.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  const written = readFileSync(join(folder, "bot.conf"), "utf8")
    .replaceAll(folder, "")
    .matchAll(/^supybot\.(\S+): (.*)$/gm);
  const values = Object.fromEntries([...written].map(([, key, text]) => [key, text]));
  const said = [...warnings, ...report].join("\n");
  expect(said).not.toContain("hunter2");
  return {
    values,
    said,
    users: files.users.list(),
    left: [...said.matchAll(/^ {2}line \d+: (\S+):/gm)].map(([, key]) => key),
  };
}

test("Willie's file: a nick alone makes nobody the owner", async () => {
  const { values, left, users, said } = await importing(fixture("willie.cfg"));
  expect(values).toEqual({
    nick: "Wilma",
    ident: "wilma",
    user: "Wilma the caf\\xe9 bot",
    networks: "example",
    "networks.example.servers": "irc.example.org:6667",
    "networks.example.ssl": "False",
    "networks.example.channels": "#dev ##ops",
    "networks.example.sasl.username": "Wilma",
    "networks.example.sasl.password": "hunter2-nickserv",
    "reply.whenAddressedBy.chars": ".",
  });
  expect(left).toEqual(["core.admins", "admin.hold_ground", "weather.api_key"]);
  expect(users).toEqual([]);
  expect(said).toContain("now sent by SASL");
  expect(said).toMatch(/bot adduser \S+ ana --capability owner/);
});

test("Sopel's file, with a flag that wins over it", async () => {
  const { values, left, users } = await importing(fixture("sopel.cfg"), ["--nick", "Other", "--network", "net"]);
  expect(values).toMatchObject({
    nick: "Other",
    "networks.net.servers": "irc.example.net:7000",
    "networks.net.ssl": "True",
    "networks.net.channels": "#dev #vault",
    "networks.net.channels.key.#vault": "hunter2-key",
    "networks.net.umodes": "+BR",
    "networks.net.sasl.username": "sophie",
    "networks.net.sasl.password": "hunter2-sasl",
    "reply.whenAddressedBy.nicks": "Soph S",
    "plugins.Alarm": "True",
    "plugins.Alarm.timeZone": "Asia/Tokyo",
  });
  expect(left).toEqual(["core.enable", "core.db_type"]);
  expect(users).toMatchObject([
    { name: "ana", capabilities: ["owner"], accounts: [{ network: "net", name: "ana_account" }] },
    { name: "bo", capabilities: ["admin"], accounts: [{ network: "net", name: "bo" }] },
  ]);
});

test("Sopel's meetings go on in the same folder", async () => {
  const section = "[meetbot]\nmeeting_log_path = www\nmeeting_log_baseurl = https://example.org/m/";
  const { values } = await importing(`[core]\nhost = localhost\n${section}`);
  expect(values).toMatchObject({
    "plugins.MeetBot": "True",
    "plugins.MeetBot.logFileDir": "/old/www",
    "plugins.MeetBot.logUrlPrefix": "https://example.org/m/",
  });
});

test("Sibyl's file", async () => {
  const { values, left } = await importing(fixture("sibyl.conf"));
  expect(values).toEqual({
    nick: "Oracle",
    "reply.whenAddressedBy.chars": "!",
    "plugins.Kodi": "True",
    "plugins.Kodi.address": "127.0.0.1:80",
    "plugins.Kodi.username": "lounge",
    "plugins.Kodi.password": "hunter2-100%",
    "plugins.Kodi.videoDirs": "/srv/media/films; /srv/media/tv shows",
    "plugins.Kodi.maxMatches": "5",
    "plugins.Bookmark": "True",
    "plugins.Bookmark.file": "/old/data/marks.txt",
    "plugins.Bookmark.resumeNext": "True",
  });
  expect(left).toEqual(["protocols", "media", "xmpp.password", "library.video_dirs"]);
});

test("Sibyl's bookmarks are found where it keeps them by default", async () => {
  const { values } = await importing("protocols = cli\n", [], { "old/data/bookmarks.txt": "" });
  expect(values["plugins.Bookmark.file"]).toBe("/old/data/bookmarks.txt");
});

test.each([
  ["\\!", "!", undefined],
  ["[.!]|bot:", ".!", "bot:"],
  ["(?:\\.|\\|)", ".|", undefined],
  ["\\w+:", "@", undefined],
])("the prefix pattern %s", async (pattern, chars, strings) => {
  const { values, left } = await importing(`[core]\nhost = localhost\nprefix = ${pattern}`);
  expect([values["reply.whenAddressedBy.chars"], values["reply.whenAddressedBy.strings"]]).toEqual([chars, strings]);
  expect(left).toEqual(chars === "@" ? ["core.prefix"] : []);
});

test("a value that does not fit is listed with the reason, and TLS stays on", async () => {
  const { values, said } = await importing(
    "[core]\nhost = localhost\nuse_ssl = flase\nauth_method = Q\nauth_password = hunter2",
  );
  expect(said).toMatch(/line 3: core\.use_ssl: .*flase.*\n.*only SASL.*\n.*auth_password/);
  expect(values["networks.local.ssl"]).toBe("True");
});

test.each([
  ["supybot.nick: old", /needs no import/],
  ["colour = red", /neither the \[core\] section/],
  ["[core]\nnick Wilma", /config:2/],
  ["[core]\nhost = localhost\nport = abc", /config:2: the host or the port/],
])("%j is refused", async (content, message) => {
  await expect(importing(content)).rejects.toThrow(message);
});

test("a damaged file is read or refused, and never crashes the reader", () => {
  const file = join(scratch(), "config");
  const source = fc.constantFrom(...["willie.cfg", "sopel.cfg", "sibyl.conf"].map(fixture));
  fc.assert(
    fc.property(source, fc.nat(400), fc.nat(20), fc.string(), (text, at, cut, noise) => {
      writeFileSync(file, text.slice(0, at) + noise + text.slice(at + cut));
      try {
        expect(readOldFile(file).carried.every(({ text }) => typeof text === "string")).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }),
    { seed: 8, numRuns: 300 },
  );
});
