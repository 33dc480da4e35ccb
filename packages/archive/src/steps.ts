import { setImmediate } from "node:timers/promises";

/** Work that says where it may be paused, so that one piece of code serves callers who can wait and callers who cannot. */
export type Steps<Value = void> = Generator<void, Value, void>;

const SLICE_MS = 8;

export function runAtOnce<Value>(steps: Steps<Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets the event loop turn every few milliseconds. */
export async function runInSlices<Value>(steps: Steps<Value>, signal?: AbortSignal): Promise<Value> {
  for (;;) {
    await setImmediate();
    signal?.throwIfAborted();
    for (const end = performance.now() + SLICE_MS; performance.now() < end; ) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}
