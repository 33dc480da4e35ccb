import type { Clock } from "../clock.js";

/** Thrown in place of the result of work that took too long. */
export class DeadlineError extends Error {}

/** Settles as `work` does, or rejects after `seconds`. The work itself cannot be stopped. */
export function withDeadline<Value>(work: PromiseLike<Value>, seconds: number, clock: Clock): Promise<Value> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(seconds * 1000, () => reject(new DeadlineError(`it took over ${seconds} seconds`)));
    Promise.resolve(work).finally(cancel).then(resolve, reject);
  });
}

/** Resolves once `work` has ended in any way, or after `seconds` if that is sooner. */
export function waitAtMost(work: PromiseLike<unknown>, seconds: number, clock: Clock): Promise<unknown> {
  return withDeadline(work, seconds, clock).catch(() => {});
}
