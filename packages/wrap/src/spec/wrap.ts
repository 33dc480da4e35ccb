import { fail, ok, type Result } from "bot-internal/result";
import type { ChatState } from "../chat-state.js";
import { type ArgumentError, leftOver, toError } from "./errors.js";
import { Input, REFUSED } from "./input.js";
import { resolve } from "./resolve.js";
import { type Rule, readAs } from "./rule.js";
import type { Argument, Spec, Values } from "./types.js";

/** A spec, ready to use. It keeps no state between calls. */
export interface Parser<Value> {
  /** How the arguments are typed, such as `<nick> [<reason>]`. Empty if there are none. */
  readonly usage: string;
  /** Whether any argument is `secret`. If so, keep the command out of your logs. */
  readonly secret: boolean;
  /** Converts a command's words, without its name. Every word must be used, and `words` is left as it is. */
  parse(words: readonly string[], chat?: ChatState): Result<Value, ArgumentError>;
}

interface Step {
  /** Its key, in a spec that is an object. */
  readonly name: string | undefined;
  readonly rule: Rule;
}

const NO_CHAT: ChatState = {};

/**
 * Declares a command's arguments once, for their parsing, types, usage line and errors.
 *
 * @throws TypeError if the spec holds something that is not a converter.
 * @example
 * const roll = wrap({ sides: optional("positiveInt", 6) });
 * roll.usage; // "[<sides>]"
 * roll.parse(["20"]); // { ok: true, value: { sides: 20 } }
 * wrap(["int", many("anything")]).parse(["2", "a", "b"]); // { ok: true, value: [2, ["a", "b"]] }
 */
export function wrap<const S extends Spec>(spec: S): Parser<Values<S>>;
export function wrap(spec: Spec): Parser<unknown> {
  if (typeof spec !== "object" || "~standard" in spec || typeof Reflect.get(spec, "yields") === "boolean") {
    throw new TypeError('A spec is an array or an object of converters, as in wrap(["int"]).');
  }
  const isTuple = Array.isArray(spec);
  const steps = Object.entries<Argument>(spec).map(
    ([name, argument]): Step => ({ name: isTuple ? undefined : name, rule: resolve(argument) }),
  );
  const secret = steps.some(({ rule }) => rule.secret);

  function parse(words: readonly string[], chat = NO_CHAT): Result<unknown, ArgumentError> {
    const input = new Input(words, chat, secret);
    const values: unknown[] | Record<string, unknown> = isTuple ? [] : {};
    for (const { name, rule } of steps) {
      const value = readAs(rule, input, name ?? rule.label);
      if (value === REFUSED) return fail(toError(input.problem, secret));
      if (!rule.yields) continue;
      if (Array.isArray(values)) values.push(value);
      else if (name !== undefined) values[name] = value;
    }
    return input.remaining === 0 ? ok(values) : fail(leftOver(input.join(), input.skippedHere, secret));
  }

  return { usage: usageOf(steps), secret, parse };
}

function usageOf(steps: readonly Step[]): string {
  const leading = steps.filter(({ rule }) => !rule.trailing);
  const trailing = steps.filter(({ rule }) => rule.trailing).reverse();
  const parts = [...leading, ...trailing].map(({ name, rule }) => rule.usage(name)).filter(Boolean);
  // Converters that share the command's channel each ask for it, and it is typed once.
  return parts.filter((part, index) => part !== "[<channel>]" || parts.indexOf(part) === index).join(" ");
}
