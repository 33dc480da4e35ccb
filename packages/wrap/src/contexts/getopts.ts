import { nearest } from "bot-internal/distance";
import { type Input, REFUSED, type Refused } from "../spec/input.js";
import { resolve } from "../spec/resolve.js";
import { type Rule, rule } from "../spec/rule.js";
import type { Argument, Converter, ValueOf } from "../spec/types.js";
import { echo, either } from "../text/echo.js";
import { completions } from "../text/names.js";
import { readWord, unbracketed } from "./derive.js";

/** Options by name: a converter for one with a value, `""` for a flag, or `null` for a value taken as it is. */
type Options = { readonly [name: string]: Argument | "" | null };

type OptionValues<O extends Options> = {
  -readonly [Name in keyof O]?: O[Name] extends "" ? true : O[Name] extends null ? string : ValueOf<O[Name]>;
};

/** Each option's rule. A flag has none. */
type Table = ReadonlyMap<string, Rule | undefined>;

/** An option as it was typed, with the value that was joined to it. */
interface Mention {
  readonly name: string;
  readonly attached: string | undefined;
}

/**
 * Options such as `--limit 5`, `--limit=5` or `--lim 5`, up to the first other word or `--`. `""` declares a flag.
 *
 * An option that is not given has no key, and of one given twice the last counts. Options with one-letter names can
 * also be typed as `-n 5`, `-n5` or `-vn5`.
 *
 * @example
 * wrap([getopts({ limit: "int", quiet: "" }), "text"]).parse(["--quiet", "tea"]); // value: [{ quiet: true }, "tea"]
 */
export function getopts<const O extends Options>(
  options: O,
): Converter<{ [Name in keyof OptionValues<O>]: OptionValues<O>[Name] }>;
export function getopts(options: Options): Converter<unknown> {
  const table = new Map<string, Rule | undefined>();
  for (const [name, argument] of Object.entries(options)) {
    if (!/^[^\s=-][^\s=]*$/.test(name))
      throw new TypeError(`"${name}" cannot name an option: write it as in { limit: "int" }.`);
    table.set(name, argument === "" ? undefined : resolve(argument ?? "anything"));
  }
  const parser: Rule<unknown, true> = {
    ...rule({ label: "options", expected: "an option" }, (input) => readOptions(table, input)),
    secret: [...table.values()].some((inner) => inner?.secret),
    usage: () => [...table].map(([name, inner]) => usageOfOption(name, inner)).join(" "),
  };
  return parser;
}

function usageOfOption(name: string, inner: Rule | undefined): string {
  return inner ? `[--${name} ${unbracketed(inner.usage(undefined))}]` : `[--${name}]`;
}

function readOptions(table: Table, input: Input): Record<string, unknown> | Refused {
  const values: Record<string, unknown> = {};
  for (let word = input.peek(); word?.startsWith("-") && word !== "-"; word = input.peek()) {
    input.advance();
    if (word === "--") break;
    const mentions = word.startsWith("--") ? readLong(word, table, input) : readShort(word, table, input);
    if (mentions === REFUSED) return REFUSED;
    for (const mention of mentions) {
      const value = readValue(mention, table.get(mention.name), input);
      if (value === REFUSED) return input.refuse({ ...input.problem, argument: `--${mention.name}` });
      values[mention.name] = value;
    }
  }
  return values;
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
    if (table.get(name)) return [...mentions, { name, attached: word.slice(at + 1) || undefined }];
    mentions.push({ name, attached: undefined });
  }
  return mentions;
}

function readValue({ name, attached }: Mention, inner: Rule | undefined, input: Input): unknown {
  if (!inner) {
    if (attached === undefined) return true;
    return input.refuse({ kind: "count", received: attached, message: `--${name} takes no value.` });
  }
  const word = attached ?? input.peek();
  if (word === undefined) return input.missing(inner.expected);
  if (attached === undefined) input.advance();
  return readWord(inner, word, input, `--${name}`);
}

function unknown(word: string, table: Table, input: Input): Refused {
  const names = [...table.keys()];
  const guess = nearest(word.replace(/^-+/, ""), names);
  const advice = guess && guess.length > 1 ? `Did you mean --${guess}?` : undefined;
  return refuseOption(word, "is not an option", advice, names, input);
}

function refuseOption(word: string, fault: string, advice: string | undefined, names: string[], input: Input): Refused {
  const expected = spell(names);
  const general = `Use ${expected}, or put -- before an argument that starts with a dash.`;
  const message = input.secret ? `A word ${fault}. ${general}` : `${echo(word)} ${fault}. ${advice ?? general}`;
  return input.refuse({ kind: "count", expected, received: word, message });
}

function spell(names: readonly string[]): string {
  return either(names.map((name) => `--${name}`));
}
