import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { collection, createRegistry, group, setting, types } from "../src/index.js";
import { fixture, must, open } from "./support.js";

const json = (name) => JSON.parse(readFileSync(fixture(name), "utf8"));
const typeOf = (row) => types[row.type[0].toLowerCase() + row.type.slice(1)];

describe("values as Limnoria reads and writes them", () => {
  const rows = json("registry-values.json").filter((row) => !row.quirk);

  test.each(rows.filter((row) => !row.ok))("$type refuses $input", (row) => {
    expect(typeOf(row).parse(row.input).error.message).toMatch(/^expected .+, got "/);
  });

  test.each(rows.filter((row) => row.ok))("$type takes $input", (row) => {
    const value = must(typeOf(row).parse(row.input));
    expect(value).toEqual(row.value?.regexp ? new RegExp(row.value.regexp, row.value.flags) : row.value);
    expect(typeOf(row).format(value)).toBe(row.text);
  });

  test("each is saved in Limnoria's spelling, and read from it", () => {
    // Outer spaces are data in free text alone.
    const saved = rows.filter((row) => row.ok && row.input !== " oak, elm ");
    const declarations = Object.fromEntries(saved.map((row, index) => [`v${index}`, setting(typeOf(row))]));
    const theirs = open(saved.map((row, index) => `supybot.v${index}: ${row.file}\n`).join(""), {
      declarations,
      root: "supybot",
    });
    const ours = open(undefined, { declarations, root: "supybot" });
    for (const [index, row] of saved.entries()) must(ours.config.handle(`v${index}`).setText(row.input));
    must(ours.config.save());
    for (const [index, row] of saved.entries()) {
      expect(theirs.config.handle(`v${index}`).text()).toBe(row.text);
      const wrapped = row.file.includes("\n");
      const paddedList = row.type.includes("List") && /\S $/.test(row.file);
      if (!wrapped && !paddedList) expect(ours.read()).toContain(`supybot.v${index}: ${row.file}\n`);
    }
  });
});

describe("a file that Limnoria wrote", () => {
  const scoped = (type, fallback) => setting(type, { default: fallback, scope: "channel" });
  const text = scoped(types.string, "");
  const flag = scoped(types.boolean, false);
  const number = scoped(types.integer, 0);
  const reply = scoped(types.normalizedString, "");
  const words = (children) => setting(types.spaceSeparatedListOfStrings, { default: [] }, children);

  function load() {
    const config = createRegistry(
      {
        nick: setting(types.string, {}, { alternates: words() }),
        snarfThrottle: setting(types.float),
        networks: words(),
        plugins: words(),
        capabilities: words({ registeredUsers: words() }),
        directories: group({ conf: setting(types.path) }),
        replies: group({ requiresPrivacy: reply, possibleBug: reply }),
        reply: group({
          withNickPrefix: flag,
          whenAddressedBy: group({ chars: text, nicks: words() }),
          mores: group({ maximum: number, instant: number }),
        }),
        commands: group({
          nested: group({ brackets: scoped(types.oneOf(["", "[]", "<>"]), "[]"), pipeSyntax: flag, maximum: number }),
          defaultPlugins: collection(text, {}, { importantPlugins: words() }),
        }),
      },
      { root: "supybot", file: fixture("limnoria.conf") },
    );
    expect(must(config.load()).warnings).toEqual([]);
    const network = { servers: words(), ssl: flag, channels: words({ key: text }), sasl: group({ password: text }) };
    const mounts = config.get("networks").map((name) => config.mount(["networks", name], network));
    const aliases = collection(setting(types.string, {}, { locked: flag }));
    mounts.push(
      config.mount("plugins", { URL: setting(types.boolean) }),
      config.mount("plugins.URL", { nonSnarfingRegexp: scoped(types.regexp, null) }),
      config.mount("plugins.Channel", { partMsg: text }),
      config.mount("plugins.Owner", { quitMsg: text, announceFormat: text }),
      config.mount("plugins.Misc", { customHelpString: text }),
      config.mount("plugins.User", { customWhoamiError: text }),
      config.mount("plugins.Alias", { aliases }),
    );
    expect(mounts.flatMap(({ problems }) => problems)).toEqual([]);
    return config;
  }

  test.each(json("limnoria-lookups.json"))("$name in $network $channel", ({ name, network, channel, text }) => {
    const handle = must(load().find(name));
    expect(handle.text({ network: network ?? undefined, channel: channel ?? undefined }, { reveal: true })).toBe(text);
  });

  test("members stand beside a fixed child", () => {
    const config = load();
    expect(config.collection("commands.defaultPlugins").get("LIST")).toBe("Misc");
    expect(config.collection("commands.defaultPlugins").names()).not.toContain("importantPlugins");
    expect(config.get("commands.defaultPlugins.importantPlugins")).toContain("Owner");
  });
});
