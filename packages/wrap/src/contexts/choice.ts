import type { Problem } from "../spec/errors.js";
import { type Input, REFUSED } from "../spec/input.js";
import { resolve } from "../spec/resolve.js";
import type { Rule } from "../spec/rule.js";
import type { Argument, Converter, ValueOf, YieldsOf } from "../spec/types.js";
import { either } from "../text/echo.js";
import { bracketed, derive, unbracketed } from "./derive.js";

/** `Value`, or `Default` where that is of another type: a default of 6 leaves `number` as it is. */
type OrDefault<Value, Default> = Value | (Default extends Readonly<Value> ? never : Default);

/**
 * The argument if it is there and right. Otherwise `fallback`, and the word is left for the next argument.
 *
 * @example
 * wrap([optional("int", 1), "text"]).parse(["hello"]); // value: [1, "hello"]
 */
export function optional<const A extends Argument, const Default = undefined>(
  argument: A,
  fallback?: Default,
): Converter<OrDefault<ValueOf<A>, NoInfer<Default>>, YieldsOf<A>>;
export function optional(argument: Argument, fallback?: unknown): Converter<unknown, boolean> {
  return withFallback(resolve(argument), fallback, () => true);
}

/**
 * The argument, which must be right if it is there. With no words left, `fallback`.
 *
 * @example
 * wrap([additional("int", 1)]).parse(["x"]); // <integer> must be an integer, not "x".
 */
export function additional<const A extends Argument, const Default = undefined>(
  argument: A,
  fallback?: Default,
): Converter<OrDefault<ValueOf<A>, NoInfer<Default>>, YieldsOf<A>>;
export function additional(argument: Argument, fallback?: unknown): Converter<unknown, boolean> {
  return withFallback(resolve(argument), fallback, (input) => input.remaining === 0 && input.problem.kind === "count");
}

function withFallback(inner: Rule, fallback: unknown, applies: (input: Input) => boolean): Rule {
  return derive(inner, {
    usage: (label) => bracketed(inner.usage(label)),
    read(input, label) {
      const mark = input.mark();
      const value = inner.read(input, label);
      if (value !== REFUSED) return value;
      input.restore(mark);
      if (!applies(input)) return REFUSED;
      if (input.remaining > 0 && inner.yields) input.skip(label);
      // A handler may change the list that it is given, and the next call must not see that.
      return Array.isArray(fallback) ? [...fallback] : fallback;
    },
  });
}

/**
 * The first of `alternatives` that succeeds. Of guards alone, it is a guard that any one of them passes.
 *
 * @example
 * wrap([first("int", "nick")]); // value: [number | string]
 * wrap([first("admin", checkCapability("trusted"))]); // value: []
 */
export function first<const A extends readonly [Argument, ...Argument[]]>(
  ...alternatives: A
): Converter<ValueOf<A[number]>, true extends YieldsOf<A[number]> ? true : false>;
export function first(...alternatives: Argument[]): Converter<unknown, boolean> {
  if (alternatives.length === 0) throw new TypeError("first() needs at least one converter.");
  const rules: Rule[] = alternatives.map(resolve);
  const yielding = rules.filter((rule) => rule.yields);
  const choice: Rule = {
    yields: yielding.length > 0,
    label: distinct(yielding.map((rule) => rule.label)).join("|"),
    expected: either(distinct(yielding.map((rule) => rule.expected))),
    secret: rules.some((rule) => rule.secret),
    trailing: rules.every((rule) => rule.trailing),
    usage: (label) => usageOfChoice(rules.map((rule) => rule.usage(label))),
    read(input, label) {
      const mark = input.mark();
      const problems: Problem[] = [];
      for (const rule of rules) {
        const value = rule.read(input, label);
        if (value !== REFUSED) return value;
        problems.push(input.problem);
        input.restore(mark);
      }
      return input.refuse(combine(problems) ?? input.problem);
    },
  };
  return choice;
}

function usageOfChoice(usages: readonly string[]): string {
  const forms = distinct(usages.filter(Boolean).map(unbracketed));
  const usage = forms.length > 1 ? `{${forms.join("|")}}` : forms.join("");
  return usages.some((each) => each === "" || each.startsWith("[")) ? bracketed(usage) : usage;
}

/** One problem that speaks for all the alternatives, where they failed alike. */
function combine(problems: readonly Problem[]): Problem | undefined {
  const capabilities = problems.flatMap(({ capability }) => capability ?? []);
  if (capabilities.length === problems.length) {
    const message = `You need the ${either(distinct(capabilities))} capability to do that.`;
    return { kind: "permission", capability: capabilities[0], message };
  }
  const wrong = problems.filter(({ kind }) => kind === "value");
  const alike = wrong.length > 0 ? wrong : problems.filter(({ kind }) => kind === "count");
  // A reason means that the word was meant for that alternative.
  const telling = alike.find(({ reason, message }) => reason ?? message);
  const [sample] = alike;
  if (telling || !sample) return telling;
  const expected = either(distinct(alike.flatMap((problem) => problem.expected ?? [])));
  return { kind: sample.kind, received: sample.received, expected };
}

function distinct(texts: readonly string[]): string[] {
  return [...new Set(texts)];
}
