import { type Input, REFUSED, type Refused, SEVERAL } from "../spec/input.js";
import { resolve } from "../spec/resolve.js";
import type { Rule } from "../spec/rule.js";
import type { Argument, Converter, ValueOf, YieldsOf } from "../spec/types.js";
import { derive, readWord, unbracketed } from "./derive.js";
import { Trail } from "./trail.js";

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
    read: listReader(inner, 0, options),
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
    read: listReader(inner, 1, options),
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
    read: commaListReader(inner),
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

function listReader<Value>(inner: Rule<Value>, least: number, options: ListOptions | undefined): Rule<Value[]>["read"] {
  return function read(input, label) {
    if (!inner.yields) return readGuard(inner, input, label);
    const values: Value[] = [];
    const trail = new Trail(read, input);
    let found = input.channel;
    while (input.remaining > 0) {
      if (!trail.goesOn()) return trail.refused();
      const mark = input.mark();
      const before = input.remaining;
      const value = inner.read(input, label);
      if (value === REFUSED) {
        if (!options?.continueOnError || values.length < least) return trail.refused();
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
  };
}

function commaListReader<Value>(inner: Rule<Value>): Rule<Value[]>["read"] {
  return function read(input, label) {
    if (!inner.yields) return readGuard(inner, input, label);
    const values: Value[] = [];
    const trail = new Trail(read, input);
    const { channel } = input;
    let found = channel;
    let continues = true;
    while (continues) {
      if (!trail.goesOn()) return trail.refused();
      const word = input.peek();
      if (word === undefined) {
        input.missing(inner.expected);
        return trail.refused();
      }
      input.advance();
      const items = word
        .split(",")
        .map((item) => item.trim())
        .filter(Boolean);
      for (const item of input.backwards ? items.reverse() : items) {
        const value = readWord(inner, item, input, label);
        if (value === REFUSED) return trail.refused();
        values.push(value);
        found = together(found, input.channel);
        input.channel = channel;
      }
      continues = (input.backwards ? input.peek() : word)?.trimEnd().endsWith(",") ?? false;
    }
    input.channel = found;
    return values.length > 0 ? values : input.missing(inner.expected);
  };
}

/** The channel that a list is about, after one more item. */
function together(soFar: Input["channel"], item: Input["channel"]): Input["channel"] {
  if (soFar === undefined || item === undefined) return soFar ?? item;
  return soFar === item ? item : SEVERAL;
}
