import { describeError } from "bot-internal/errors";
import { fail, ok, type Result } from "bot-internal/result";
import { cite } from "../problems.js";

/** What a type may need to know besides the text. */
export interface ParseContext {
  /** The directory in which relative paths start. */
  readonly baseDir: string;
  /** Set while a default is checked: it is too early to look at the disk. */
  readonly declaring?: boolean;
}

/** How a kind of value is read from text and written back. `parse(format(value))` gives the value again. */
export interface ValueType<Value> {
  /** Completes "expected ...", and describes the type in docs: "a whole number above 0". */
  readonly expected: string;
  parse(text: string, context?: ParseContext): Result<Value>;
  format(value: Value): string;
  /** For a type in which some values have no text: whether this one has. `set` refuses one that has none. */
  holds?(value: Value): boolean;
  /** Turns the value as it is written into the value that `get` returns, as a relative path becomes a full one. */
  resolve?(value: Value, context: ParseContext): Value;
  /** Cuts the text of a list into the texts of its items. */
  split?(text: string): string[];
  /** Reads one item of a list by itself, and gives its tidy text. */
  parseItem?(text: string, context?: ParseContext): Result<string>;
  /** Decides how a question asks for it. A `flag` also understands `toggle`. */
  readonly form?: "flag" | "list" | undefined;
  /** All the texts that are valid, if they are few. */
  readonly choices?: readonly string[] | undefined;
  /** Whether spaces around the text are part of the value. */
  readonly keepsSpaces?: boolean | undefined;
  /** Makes every setting of this type private. */
  readonly private?: boolean | undefined;
  /** Marks every setting of this type as `ownerOnly`. */
  readonly ownerOnly?: boolean | undefined;
}

/** What {@link custom} makes a type from. */
export interface CustomType<Value> extends Pick<ValueType<Value>, "expected" | "choices" | "private" | "ownerOnly"> {
  /** Gets the trimmed text. Refuse it by returning `undefined`, or by throwing an error that says why. */
  parse(text: string): Value | undefined;
  /** Default: `String`. */
  format?(value: Value): string;
}

export function mismatch(expected: string, text: string, detail?: string): Result<never> {
  return fail(new Error(`expected ${expected}, got ${cite(text)}${detail ? ` (${detail})` : ""}`));
}

/** For callers without types: "false" must not be saved as True, nor "ab" as a list of two letters. */
export function misuse(wanted: string, value: unknown): never {
  throw new TypeError(
    `The value must be ${wanted}, but its type is ${typeof value}. To read text, use setText or parse.`,
  );
}

export function custom<Value>(definition: CustomType<Value>): ValueType<Value> {
  const format = (value: Value) => (definition.format ? definition.format(value) : String(value));

  function parse(text: string): Result<Value> {
    try {
      const value = definition.parse(text.trim());
      return value === undefined ? mismatch(definition.expected, text) : ok(value);
    } catch (error) {
      return mismatch(definition.expected, text, describeError(error));
    }
  }

  // A parser may tidy a value once. One that changes it each time, as seconds to milliseconds, lacks its `format`.
  function holds(value: Value): boolean {
    const once = parse(format(value));
    if (!once.ok) return true;
    const twice = parse(format(once.value));
    return twice.ok && format(twice.value) === format(once.value);
  }

  return { ...definition, parse, format, holds };
}

export function refine<Value>(
  base: ValueType<Value>,
  expected: string,
  accepts: (value: Value) => boolean,
): ValueType<Value> {
  return {
    ...base,
    expected,
    parse(text, context) {
      const parsed = base.parse(text, context);
      return parsed.ok && accepts(parsed.value) ? parsed : mismatch(expected, text);
    },
  };
}
