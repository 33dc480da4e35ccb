/** Knows which handlers are still at work, so that tests and shut-down can wait for them. */
export class Activity {
  readonly #running = new Set<Promise<unknown>>();

  /** `work` must not reject. */
  track(work: Promise<unknown>): void {
    const tracked = work.finally(() => this.#running.delete(tracked));
    this.#running.add(tracked);
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}
