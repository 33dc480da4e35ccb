import { BoundedMap } from "./bounded-map.js";

const REMEMBERED_KEYS = 5000;

/** Counts what each key did within a sliding window of time. */
export class RateCounter {
  readonly #times = new BoundedMap<string, number[]>(REMEMBERED_KEYS);

  /** The times of the key's events after `since`, oldest first. */
  recent(key: string, since: number): readonly number[] {
    return this.#times.get(key)?.filter((time) => time > since) ?? [];
  }

  /** Records an event, and tells how many the window now holds. */
  add(key: string, now: number, window: number): number {
    const times = [...this.recent(key, now - window), now];
    this.#times.set(key, times);
    return times.length;
  }

  /** Takes back the key's latest event. */
  forgive(key: string): void {
    this.#times.get(key)?.pop();
  }

  clear(key: string): void {
    this.#times.delete(key);
  }
}
