import { type Clock, CommandError, type Sender } from "@bot/core";

const WINDOW_MS = 60 * 60_000;
const MOST_FROM_ONE_HOST = 10;
const MOST_IN_ALL = 60;

/** Strangers register one at a time, and only so many an hour: each costs a slow hash and a record on disk. */
export class RegistrationQueue {
  readonly #recent = new Set<{ readonly host: string; readonly time: number }>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly clock: Clock) {}

  async run({ host }: Sender, register: () => Promise<void>): Promise<void> {
    const time = this.clock.now();
    for (const entry of this.#recent) if (entry.time <= time - WINDOW_MS) this.#recent.delete(entry);
    const fromHost = [...this.#recent].filter((entry) => entry.host === host);
    if (fromHost.length >= MOST_FROM_ONE_HOST || this.#recent.size >= MOST_IN_ALL) {
      throw new CommandError("There have been too many registrations in the last hour. Try later, or ask the owner.");
    }
    const entry = { host, time };
    this.#recent.add(entry);
    const work = this.#last.then(register);
    // One that is refused, as for a name that is taken, does not count.
    this.#last = work.catch(() => this.#recent.delete(entry));
    await work;
  }
}
