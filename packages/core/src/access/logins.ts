import { foldCase } from "bot-internal/irc-case";
import type { Clock } from "../clock.js";
import { CommandError } from "../errors.js";
import { BoundedMap } from "../support/bounded-map.js";
import { RateCounter } from "../support/rate-counter.js";
import { isSameUser } from "./users.js";
import type { User } from "./users-file.js";

const MOST_LOGINS = 10_000;
const GUESS_WINDOW_MS = 5 * 60_000;
const GUESSES_PER_SOURCE = 5;
// Higher, so that one stranger cannot lock a user out, while many together still cannot guess freely.
const GUESSES_PER_USER = 20;

/** Who has logged in with a password, and who is guessing. Both are kept in memory only. */
export class Logins {
  readonly #logins = new BoundedMap<string, { readonly user: User; readonly since: number }>(MOST_LOGINS);
  readonly #bySource = new RateCounter();
  readonly #byUser = new RateCounter();

  constructor(private readonly clock: Clock) {}

  find(network: string, hostmask: string, timeoutSeconds: number): User | undefined {
    const login = this.#logins.size === 0 ? undefined : this.#logins.get(keyOf(network, hostmask));
    const hasExpired = login && timeoutSeconds > 0 && this.clock.now() - login.since > timeoutSeconds * 1000;
    return hasExpired ? undefined : login?.user;
  }

  add(network: string, hostmask: string, user: User): void {
    this.#logins.set(keyOf(network, hostmask), { user, since: this.clock.now() });
  }

  /** Ends a hostmask's login, or hands it on to `heir`. */
  end(network: string, hostmask: string, heir?: string): void {
    const login = this.#logins.get(keyOf(network, hostmask));
    this.#logins.delete(keyOf(network, hostmask));
    if (login && heir) this.#logins.set(keyOf(network, heir), login);
  }

  removeUser(user: User): void {
    for (const [key, login] of this.#logins) if (isSameUser(login.user, user)) this.#logins.delete(key);
  }

  /** Runs a password check unless there were too many. A try counts from its start, so a burst gains nothing. */
  async guess(source: string, user: User | undefined, check: () => Promise<boolean>): Promise<boolean> {
    const now = this.clock.now();
    const limits = [
      { counter: this.#bySource, key: source, most: GUESSES_PER_SOURCE },
      ...(user ? [{ counter: this.#byUser, key: String(user.id), most: GUESSES_PER_USER }] : []),
    ];
    for (const { counter, key, most } of limits) {
      const oldest = counter.recent(key, now - GUESS_WINDOW_MS).at(-most);
      if (oldest === undefined) continue;
      throw new CommandError(
        `Too many wrong passwords. Try again in ${Math.ceil((oldest + GUESS_WINDOW_MS - now) / 1000)} seconds.`,
      );
    }
    for (const { counter, key } of limits) counter.add(key, now, GUESS_WINDOW_MS);
    const isRight = await check();
    // Only this try is forgiven, or logging in to one's own account would wipe the guesses at another's.
    if (isRight) for (const { counter, key } of limits) counter.forgive(key);
    return isRight;
  }
}

function keyOf(network: string, hostmask: string): string {
  return foldCase(`${network} ${hostmask}`);
}
