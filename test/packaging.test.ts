import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const at = (path) => new URL(`../${path}`, import.meta.url);
const manifest = (folder) => JSON.parse(readFileSync(at(`${folder}/package.json`), "utf8"));

test("the app depends on all that the libraries in it load, and the root, for a git install, on the same", () => {
  const needed = Object.assign(
    {},
    ...readdirSync(at("packages")).map((name) => manifest(`packages/${name}`).dependencies),
  );
  // Its parser is bundled.
  delete needed["irc-framework"];
  expect(manifest("apps/bot").dependencies).toEqual(needed);
  expect(manifest(".").dependencies).toEqual(needed);
});
