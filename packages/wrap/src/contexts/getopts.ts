import { nearest } from "bot-internal/distance";
import { type Input, REFUSED, type Refused } from "../spec/input.js";
import { resolve } from "../spec/resolve.js";
import { type Rule, rule } from "../spec/rule.js";
import type { Argument, Converter, ValueOf, YieldsOf } from "../spec/types.js";
import { echo, either } from "../text/echo.js";
import { completions } from "../text/names.js";
import { readWord, unbracketed } from "./derive.js";
import { Trail } from "./trail.js";

/** Options by name: a converter for one with a value, `""` for a flag, or `null` for a value taken as it is. */
type Options = { readonly [name: string]: Argument | "" | null };

type OptionValues<O extends Options> = {
  -readonly [Name in keyof O]?: O[Name] extends ""
    ? true
    : O[Name] extends null
      ? string
      : YieldsOf<O[Name]> extends false
        ? true
        : ValueOf<O[Name]>;
};

/** How an option is read. A plain flag has no rule. */
interface Option {
  readonly inner: Rule | undefined;
  readonly takesWord: boolean;
}

type Table = ReadonlyMap<string, Option>;

/** An option as it was typed, with its value. */
interface Mention {
  readonly name: string;
  attached: string | undefined;
}

/**
 * Options such as `--limit 5`, `--limit=5` or `--lim 5`, up to the first other word or `--`. `""` declares a flag.
 *
 * An option that is not given has no key, and of one given twice the last counts. Options with one-letter names can
 * also be typed as `-n 5`, `-n5` or `-vn5`. A converter that takes no word makes a flag: with `{ force: "owner" }`, only
 * an owner may say `--force`. Under `reverse` the options end the line, and `--` goes after an argument with a dash.
 *
 * @example
 * wrap([getopts({ limit: "int", quiet: "" }), "text"]).parse(["--quiet", "tea"]); // value: [{ quiet: true }, "tea"]
 */
export function getopts<const O extends Options>(
  options: O,
): Converter<{ [Name in keyof OptionValues<O>]: OptionValues<O>[Name] }>;
export function getopts(options: Options): Converter<unknown> {
  const table = new Map<string, Option>();
  for (const [name, argument] of Object.entries(options)) {
    if (!/^[^\s=-][^\s=]*$/.test(name))
      throw new TypeError(`"${name}" cannot name an option: write it as in { limit: "int" }.`);
    const inner: Rule | undefined = argument === "" ? undefined : resolve(argument ?? "anything");
    table.set(name, { inner, takesWord: inner?.yields === true && inner.usage(undefined) !== "" });
  }
  const parser: Rule<unknown, true> = {
    ...rule({ label: "options", expected: "an option" }, (input) => readOptions(table, input)),
    secret: [...table.values()].some(({ inner }) => inner?.secret),
    usage: () => [...table].map(([name, option]) => usageOfOption(name, option)).join(" "),
  };
  return parser;
}

function usageOfOption(name: string, { inner, takesWord }: Option): string {
  return inner && takesWord ? `[--${name} ${unbracketed(inner.usage(undefined))}]` : `[--${name}]`;
}

function readOptions(table: Table, input: Input): Record<string, unknown> | Refused {
  const values: Record<string, unknown> = {};
  const trail = new Trail(table, input);
  while (trail.goesOn()) {
    const mentions = takeOption(table, input);
    if (mentions === undefined) return values;
    if (mentions === REFUSED) break;
    for (const mention of mentions) {
      const value = readValue(mention, table.get(mention.name), input);
      if (value === REFUSED) {
        input.refuse({ ...input.problem, argument: `--${mention.name}` });
        return trail.refused();
      }
      // The one that was typed last counts, and from the end that one is read first.
      if (!input.backwards || !Object.hasOwn(values, mention.name)) values[mention.name] = value;
    }
  }
  return trail.refused();
}

/** Takes the next word of options, with the value that follows it. Undefined where the options end. */
function takeOption(table: Table, input: Input): Mention[] | Refused | undefined {
  const [word, further] = [input.peek(), input.peek(1)];
  if (word === undefined) return undefined;
  if (input.backwards && further !== undefined && isOption(further)) {
    const pair = withValue(mentionsIn(further, table, input), word, table);
    if (pair) {
      input.advance(2);
      return pair;
    }
  }
  if (word === "--") input.advance();
  if (!isOption(word)) return undefined;
  const mentions = mentionsIn(word, table, input);
  const pair = input.backwards || further === undefined ? undefined : withValue(mentions, further, table);
  input.advance(pair ? 2 : 1);
  return pair ?? mentions;
}

function isOption(word: string): boolean {
  return word.startsWith("-") && word !== "-" && word !== "--";
}

/** Gives `value` to the last of `mentions`, if that one is waiting for a value. */
function withValue(mentions: Mention[] | Refused, value: string, table: Table): Mention[] | undefined {
  if (mentions === REFUSED) return undefined;
  const last = mentions.at(-1);
  if (!last || last.attached !== undefined || !table.get(last.name)?.takesWord) return undefined;
  last.attached = value;
  return mentions;
}

function mentionsIn(word: string, table: Table, input: Input): Mention[] | Refused {
  return word.startsWith("--") ? readLong(word, table, input) : readShort(word, table, input);
}

function readLong(word: string, table: Table, input: Input): Mention[] | Refused {
  const equals = word.indexOf("=");
  const typed = word.slice(2, equals < 0 ? undefined : equals);
  const found = completions(typed, [...table.keys()]);
  const [name] = found;
  if (name === undefined) return unknown(`--${typed}`, table, input);
  if (found.length > 1)
    return refuseOption(`--${typed}`, "is too short", `Did you mean ${spell(found)}?`, found, input);
  return [{ name, attached: equals < 0 ? undefined : word.slice(equals + 1) }];
}

function readShort(word: string, table: Table, input: Input): Mention[] | Refused {
  const mentions: Mention[] = [];
  for (let at = 1; at < word.length; at++) {
    const name = word.charAt(at);
    if (!table.has(name)) return unknown(word, table, input);
    if (table.get(name)?.takesWord) return [...mentions, { name, attached: word.slice(at + 1) || undefined }];
    mentions.push({ name, attached: undefined });
  }
  return mentions;
}

function readValue({ name, attached }: Mention, option: Option | undefined, input: Input): unknown {
  const inner = option?.inner;
  if (inner && option.takesWord) {
    return attached === undefined ? input.missing(inner.expected) : readWord(inner, attached, input, `--${name}`);
  }
  if (attached !== undefined) {
    return input.refuse({ kind: "count", received: attached, message: `--${name} takes no value.` });
  }
  if (!inner) return true;
  const value = inner.read(input, `--${name}`);
  return value === REFUSED || inner.yields ? value : true;
}

function unknown(word: string, table: Table, input: Input): Refused {
  const names = [...table.keys()];
  const guess = nearest(word.replace(/^-+/, ""), names);
  const advice = guess && guess.length > 1 ? `Did you mean --${guess}?` : undefined;
  return refuseOption(word, "is not an option", advice, names, input);
}

function refuseOption(word: string, fault: string, advice: string | undefined, names: string[], input: Input): Refused {
  const expected = spell(names);
  const general = `Use ${expected}, or put -- ${input.backwards ? "after" : "before"} an argument that starts with a dash.`;
  const message = input.secret ? `A word ${fault}. ${general}` : `${echo(word)} ${fault}. ${advice ?? general}`;
  return input.refuse({ kind: "count", expected, received: word, message });
}

function spell(names: readonly string[]): string {
  return either(names.map((name) => `--${name}`));
}
