import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { missing } from "../../../test/support/installed.js";
import { group, setting, types } from "../src/index.js";
import { must, open } from "./support.js";

const TEXTS = ['Oops: "C:\\tmp" é', "ends\\", " padded ", " é ", "two\nlines", "\x02茶 🍵 # 100%", ""];
const PLACE = { network: "net", channel: "#čaj.a:b" };

function python(script, directory, ...args) {
  return execFileSync("/usr/bin/python3", ["-c", script, ...args], { cwd: directory, encoding: "utf8" });
}

describe.skipIf(missing("supybot"))("the programs whose files these are", () => {
  const names = TEXTS.map((_, index) => `v${index}`);
  const declarations = Object.fromEntries(names.map((name) => [name, setting(types.string, { scope: "channel" })]));
  const REGISTER = `
import json, sys
from supybot import registry
file, texts, channel = sys.argv[1], json.loads(sys.argv[2]), sys.argv[3]
registry.open_registry(file)
root = registry.Group()
root.setName("supybot")
values = []
for index in range(len(texts)):
    value = registry.String("", "Some help.")
    value._supplyDefault = value._networkValue = value._channelValue = True
    values.append(root.register("v%d" % index, value).get(":net").get(channel))
`;

  test("Limnoria reads what we save", () => {
    const { config, file, directory } = open(undefined, { declarations, root: "supybot" });
    for (const [index, text] of TEXTS.entries()) must(config.set(names[index], text, PLACE));
    must(config.save());
    const script = `${REGISTER}print(json.dumps([value() for value in values]))`;
    expect(JSON.parse(python(script, directory, file, JSON.stringify(TEXTS), PLACE.channel))).toEqual(TEXTS);
  });

  test("we read what Limnoria saves", () => {
    const { config, file, directory } = open("", { declarations, root: "supybot" });
    const script = `${REGISTER}for value, text in zip(values, texts): value.setValue(text)\nregistry.close(root, file)`;
    python(script, directory, file, JSON.stringify(TEXTS), PLACE.channel);
    must(config.load());
    expect(names.map((name) => config.get(name, PLACE))).toEqual(TEXTS);
    expect(config.undeclared()).toEqual([]);
  });

  test("Python's ConfigParser reads the INI that we save", () => {
    const core = group({ nick: setting(types.string), channels: setting(types.commaSeparatedListOfStrings) });
    const { config, file, directory } = open("[core]\nnick = a\n", { declarations: { core }, format: "ini" });
    must(config.set("core.nick", "100% b"));
    must(config.set("core.channels", ["#a", "#b"]));
    must(config.save());
    const script = `
import configparser, json, sys
parser = configparser.RawConfigParser()
parser.read(sys.argv[1])
print(json.dumps(dict(parser["core"])))`;
    expect(JSON.parse(python(script, directory, file))).toEqual({ nick: "100% b", channels: "#a, #b" });
  });
});
