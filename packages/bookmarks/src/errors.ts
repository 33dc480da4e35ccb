import { fail, ok, type Result } from "bot-internal/result";
import { withoutLogins } from "./paths.js";

/** What went wrong, for a program to act on. The error's `message` says the same for a person. */
export type BookmarkErrorCode =
  /** A name, time or field that cannot be used. */
  | "invalid"
  /** No such bookmark, playlist item, file or directory. */
  | "not-found"
  /** More than one bookmark, file or directory fits. */
  | "ambiguous"
  /** The directory is not one that may be played. */
  | "forbidden"
  /** There is no item after this one. */
  | "finished"
  /** An update would have replaced a bookmark with a place in another playlist. */
  | "other-playlist"
  /** A file could not be read or written. */
  | "storage"
  /** No player was given. */
  | "no-player"
  /** Nothing answers at the player's address. */
  | "unreachable"
  /** The player turned down the user name or the password. */
  | "unauthorized"
  /** The player did not answer in time. */
  | "timeout"
  /** The player turned down a request. */
  | "refused"
  /** What answered does not speak the player's protocol. */
  | "bad-reply"
  | "nothing-playing"
  /** The player took a request, but was never seen to carry it out. */
  | "unconfirmed";

// Registered, so that the ESM and CJS builds know each other's errors.
const BRAND = Symbol.for("@bot/bookmarks/error");

/** Every failure that this library expects. Anything else that it throws is a bug. */
export class BookmarkError extends Error {
  override readonly name = "BookmarkError";
  readonly code: BookmarkErrorCode;

  constructor(code: BookmarkErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Makes `instanceof` hold for an error from another copy of this library. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this, and must keep the usual test.
    if (this !== BookmarkError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** A value, or the {@link BookmarkError} that stood in its way. Check `ok` first. */
export type Outcome<Value> = Result<Value, BookmarkError>;

// Inside the library an expected failure is thrown. These three carry it across the public surface as a value.

export function attempt<Value>(work: () => Value): Outcome<Value> {
  try {
    return ok(work());
  } catch (error) {
    return asFailure(error);
  }
}

export function attemptAsync<Value>(work: () => Promise<Value>): Promise<Outcome<Value>> {
  return work().then(ok, asFailure);
}

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw outcome.error;
  return outcome.value;
}

function asFailure(error: unknown): Outcome<never> {
  if (error instanceof BookmarkError) return fail(error);
  throw error;
}

/** Quotes what someone typed for a message: on one line, with no login, and not at any length. */
export function quote(text: string): string {
  const shown = withoutLogins(text);
  return JSON.stringify(shown.length > 200 ? `${shown.slice(0, 200)}…` : shown);
}

/** Names the first few, and counts the rest. */
export function someOf(names: readonly string[], limit = 10): string {
  const shown = names.slice(0, limit).map(quote).join(", ");
  return names.length > limit ? `${shown} and ${names.length - limit} more` : shown;
}
