import { type Input, REFUSED, type Refused, SEVERAL } from "../spec/input.js";
import { resolve } from "../spec/resolve.js";
import type { Rule } from "../spec/rule.js";
import type { Argument, Converter, ValueOf, YieldsOf } from "../spec/types.js";
import { derive, readWord, unbracketed } from "./derive.js";

/** How `any` and `many` treat a word that their converter refuses. */
export interface ListOptions {
  /** End the list there and leave the word for the next argument, rather than refuse the command. */
  readonly continueOnError?: boolean | undefined;
}

/**
 * The argument as often as it comes, perhaps never. `{ continueOnError: true }` ends the list at a wrong word.
 *
 * @example
 * wrap([any("int", { continueOnError: true }), "text"]).parse(["1", "2", "go"]); // value: [[1, 2], "go"]
 */
export function any<const A extends Argument>(
  argument: A,
  options?: ListOptions,
): Converter<ValueOf<A>[], YieldsOf<A>> {
  const inner = resolve(argument);
  return derive<ValueOf<A>[], YieldsOf<A>>(inner, {
    usage: (label) => listUsage(inner, label, (item) => `[${item} ...]`),
    read: (input, label) => readList(inner, input, label, 0, options),
  });
}

/**
 * As `any`, but at least once.
 *
 * @example
 * wrap([many("int")]).parse(["1", "2"]); // value: [[1, 2]]
 */
export function many<const A extends Argument>(
  argument: A,
  options?: ListOptions,
): Converter<ValueOf<A>[], YieldsOf<A>> {
  const inner = resolve(argument);
  return derive<ValueOf<A>[], YieldsOf<A>>(inner, {
    usage: (label) => listUsage(inner, label, (item) => `${item} [${item} ...]`),
    read: (input, label) => readList(inner, input, label, 1, options),
  });
}

/**
 * A list with commas between its items, as in `1,2,3` or `1, 2, 3`.
 *
 * @example
 * wrap([commalist("nick"), "text"]).parse(["ana,", "bo", "hello"]); // value: [["ana", "bo"], "hello"]
 */
export function commalist<const A extends Argument>(argument: A): Converter<ValueOf<A>[], YieldsOf<A>> {
  const inner = resolve(argument);
  return derive<ValueOf<A>[], YieldsOf<A>>(inner, {
    usage: (label) => listUsage(inner, label, (item) => `${item}[,${item}...]`),
    read: (input, label) => readCommaList(inner, input, label),
  });
}

function listUsage(inner: Rule, label: string | undefined, format: (item: string) => string): string {
  const item = unbracketed(inner.usage(label));
  return item && format(item);
}

/** A guard has no items to count, and must be checked even where there are no words. */
function readGuard(inner: Rule, input: Input, label: string): [] | Refused {
  return inner.read(input, label) === REFUSED ? REFUSED : [];
}

function readList<Value>(
  inner: Rule<Value>,
  input: Input,
  label: string,
  least: number,
  options: ListOptions | undefined,
): Value[] | Refused {
  if (!inner.yields) return readGuard(inner, input, label);
  const values: Value[] = [];
  let found = input.channel;
  while (input.remaining > 0) {
    const mark = input.mark();
    const before = input.remaining;
    const value = inner.read(input, label);
    if (value === REFUSED) {
      if (!options?.continueOnError || values.length < least) return REFUSED;
      input.restore(mark);
      input.skip(label);
      break;
    }
    // What takes no word this time would take none for ever.
    if (input.remaining === before) break;
    values.push(value);
    found = together(found, input.channel);
    // Each item finds its own channel.
    input.channel = mark.channel;
  }
  input.channel = found;
  if (values.length >= least) return values;
  const word = input.peek();
  return word === undefined ? input.missing(inner.expected) : input.invalid(inner.expected, word);
}

function readCommaList<Value>(inner: Rule<Value>, input: Input, label: string): Value[] | Refused {
  if (!inner.yields) return readGuard(inner, input, label);
  const values: Value[] = [];
  const { channel } = input;
  let found = channel;
  let continues = true;
  while (continues) {
    const word = input.peek();
    if (word === undefined) return input.missing(inner.expected);
    input.advance();
    const items = word
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean);
    for (const item of input.backwards ? items.reverse() : items) {
      const value = readWord(inner, item, input, label);
      if (value === REFUSED) return REFUSED;
      values.push(value);
      found = together(found, input.channel);
      input.channel = channel;
    }
    continues = (input.backwards ? input.peek() : word)?.trimEnd().endsWith(",") ?? false;
  }
  input.channel = found;
  return values.length > 0 ? values : input.missing(inner.expected);
}

/** The channel that a list is about, after one more item. */
function together(soFar: Input["channel"], item: Input["channel"]): Input["channel"] {
  if (soFar === undefined || item === undefined) return soFar ?? item;
  return soFar === item ? item : SEVERAL;
}
