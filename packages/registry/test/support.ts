import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratch } from "../../../test/support/scratch.js";
import { collection, createRegistry, group, setting, types } from "../src/index.js";

export const FORMATS = ["conf", "ini", "flat-ini"];

export const schema = {
  nick: setting(
    types.string,
    { default: "bot", help: "The name to use." },
    { alternates: setting(types.spaceSeparatedListOfStrings, { default: [] }) },
  ),
  delay: setting(types.positiveInteger, { default: 5, help: "Seconds to wait." }),
  verbose: setting(types.boolean, { default: false, scope: "channel" }),
  greeting: setting(types.string, { default: "hi", scope: "channel", help: "Said on join." }),
  server: setting(types.string, { default: "", scope: "network" }),
  api: group({
    token: setting(types.password, { scope: "channel", help: "The API token." }),
    pin: setting(types.integer, { private: true }),
    rooms: setting(types.commaSeparatedListOfStrings, { default: [] }),
  }),
  aliases: collection(setting(types.string, { default: "" }, { locked: setting(types.boolean, { default: false }) })),
};

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** The value of a result that must have succeeded. */
export function must(result) {
  if (!result.ok) throw result.error;
  return result.value;
}

/** A registry on a scratch file that holds `content`, not loaded yet. */
export function prepare(content, { declarations = schema, files = {}, ...options } = {}) {
  const directory = scratch(content === undefined ? files : { ...files, app: content });
  const file = join(directory, "app");
  const reopen = () => createRegistry(declarations, { file, ...options });
  return { config: reopen(), reopen, file, directory, read: () => readFileSync(file, "utf8") };
}

export function open(content, options) {
  const prepared = prepare(content, options);
  must(prepared.config.load({ optional: content === undefined }));
  return prepared;
}
