import type { Clock } from "@bot/core";

/** At most one pending call: setting it again replaces the one before. */
export class Timer {
  #cancel: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  get pending(): boolean {
    return this.#cancel !== undefined;
  }

  set(ms: number, callback: () => void): void {
    this.clear();
    this.#cancel = this.clock.after(ms, () => {
      this.#cancel = undefined;
      callback();
    });
  }

  clear(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}

/** A duration as a log states it. */
export function seconds(ms: number): string {
  return `${Math.round(ms / 100) / 10} s`;
}
