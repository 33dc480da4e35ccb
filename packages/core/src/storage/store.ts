import { readFileSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";
import { decodeText } from "bot-internal/decode";
import { describeError, errorCode } from "bot-internal/errors";
import { CommandError } from "../errors.js";

const FORMAT_VERSION = 1;

/** The part of a zod schema that a store uses. */
export interface StoreSchema<Value> {
  safeParse(input: unknown):
    | { readonly success: true; readonly data: Value }
    | {
        readonly success: false;
        readonly error: {
          readonly issues: readonly { readonly path: readonly PropertyKey[]; readonly message: string }[];
        };
      };
}

/** How a store is checked, and how it starts. */
export interface StoreOptions<Value> {
  /** Checks the value, as JSON, when it is read and before it is written. To accept an older shape, use `z.preprocess`. */
  readonly schema: StoreSchema<Value>;
  /** The value while there is no file. */
  readonly initial: NoInfer<Value>;
}

/** A value that outlives the bot. */
export interface Store<Value> {
  /** Treat it as read-only: only `set` saves. */
  readonly value: Value;
  /** Replaces the value. It is on disk when this returns; if that fails, it throws a `CommandError` and nothing changes. */
  set(value: Value): void;
}

export function openStore<Value>(file: string, { schema, initial }: StoreOptions<Value>): Store<Value> {
  function decode(text: string): Value {
    const stored: unknown = JSON.parse(text);
    if (
      typeof stored !== "object" ||
      stored === null ||
      !("formatVersion" in stored) ||
      stored.formatVersion !== FORMAT_VERSION
    ) {
      throw new Error(`expected an object with "formatVersion": ${FORMAT_VERSION}`);
    }
    const checked = schema.safeParse("value" in stored ? stored.value : undefined);
    if (checked.success) return checked.data;
    const issues = checked.error.issues
      .slice(0, 3)
      .map(({ path, message }) => `${["value", ...path.map(String)].join(".")}: ${message}`);
    throw new Error(issues.join("; "));
  }

  let value = initial;
  try {
    value = decode(decodeText(readFileSync(file)).text);
  } catch (error) {
    if (errorCode(error) !== "ENOENT")
      throw new CommandError(`Cannot read ${file}: ${describeError(error)}. Mend it or move it away.`);
  }
  return {
    get value() {
      return value;
    },
    set(next) {
      const text = `${JSON.stringify({ formatVersion: FORMAT_VERSION, value: next }, null, 2)}\n`;
      // Reading it back first means that nothing is saved which could not be opened again.
      const readable = decode(text);
      try {
        writeFileAtomic(file, text, { mode: 0o600 });
      } catch (error) {
        throw new CommandError(`Nothing was changed, as I cannot save it: ${describeError(error)}.`);
      }
      value = readable;
    },
  };
}
