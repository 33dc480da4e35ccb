import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createBot, essentials, inspectBot, MemoryTransport, version } from "@bot/core";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { channelsFormat } from "../src/access/channels.js";
import { ignoresFormat } from "../src/access/ignores.js";
import { usersFormat } from "../src/access/users-file.js";

async function open(directory: string) {
  const logs: string[] = [];
  const transport = (host) => new MemoryTransport(host, () => {});
  const bot = await createBot({
    file: join(directory, "bot.conf"),
    plugins: essentials,
    transport,
    log: ({ message }) => logs.push(message),
  });
  onTestFinished(() => bot.stop());
  return { bot, logs };
}

test("every problem in the directory is reported at once", async () => {
  const directory = scratch({
    "bot.conf":
      "supybot.nick: 9lives\nsupybot.networks: a\nsupybot.networks.a.servers: host:port\nsupybot.networks.a.socksproxy: proxy:1080\n",
    "conf/users.conf": "user 1\n  name a\n  secure perhaps\n",
    "conf/ignores.conf": "a!b@c soon\n",
  });
  const places = [/bot.conf:1: /, /bot.conf:3: /, /bot.conf:4: .*SOCKS/, /users.conf:3: /, /ignores.conf:1: /];
  await expect(open(directory)).rejects.toMatchObject({
    name: "StartError",
    problems: places.map((place) => expect.stringMatching(place)),
  });
  expect((await inspectBot({ file: join(directory, "bot.conf") })).problems).toHaveLength(places.length);
});

test("what we do not have is kept, and named in one line", async () => {
  const text =
    "supybot.plugins.Karma: True\nsupybot.plugins.Karma.x: 1\nsupybot.plugins.Off: False\nsupybot.snarfThrotle: 1\nsupybot.language: en\n";
  const directory = scratch({ "bot.conf": text });
  const { bot, logs } = await open(directory);
  expect(logs).toEqual([
    expect.stringMatching(
      /do not have: Karma; 2 unknown settings: snarfThrotle \(a slip for supybot.snarfThrottle\?\), language\.$/,
    ),
  ]);
  await bot.stop();
  expect(readFileSync(join(directory, "bot.conf"), "utf8")).toBe(text);
});

test("an all-networks copy that changes an answer is named with its line", async () => {
  const lines = ["#a: 1", "\\:one.#a: 1", "\\:two: 2", "#b: 2", "#c: 3", "\\:two.#c: 4"].map(
    (rest) => `supybot.reply.mores.instant.${rest}\n`,
  );
  const { logs } = await open(scratch({ "bot.conf": lines.join("") }));
  expect(logs).toEqual([
    expect.stringMatching(/bot.conf:1: supybot.reply.mores.instant.#a now wins over the value for two\. Delete/),
  ]);
});

describe("the directory's lock", () => {
  test("keeps a second bot out until the first has stopped", async () => {
    const directory = scratch({ "bot.conf": "" });
    const { bot } = await open(directory);
    await expect(open(directory)).rejects.toThrow(`as process ${process.pid}`);
    await bot.stop();
    await expect(open(directory)).resolves.toBeDefined();
  });

  test.each([
    ["a dead process", `${spawnSync(process.execPath, ["-e", ""]).pid} 1\n`],
    ["an earlier process with our id", `${process.pid} 1\n`],
    ["nobody", ""],
  ])("is taken over from %s", async (_, holder) => {
    await expect(open(scratch({ "bot.conf": "", "conf/.bot.lock": holder }))).resolves.toBeDefined();
  });
});

describe("the files of users, channels and ignores", () => {
  const frozen = new URL("fixtures/v1", import.meta.url);
  const formats = Object.entries({ users: usersFormat, channels: channelsFormat, ignores: ignoresFormat });
  const frozenText = (name: string) => readFileSync(`${frozen.pathname}/conf/${name}.conf`, "utf8");
  const resaves = {
    "as first released": (text: string) => text,
    "with CRLF and a mark": (text: string) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    "in UTF-16": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "in Windows-1252, with tabs": (text: string) => Buffer.from(text.replaceAll("  ", "\t"), "latin1"),
  };

  test.each(Object.entries(resaves))("open %s", async (_, resave) => {
    const directory = scratch({ "bot.conf": "" });
    cpSync(frozen, directory, { recursive: true });
    for (const [name] of formats) writeFileSync(join(directory, `conf/${name}.conf`), resave(frozenText(name)));
    const { bot } = await open(directory);
    const user = bot.users.find("ZOË");
    expect(user).toMatchObject({
      id: 1,
      capabilities: ["owner", "#dev,op"],
      accounts: [{ network: "libera", name: "zoe" }],
    });
    expect(
      await bot.access.checkPassword("libera", { nick: "z", ident: "z", host: "h" }, user, "frozen password"),
    ).toBe(true);
    expect(bot.channels.get("#DEV")).toMatchObject({
      defaultAllow: false,
      bans: [{ mask: "*!*@bad.example", expires: 4_102_444_800_000 }],
    });
    expect(bot.ignores.list()).toEqual([{ mask: "spam!*@*", expires: undefined }]);
  });

  test.each(formats)("%s.conf is written as it was read", (name, format) => {
    expect(format.format(format.parse(frozenText(name)).value)).toBe(frozenText(name));
  });

  test.each(formats)("any %s.conf is refused with lines, or survives a save", (_, format) => {
    const words = [
      "user 1",
      "user 2",
      "channel #a",
      "name",
      "password",
      "hashed",
      "True",
      "capability",
      "nicks",
      "ban",
      "ignore",
      "a!b@c",
      "1.5",
      "#",
      "\n",
      "\n  ",
      "\r",
    ];
    const text = fc.array(
      fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...words) }, fc.string({ unit: "binary", maxLength: 4 })),
      { maxLength: 25 },
    );
    fc.assert(
      fc.property(fc.constantFrom("", "user 9\n name x\n", "channel #z\n"), text, (head, parts) => {
        const parsed = format.parse(head + parts.join(" "));
        if (!parsed.ok) return parsed.error.length > 0 && parsed.error.every(({ line }) => line > 0);
        const saved = format.format(parsed.value);
        return format.format(format.parse(saved).value) === saved;
      }),
      { seed: 11, numRuns: 2000 },
    );
  });

  test("are refused past 16 MiB", async () => {
    await expect(
      open(scratch({ "bot.conf": "", "conf/users.conf": "\n".repeat(16 * 1024 * 1024 + 1) })),
    ).rejects.toThrow("larger than 16 MiB");
  });
});

test.each([
  ["Limnoria $version", "A bot"],
  ["Teabot $version", `Teabot ${version}`],
])("the real name %j is sent as %j", async (written, sent) => {
  const names = [];
  const bot = await createBot({
    file: join(scratch({ "bot.conf": `supybot.networks: test\nsupybot.user: ${written}\n` }), "bot.conf"),
    plugins: essentials,
    transport(host) {
      names.push(host.options().realName);
      return new MemoryTransport(host, () => {});
    },
  });
  await bot.stop();
  expect(names).toEqual([sent]);
});
