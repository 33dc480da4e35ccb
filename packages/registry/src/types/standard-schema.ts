import { fail, ok, type Result } from "bot-internal/result";
import { cite } from "../problems.js";
import { isJsonOf, readings, spell } from "./readings.js";
import { sameValue } from "./same-value.js";
import type { CustomType, ValueType } from "./value-type.js";

type Verdict<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly { readonly message: string }[] };

/** A validator that follows https://standardschema.dev, as those of zod, Valibot and ArkType do. */
export interface StandardSchema<Value> {
  readonly "~standard": { readonly validate: (input: unknown) => Verdict<Value> | Promise<Verdict<Value>> };
}

export function schema<Value>(
  validator: StandardSchema<Value>,
  options: Partial<Omit<CustomType<Value>, "parse">> = {},
): ValueType<Value> {
  function judge(input: unknown): Verdict<Value> | undefined {
    try {
      const verdict = validator["~standard"].validate(input);
      if (!(verdict instanceof Promise)) return verdict;
      // zod also answers with a promise when a transform throws.
      verdict.catch(() => {});
    } catch (error) {
      // A schema that is written for text may trip over the other readings.
      if (typeof input === "string") throw error;
    }
    return undefined;
  }

  function parse(written: string): Result<Value> {
    const text = written.trim();
    const tried = readings(text).map((reading) => ({ ...reading, verdict: judge(reading.input) }));
    const taken = tried.flatMap(({ verdict, ...reading }) =>
      verdict && !verdict.issues ? { ...reading, value: verdict.value } : [],
    );
    // What the schema leaves as it is wins, or one that coerces would make true of the word "false".
    const intact = taken.filter(({ input, value }) => sameValue(input, value));
    const best =
      intact.find(({ input, farFetched }) => !farFetched && isJsonOf(text, input)) ??
      intact[0] ??
      taken.find(({ farFetched }) => !farFetched);
    if (best) return ok(best.value);

    const reasons = tried.flatMap(({ verdict }) => verdict?.issues?.map(({ message }) => message).join("; ") ?? []);
    // A complaint that the reading is of the wrong type says less than one about its content.
    const telling = reasons.find((each) => !/expected \w+, received \w+$/i.test(each));
    if (!telling && tried.some(({ verdict, farFetched }) => !verdict && !farFetched)) {
      throw new TypeError("A setting's schema must not throw or be asynchronous.");
    }
    const reason = options.expected ? `expected ${options.expected}` : (telling ?? reasons[0]);
    return fail(new Error(`${reason}, got ${cite(written)}`));
  }

  function gives(text: string, value: Value): boolean {
    const parsed = parse(text);
    return parsed.ok && sameValue(parsed.value, value);
  }

  function format(value: Value): string {
    if (options.format) return options.format(value);
    if (typeof value !== "string") return spell(value);
    const quoted = JSON.stringify(value);
    if (value !== value.trim() || value.startsWith('"')) return quoted;
    return gives(value, value) || !gives(quoted, value) ? value : quoted;
  }

  const expected = options.expected ?? "a value that fits its schema";
  return { ...options, expected, parse, format, holds: (value) => gives(format(value), value) };
}
