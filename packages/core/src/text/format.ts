import { timeElapsed } from "./time.js";
import { commaAndify, nItems, pluralize } from "./words.js";

/** What each code of {@link format} takes. */
interface Codes {
  s: unknown;
  r: unknown;
  q: string;
  p: string;
  u: string | URL;
  i: number;
  f: number;
  b: number;
  h: number;
  t: number | Date;
  T: number;
  L: readonly string[] | readonly [items: readonly string[], and: string];
  n: readonly [count: number, noun: string] | readonly [count: number, between: string, noun: string];
}

type SkipPrecision<Text> = Text extends `${"." | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${infer Rest}`
  ? SkipPrecision<Rest>
  : Text;

/** The values that a template of {@link format} asks for. */
export type FormatValues<Template extends string> = string extends Template
  ? unknown[]
  : Template extends `${string}%${infer After}`
    ? SkipPrecision<After> extends `${infer Code}${infer Rest}`
      ? Code extends keyof Codes
        ? [Codes[Code], ...FormatValues<Rest>]
        : FormatValues<Rest>
      : []
    : [];

const WRITERS: { [Code in keyof Codes]: (value: Codes[Code], digits?: number) => string } = {
  s: (value) => String(value),
  r: (value) => (typeof value === "bigint" ? String(value) : (JSON.stringify(value) ?? String(value))),
  q: (text) => `"${text}"`,
  p: (noun) => pluralize(noun),
  u: (url) => `<${url}>`,
  i: (number) => String(Math.trunc(number)),
  f: (number, digits) => (digits === undefined ? String(number) : number.toFixed(digits)),
  b: (count) => (count === 1 ? "is" : "are"),
  h: (count) => (count === 1 ? "has" : "have"),
  t: (time) => new Date(typeof time === "number" ? time * 1000 : time).toISOString().replace(/\.\d+/, ""),
  T: (seconds) => timeElapsed(seconds),
  L: (list) => (typeof list[0] === "object" ? commaAndify(list[0], { and: list[1] }) : commaAndify(list)),
  n: ([count, first, second]) => (second === undefined ? nItems(count, first) : nItems(count, second, first)),
};

/**
 * Fills in a template, with Supybot's codes. The values are checked against the template at compile time.
 *
 * `%s` text, `%r` JSON, `%q` in quotes, `%i` whole number, `%f` or `%.2f` number, `%p` plural, `%b` is or are,
 * `%h` has or have, `%L` list, `%n` count with a noun, `%t` time (a Date, or seconds since 1970), `%T` seconds as
 * a length of time, `%u` URL, `%%` percent sign.
 *
 * @example
 * format("There %b %n: %L.", 2, [2, "open", "bug"], ["a", "b"]); // "There are 2 open bugs: a and b."
 */
export function format<const Template extends string>(template: Template, ...values: FormatValues<Template>): string;
export function format(template: string, ...values: unknown[]): string {
  let used = 0;
  const text = template.replace(
    /%(?:\.(\d+))?([%srqpuifbhtTLn])/g,
    (_, digits: string | undefined, code: keyof Codes | "%") => {
      if (code === "%") return "%";
      if (used >= values.length)
        throw new TypeError(`The template "${template}" needs more than ${nItems(values.length, "value")}.`);
      return WRITERS[code](values[used++] as never, digits === undefined ? undefined : Number(digits));
    },
  );
  if (used < values.length)
    throw new TypeError(`The template "${template}" takes ${nItems(used, "value")}, but got ${values.length}.`);
  return text;
}
