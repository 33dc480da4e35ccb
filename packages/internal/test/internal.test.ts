import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomic } from "bot-internal/atomic";
import { decodeText, encodeText } from "bot-internal/decode";
import { nearest } from "bot-internal/distance";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";

test("an atomic write keeps the mode and a symlink, even a dangling one, and leaves no other file", () => {
  const directory = scratch({ real: "old" });
  const at = (name: string) => join(directory, name);
  chmodSync(at("real"), 0o640);
  symlinkSync("real", at("link"));
  symlinkSync("absent", at("dangling"));
  for (const name of ["link", "dangling", "a/b/new"]) writeFileAtomic(at(name), name, { mode: 0o600 });
  expect(["real", "absent"].map((name) => readFileSync(at(name), "utf8"))).toEqual(["link", "dangling"]);
  expect(["real", "a/b/new"].map((name) => statSync(at(name)).mode & 0o777)).toEqual([0o640, 0o600]);
  expect(lstatSync(at("link")).isSymbolicLink()).toBe(true);
  expect(readdirSync(directory).sort()).toEqual(["a", "absent", "dangling", "link", "real"]);
});

test.each(["utf-8", "utf-16le", "utf-16be", "windows-1252"] as const)("any text survives %s", (encoding) => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (tail) => {
      const text = `price = 5 € é\n${tail}`;
      expect(decodeText(encodeText({ text, encoding, bom: encoding.startsWith("utf-16") })).text).toBe(text);
    }),
    { seed: 3 },
  );
});

test("a slip has a near name, and another word has none", () => {
  expect(["topc", "TPOIC", "zebra"].map((word) => nearest(word, ["info", "topic"]))).toEqual([
    "topic",
    "topic",
    undefined,
  ]);
});
