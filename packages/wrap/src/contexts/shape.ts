import { REFUSED } from "../spec/input.js";
import { resolve } from "../spec/resolve.js";
import { readAs } from "../spec/rule.js";
import type { Argument, Converter, ValueOf, YieldsOf } from "../spec/types.js";
import { derive } from "./derive.js";

/**
 * Joins all the remaining words, at least one, and converts them as one.
 *
 * @example
 * wrap([rest("color")]).parse(["light", "green"]); // value: ["9"]
 */
export function rest<const A extends Argument>(argument: A): Converter<ValueOf<A>, YieldsOf<A>> {
  const inner = resolve(argument);
  return derive<ValueOf<A>, YieldsOf<A>>(inner, {
    read(input, label) {
      if (!inner.yields) return inner.read(input, label);
      if (input.remaining === 0) return input.missing(inner.expected);
      const whole = input.only(input.join());
      const value = inner.read(whole, label);
      if (value === REFUSED) return input.refuse(whole.problem);
      if (whole.remaining === 0) input.advance(input.remaining);
      input.channel = whole.channel;
      return value;
    },
  });
}

/**
 * Reads the argument from the end of the line, last word first.
 *
 * @example
 * wrap([reverse("int"), "text"]).parse(["green", "tea", "3"]); // value: [3, "green tea"]
 */
export function reverse<const A extends Argument>(argument: A): Converter<ValueOf<A>, YieldsOf<A>> {
  const inner = resolve(argument);
  return derive<ValueOf<A>, YieldsOf<A>>(inner, {
    trailing: !inner.trailing,
    read(input, label) {
      input.backwards = !input.backwards;
      const value = inner.read(input, label);
      input.backwards = !input.backwards;
      return value;
    },
  });
}

/**
 * Gives the argument its name in the usage line and in errors, in place of its key or its converter's own.
 *
 * @example
 * wrap([named("sides", "positiveInt")]).usage; // "<sides>"
 */
export function named<const A extends Argument>(label: string, argument: A): Converter<ValueOf<A>, YieldsOf<A>> {
  const inner = resolve(argument);
  return derive<ValueOf<A>, YieldsOf<A>>(inner, {
    label,
    usage: () => inner.usage(label),
    read: (input) => readAs(inner, input, label),
  });
}

/**
 * Marks a password or the like. No error of the spec then repeats any word, as the secret may be in the wrong place.
 *
 * @example
 * wrap({ where: "private", name: "something", password: secret("something") });
 */
export function secret<const A extends Argument>(argument: A): Converter<ValueOf<A>, YieldsOf<A>> {
  const inner = resolve(argument);
  return derive<ValueOf<A>, YieldsOf<A>>(inner, { secret: true, read: inner.read });
}
