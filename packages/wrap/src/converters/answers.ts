// Plain JavaScript can answer with anything. A promise above all must not pass for a yes, or for a name.
import type { Input, Refused } from "../spec/input.js";
import { cannotTell } from "../spec/rule.js";

/** The chat state's yes or no to `question`. Any other answer, or none, refuses the command. */
export function yesOrNo(answer: unknown, input: Input, question: string): boolean | Refused {
  return typeof answer === "boolean" ? answer : cannotTell(input, question);
}

/** The name that the chat state found, or undefined if it found none. Any other answer refuses the command. */
export function nameOrNone(answer: unknown, input: Input, question: string): string | undefined | Refused {
  if (!answer) return undefined;
  return typeof answer === "string" ? answer : cannotTell(input, question);
}
