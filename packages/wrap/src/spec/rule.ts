import type { ChatState } from "../chat-state.js";
import { type Input, REFUSED, type Refused } from "./input.js";
import type { Converter } from "./types.js";

/** The working inside of a {@link Converter}. */
export interface Rule<Value = unknown, Yields extends boolean = boolean> extends Converter<Value, Yields> {
  /** What to call the argument where the spec gives it no name. */
  readonly label: string;
  /** What it accepts, in words that follow "must be". */
  readonly expected: string;
  readonly secret: boolean;
  /** Whether it reads from the end of the line. */
  readonly trailing: boolean;
  /** Its part of the usage line, under the spec's name for it if there is one. */
  usage(label: string | undefined): string;
  /** Takes what it needs. After a refusal, a caller that goes on must restore the input. */
  read(input: Input, label: string): Value | Refused;
}

/** How an argument is spoken of in usage lines and errors. */
export interface Wording {
  readonly label: string;
  readonly expected: string;
  /** The author's own error, in place of the usual one. */
  readonly message?: string | undefined;
}

/** A rule that reads as many words as it likes. */
export function rule<Value>({ label, expected }: Wording, read: Rule<Value>["read"]): Rule<Value, true> {
  return { yields: true, label, expected, secret: false, trailing: false, usage: (name = label) => `<${name}>`, read };
}

/** A rule that has a value even when its word is left out. */
export function impliedRule<Value>(wording: Wording, read: Rule<Value>["read"]): Rule<Value, true> {
  return { ...rule(wording, read), usage: (name = wording.label) => `[<${name}>]` };
}

/** A rule that takes no word, and so has no place in the usage line. */
export function silentRule<Value>(wording: Wording, read: Rule<Value>["read"]): Rule<Value, true> {
  return { ...rule(wording, read), usage: () => "" };
}

/** A rule that yields nothing, and lets the command through or not. */
export function guard(check: (input: Input) => Refused | undefined): Rule<undefined, false> {
  return { ...silentRule<undefined>({ label: "argument", expected: "nothing" }, check), yields: false };
}

/** A rule that converts one word, and refuses it where `convert` gives undefined. */
export function wordRule<Value>(
  wording: Wording,
  convert: (word: string, chat: ChatState) => Value | undefined,
): Rule<Value, true> {
  const { expected, message } = wording;
  return rule<Value>(wording, (input) => {
    const word = input.peek();
    if (word === undefined) return input.missing(expected);
    const value = convert(word, input.chat);
    if (value === undefined) return input.refuse({ kind: "value", expected, received: word, message });
    input.advance();
    return value;
  });
}

/** A rule that yields its word unchanged, if it passes `test`. */
export function checkedRule(wording: Wording, test: (word: string, chat: ChatState) => boolean): Rule<string, true> {
  return wordRule(wording, (word, chat) => (test(word, chat) ? word : undefined));
}

/** Reads with `inner`, and blames `label` for a problem that has no argument's name on it yet. */
export function readAs<Value>(inner: Rule<Value>, input: Input, label: string): Value | Refused {
  const value = inner.read(input, label);
  const isNameless = value === REFUSED && input.problem.argument === undefined && input.problem.expected !== undefined;
  return isNameless ? input.refuse({ ...input.problem, argument: label }) : value;
}

/** Refuses because the chat state lacks the member that would tell. */
export function cannotTell(input: Input, question: string): Refused {
  return input.refuse({ kind: "state", message: `I cannot tell ${question} here.` });
}
