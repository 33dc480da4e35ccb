import { isChannel } from "../converters/channels.js";
import { type Input, REFUSED, type Refused } from "../spec/input.js";
import type { Rule } from "../spec/rule.js";

/** A rule that is like `inner` but for `changes`. */
export function derive<Value, Yields extends boolean>(
  inner: Omit<Rule<unknown, Yields>, "~types">,
  changes: Partial<Omit<Rule, "read" | "yields" | "~types">> & Pick<Rule<Value>, "read">,
): Rule<Value, Yields> {
  return { ...inner, ...changes };
}

/** Has `inner` convert a word that was cut out of the input or put together from it. It must take the word. */
export function readWord<Value>(inner: Rule<Value>, word: string, input: Input, label: string): Value | Refused {
  const part = input.only(word);
  const value = inner.read(part, label);
  if (value === REFUSED) return input.refuse(part.problem);
  input.channel = part.channel;
  if (part.remaining === 0) return value;
  // A converter for channels takes no word once the channel is settled.
  const isSettled = typeof value === "string" && value === part.channel && isChannel(word, input.chat);
  if (isSettled && value === word) return value;
  return input.invalid(isSettled ? "the channel that the command is about" : inner.expected, word);
}

/** Puts a usage in square brackets, unless it is empty or wholly in them already. */
export function bracketed(usage: string): string {
  return usage === "" || usage.startsWith("[") ? usage : `[${usage}]`;
}

/** A usage without the square brackets of a single optional word. */
export function unbracketed(usage: string): string {
  return usage.replace(/^\[([^[\]]*)\]$/, "$1");
}
