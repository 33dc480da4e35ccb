/** A value now, or later. */
export type Awaitable<Value> = Value | PromiseLike<Value>;

/** Work that yields each promise that it has to wait for. */
export type Steps<Value> = Generator<PromiseLike<unknown>, Value, unknown>;

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";
}

/**
 * Runs steps like an async function, but with no pause until one yields a promise. So commands whose handlers are
 * synchronous are answered in the order that they came, however deeply they nest.
 */
export function runSteps<Value>(steps: Steps<Value>, step = steps.next()): Value | Promise<Value> {
  if (step.done) return step.value;
  return Promise.resolve(step.value).then(
    (value) => runSteps(steps, steps.next(value)),
    (error) => runSteps(steps, steps.throw(error)),
  );
}
