/** The time, and timers on it. It is passed in, so that a test can move it. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls `callback` once after `ms` milliseconds, however many. Returns a function that cancels it. */
  after(ms: number, callback: () => void): () => void;
}

// setTimeout fires at once for anything longer.
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** The real time. */
export const systemClock: Clock = {
  now: () => Date.now(),
  after(ms, callback) {
    const wait = (left: number): NodeJS.Timeout =>
      left <= LONGEST_TIMEOUT
        ? setTimeout(callback, Math.max(left, 0))
        : setTimeout(() => {
            timer = wait(left - LONGEST_TIMEOUT);
          }, LONGEST_TIMEOUT);
    let timer = wait(ms);
    return () => clearTimeout(timer);
  },
};
