import { checkedRule, guard, type Rule, rule, wordRule } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
import { parseColor } from "../text/color.js";
import { echo, either } from "../text/echo.js";
import { canonicalName, completions } from "../text/names.js";

const TRUE = ["1", "true", "on", "enable", "enabled"];
const FALSE = ["0", "false", "off", "disable", "disabled"];
// Not the fold that compares names: Supybot lowers `~` to `^`, where servers lower `^` to `~`.
const LOWER_PUNCTUATION = new Map([
  ["[", "{"],
  ["]", "}"],
  ["\\", "|"],
  ["~", "^"],
]);

/**
 * One of `choices`, or a start that only one of them has. `message` replaces the usual error.
 *
 * @example
 * wrap([literal(["start", "stop"])]).parse(["sto"]); // value: ["stop"], of type ["start" | "stop"]
 */
export function literal<const Choice extends string>(
  choices: Choice | readonly Choice[],
  message?: string,
): Converter<Choice> {
  const all = [...new Set(typeof choices === "string" ? [choices] : choices)];
  if (all.length === 0) throw new TypeError("literal() needs at least one choice.");
  const label = all.join("|");
  const expected = either(all.map(echo));
  const choose = wordRule({ label, expected, message }, (word) => {
    const found = completions(word, all);
    return found.length === 1 ? found[0] : undefined;
  });
  const listed: Rule<Choice, true> = { ...choose, usage: () => (all.length === 1 ? label : `{${label}}`) };
  return listed;
}

/** A word in which your own `regexp` is found. `message` replaces the usual error. */
export function matches(regexp: RegExp, message?: string): Converter<RegExpExecArray> {
  // A global or sticky expression would carry its position from one call to the next.
  const own = new RegExp(regexp);
  return wordRule({ label: "text", expected: `text that matches ${regexp}`, message }, (word) => {
    own.lastIndex = 0;
    return own.exec(word) ?? undefined;
  });
}

/** A word that is not empty and passes `test`. `message` replaces the usual error. */
export function something(message?: string, test?: (word: string) => boolean): Converter<string> {
  const expected = test ? "valid text" : "some text";
  return checkedRule({ label: "text", expected, message }, (word) => word !== "" && (!test || test(word)));
}

/** A word with no blank in it. */
export function unspaced(label: string, expected: string): Converter<string> {
  return checkedRule({ label, expected }, (word) => word !== "" && !/\s/.test(word));
}

export const anything: Converter<string> = wordRule({ label: "text", expected: "some text" }, (word) => word);

export const text: Converter<string> = rule<string>({ label: "text", expected: "some text" }, (input) => {
  if (input.remaining === 0) return input.missing("some text");
  const joined = input.join();
  input.advance(input.remaining);
  return joined;
});

export const boolean: Converter<boolean> = wordRule({ label: "on|off", expected: "on or off" }, (word) => {
  const lower = word.trim().toLowerCase();
  if (TRUE.includes(lower)) return true;
  return FALSE.includes(lower) ? false : undefined;
});

export const letter: Converter<string> = checkedRule({ label: "letter", expected: "a single character" }, (word) =>
  /^.\p{M}*$/su.test(word),
);

export const lowered: Converter<string> = wordRule({ label: "text", expected: "some text" }, (word) =>
  word.replace(/[A-Z[\]\\~]/g, (char) => LOWER_PUNCTUATION.get(char) ?? char.toLowerCase()),
);

export const filename: Converter<string> = checkedRule(
  { label: "filename", expected: "a file name" },
  (word) => word !== "" && !word.includes("\0"),
);

export const commandName: Converter<string> = wordRule({ label: "command", expected: "a command name" }, (word) =>
  /\s/.test(word) ? undefined : canonicalName(word),
);

export const glob: Converter<string> = wordRule({ label: "glob", expected: "a pattern such as tea*" }, (word) =>
  /[*?]/.test(word) ? word : `*${word}*`,
);

const COLOR = { label: "color", expected: "an IRC color such as red" };
const colorWord = wordRule(COLOR, parseColor);

export const color: Converter<string> = rule<string>(COLOR, (input, label) => {
  const pair = input.remaining > 1 ? input.phrase(2) : "";
  const code = /^(?:light|dark) [a-z]+$/i.test(pair) ? parseColor(pair) : undefined;
  if (code === undefined) return colorWord.read(input, label);
  input.advance(2);
  return code;
});

const skipTo: Rule<undefined, false> = {
  ...guard((input) => {
    if (input.peek()?.toLowerCase() === "to") input.advance();
    return undefined;
  }),
  usage: () => "[to]",
};

export const to: Converter<undefined, false> = skipTo;
