/**
 * The outcome of reading input that may be bad. Check `ok`, then use `value` or `error`.
 * `error.message` says where, what was expected and what came.
 */
export type Result<Value, Failure = Error> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly error: Failure };

/** A result that holds `value`. */
export function ok<Value>(value: Value): Result<Value, never> {
  return { ok: true, value };
}

/** A result that holds `error`. */
export function fail<Failure>(error: Failure): Result<never, Failure> {
  return { ok: false, error };
}
