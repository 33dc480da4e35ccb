import type { BookmarkError, Outcome } from "../src/index.js";

export function resultOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw outcome.error;
  return outcome.value;
}

export function errorOf(outcome: Outcome<unknown>): BookmarkError {
  if (outcome.ok) throw new Error(`Expected a failure, but got ${JSON.stringify(outcome.value)}.`);
  return outcome.error;
}
