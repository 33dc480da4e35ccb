import { fail, ok, type Result } from "bot-internal/result";
import { cite } from "../problems.js";
import { boolean } from "./scalars.js";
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
  function parse(text: string): Result<Value> {
    const reasons: string[] = [];
    for (const input of readings(text.trim())) {
      const verdict = validator["~standard"].validate(input);
      if (verdict instanceof Promise) throw new TypeError("A setting's schema must not be asynchronous.");
      if (!verdict.issues) return ok(verdict.value);
      reasons.push(verdict.issues.map(({ message }) => message).join("; "));
    }
    // A complaint that the reading is of the wrong type says less than one about its content.
    const reason = reasons.find((each) => !/expected \w+, received \w+$/i.test(each)) ?? reasons[0];
    return fail(new Error(`${options.expected ? `expected ${options.expected}` : reason}, got ${cite(text)}`));
  }

  function format(value: Value): string {
    if (options.format) return options.format(value);
    if (typeof value !== "string") return typeof value === "bigint" ? String(value) : (JSON.stringify(value) ?? "");
    return value === value.trim() && !value.startsWith('"') ? value : JSON.stringify(value);
  }

  return { ...options, expected: options.expected ?? "a value that fits its schema", parse, format };
}

/** What a text could stand for, the likeliest first. */
function readings(text: string): unknown[] {
  const flag = boolean.parse(text);
  const flags = flag.ok ? [flag.value] : [];
  try {
    const json: unknown = JSON.parse(text);
    return typeof json === "string" ? [json] : [text, json, ...flags];
  } catch {
    return [text, ...flags];
  }
}
