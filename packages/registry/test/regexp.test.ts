import { expect, test } from "vitest";
import { createRegistry, setting, types } from "../src/index.js";
import { must } from "./support.js";

const TEXTS = [
  "café",
  "привет",
  "٣",
  "a",
  "aa",
  "aaa",
  "]",
  "^",
  "a-b",
  "a b",
  "a{}",
  "a]",
  "\u0007",
  "\u001f",
  "🍵",
  "?!",
];

// Each row has the texts in which re.search of Python 3.11 finds the pattern.
test.each([
  ["^\\w+$", ["café", "привет", "٣", "a", "aa", "aaa"]],
  ["^\\W+$", ["]", "^", "\u0007", "\u001f", "🍵", "?!"]],
  ["^\\d+$", ["٣"]],
  ["^\\D$", ["a", "]", "^", "\u0007", "\u001f", "🍵"]],
  ["\\bcaf\\b", []],
  ["f\\B", ["café"]],
  ["^\\s$", ["\u001f"]],
  ["^\\S+$", ["café", "привет", "٣", "a", "aa", "aaa", "]", "^", "a-b", "a{}", "a]", "\u0007", "🍵", "?!"]],
  ["^[^\\W\\d_]+$", ["café", "привет", "a", "aa", "aaa"]],
  ["^[\\W\\d]+$", ["٣", "]", "^", "\u0007", "\u001f", "🍵", "?!"]],
  ["^[\\w.-]+$", ["café", "привет", "٣", "a", "aa", "aaa", "a-b"]],
  ["^[\\W^]$", ["]", "^", "\u0007", "\u001f", "🍵"]],
  ["(?a)^\\w+$", ["a", "aa", "aaa"]],
  ["^[^]]$", ["٣", "a", "^", "\u0007", "\u001f", "🍵"]],
  ["^[]a]$", ["a", "]"]],
  ["^a{,2}$", ["a", "aa"]],
  ["^a{,}$", ["a", "aa", "aaa"]],
  ["^\\w{}$", ["a{}"]],
  ["^\\w\\-\\w$", ["a-b"]],
  ["^\\w]$", ["a]"]],
  ["(?#c)^a$", ["a"]],
  ["^\\a$", ["\u0007"]],
  ["^\\141$", ["a"]],
  ["^[\\141]$", ["a"]],
  ["^\\U0001f375$", ["🍵"]],
  ["^[🍵-🍷]$", ["🍵"]],
  ["(?i)(?s)^CAFÉ\\Z", ["café"]],
  ["(?x) ^\\w \\  \\w # [ note", ["a b"]],
])("%s means what it does in Python", (pattern, matches) => {
  const regexp = must(types.regexp.parse(`/${pattern}/`));
  expect(TEXTS.filter((text) => regexp.test(text))).toEqual(matches);
});

test("the u flag takes Python's escapes", () => {
  expect(must(types.regexp.parse("/a\\-b/u")).test("a-b")).toBe(true);
});

test.each(["/\\N{DASH}/", "/\\h/", "/a++/", "/[^]/"])("%s is refused rather than misread", (text) => {
  expect(types.regexp.parse(text).ok).toBe(false);
});

test("a RegExp from code keeps its meaning, or is refused", () => {
  const config = createRegistry({ word: setting(types.regexp) });
  for (const regexp of [/^\w+\b[\d\s-]$/i, /\p{L}/u, /a\/[^b]/]) {
    must(config.set("word", regexp));
    expect(config.get("word")).toEqual(regexp);
  }
  expect(config.set("word", /a{,2}/).error.message).toContain("would be read as another");
});

test.each(["/\\B/", "/\\A(?!\\w)/", "/(?<!\\w)\\Z/"])("%s finds no place inside an emoji", (text) => {
  expect(must(types.regexp.parse(text)).test("a🍵a")).toBe(false);
});
