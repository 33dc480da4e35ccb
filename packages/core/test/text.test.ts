import {
  bold,
  color,
  commaAndify,
  depluralize,
  editDistance,
  ellipsisify,
  foldCase,
  format,
  nItems,
  normalizeWhitespace,
  pluralize,
  stripFormatting,
  timeElapsed,
  toBool,
} from "@bot/core";
import { expect, test } from "vitest";

test("format knows each code", () => {
  expect(format("%n %h %q: %L.", [3, "new", "user"], 3, "op", ["a", "b", "c"])).toBe(
    '3 new users have "op": a, b, and c.',
  );
  expect(format("%b %n, %L, %p, %u", 1, [1, "box"], [["a", "b"], "or"], "box", "https://example.org")).toBe(
    "is 1 box, a or b, boxes, <https://example.org>",
  );
  expect(format("%i%% %f %.2f %s %r %t %T", 2.9, 0.5, 0.5, "%s", "a", 0, 61)).toBe(
    '2% 0.5 0.50 %s "a" 1970-01-01T00:00:00Z 1 minute and 1 second',
  );
  expect(() => format("%s %s", 1)).toThrow("needs more than 1 value");
  expect(() => format("%s", 1, 2)).toThrow("but got 2");
});

test.each([
  ["bug", "bugs"],
  ["Match", "Matches"],
  ["reply", "replies"],
  ["day", "days"],
  ["BOX", "BOXES"],
  ["class", "classes"],
  ["Child", "Children"],
  ["alias", "aliases"],
  ["size", "sizes"],
  ["tie", "ties"],
  ["case", "cases"],
])("%s and %s", (singular, plural) =>
  expect([pluralize(singular), depluralize(plural), depluralize(singular)]).toEqual([plural, singular, singular]),
);

test("words", () => {
  expect([[], ["a"], ["a", "b"], [1, 2, 3]].map((items) => commaAndify(items))).toEqual([
    "",
    "a",
    "a and b",
    "1, 2, and 3",
  ]);
  expect([nItems(0, "bug"), nItems(1, "bug", "open")]).toEqual(["0 bugs", "1 open bug"]);
  expect([
    ellipsisify("one two three", 13),
    ellipsisify("one two three", 12),
    ellipsisify("🐴".repeat(9), 5),
    ellipsisify("abc", 2),
  ]).toEqual(["one two three", "one two...", "🐴🐴...", ".."]);
  expect(normalizeWhitespace(" a \n\tb ")).toBe("a b");
  expect(["ON", "disabled", "flase", ""].map(toBool)).toEqual([true, false, undefined, undefined]);
  expect([editDistance("kitten", "sitting"), editDistance("", "🐴")]).toEqual([3, 1]);
  expect([foldCase("Nick[]\\^"), foldCase("Nick[", "ascii")]).toEqual(["nick{}|~", "nick["]);
});

test("timeElapsed", () => {
  expect([0, 5400, 694_861, -60].map((seconds) => timeElapsed(seconds))).toEqual([
    "0 seconds",
    "1 hour and 30 minutes",
    "1 week, 1 day, 1 hour, 1 minute, and 1 second",
    "1 minute ago",
  ]);
  expect(timeElapsed(90_030, { short: true, units: ["hour", "minute"] })).toBe("25h");
});

test("styles leave the text as it was, even beside digits and commas", () => {
  expect(stripFormatting(`${color(",5", "red")}1${color("2", "white", "blue")}${bold("x")}`)).toBe(",512x");
  expect(() => color("x", "mauve")).toThrow("mauve");
});
