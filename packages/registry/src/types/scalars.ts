import { either } from "../problems.js";
import { unquote } from "./quoting.js";
import { custom, misuse, refine, type ValueType } from "./value-type.js";

const TRUE = /^(?:true|on|yes|enabled?|1)$/i;
const FALSE = /^(?:false|off|no|disabled?|0)$/i;

export const TOGGLE = /^\s*toggle\s*$/i;

export const boolean: ValueType<boolean> = {
  form: "flag",
  ...custom({
    expected: "True or False (or on or off, yes or no)",
    parse(text) {
      // With no current value to turn over, `toggle` starts from false.
      if (TRUE.test(text) || TOGGLE.test(text)) return true;
      return FALSE.test(text) ? false : undefined;
    },
    format(value) {
      if (typeof value !== "boolean") misuse("a boolean", value);
      return value ? "True" : "False";
    },
  }),
};

export const integer = custom({
  expected: "a whole number",
  parse(text) {
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    if (!Number.isSafeInteger(Number(text))) throw new Error("it is too large to hold exactly");
    return Number(text) || 0;
  },
});

export const float = custom({
  expected: "a number",
  parse(text) {
    const valid = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
    return valid ? Number(text) || 0 : undefined;
  },
  // As Python writes it, so that a value looks the same in old files and new.
  format(value) {
    if (typeof value !== "number") misuse("a number", value);
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-4 || size >= 1e16)) return value.toExponential().replace(/e-(\d)$/, "e-0$1");
    return Number.isInteger(value) ? value.toFixed(1) : String(value);
  },
});

export const nonNegativeInteger = refine(integer, "a whole number, 0 or more", (value) => value >= 0);
export const positiveInteger = refine(integer, "a whole number above 0", (value) => value > 0);
export const port = refine(integer, "a port number from 1 to 65535", (value) => value > 0 && value < 65536);
export const nonNegativeFloat = refine(float, "a number, 0 or more", (value) => value >= 0);
export const positiveFloat = refine(float, "a number above 0", (value) => value > 0);
export const probability = refine(float, "a number from 0 to 1", (value) => value >= 0 && value <= 1);

export function oneOf<const Choice extends string>(choices: readonly Choice[]): ValueType<Choice> {
  const match = (text: string | undefined) =>
    choices.find((choice) => choice === text) ?? choices.find((choice) => choice.toLowerCase() === text?.toLowerCase());
  return custom({
    expected: either(choices.map((choice) => JSON.stringify(choice))),
    choices,
    parse: (text) => match(text) ?? match(unquote(text)),
  });
}

const levels = oneOf(["debug", "info", "warning", "error", "critical"]);

export const logLevel: typeof levels = {
  ...levels,
  parse: (text) => levels.parse(text.replace(/^warn$/i, "warning")),
  // Limnoria reads its own spelling back, and so do people who search their file for it.
  format: (level) => level.toUpperCase(),
};
