import { MASK } from "../problems.js";
import type { Where } from "../where.js";
import { secretTexts } from "./interpret.js";
import type { Node } from "./node.js";
import { isSecret } from "./privacy.js";
import type { Slot } from "./values.js";

/** What a hook is told. */
export interface Change<Value = unknown> {
  /** The setting's path, as the view that was given the hook names it. */
  readonly path: string;
  /** The place whose value changed: empty for the global value. */
  readonly where: Where;
  /** What `get` now returns in that place. */
  readonly value: Value;
  readonly previous: Value;
  /** Whether the two values are secrets. Printing the change, or turning it into JSON, masks them. */
  readonly private: boolean;
}

/** A value that may have changed. */
export interface Transition {
  readonly node: Node;
  readonly where: Where;
  readonly before: Slot | undefined;
}

export interface Subscription {
  /** Paths are given from this node down. */
  readonly base: Node;
  covers(node: Node): boolean;
  hook(change: Change): unknown;
}

export class Hooks {
  readonly #subscriptions = new Set<Subscription>();
  readonly #onError: (error: unknown, path: string) => void;
  #atRisk: readonly string[] = [];

  constructor(onError: (error: unknown, path: string) => void) {
    this.#onError = onError;
  }

  get isEmpty(): boolean {
    return this.#subscriptions.size === 0;
  }

  /** While a hook's failure is being told: the secrets of its change, which may no longer be anyone's value. */
  get atRisk(): readonly string[] {
    return this.#atRisk;
  }

  add(subscription: Subscription): () => void {
    this.#subscriptions.add(subscription);
    return () => void this.#subscriptions.delete(subscription);
  }

  announce(transitions: readonly Transition[]): void {
    // All is read before any hook runs, since a hook may change more.
    const settled = transitions.map((each) => ({ ...each, after: each.node.values.find(each.where) }));
    const secrets = settled.flatMap(({ node, before, after }) =>
      [before, after].flatMap((slot) => (slot && node.private ? secretTexts(slot) : [])),
    );
    for (const { node, where, before, after } of settled) {
      if (before?.text === after?.text) continue;
      for (const subscription of [...this.#subscriptions]) {
        if (!this.#subscriptions.has(subscription) || !subscription.covers(node)) continue;
        const path = node.pathFrom(subscription.base);
        const secret = isSecret(node, before) || isSecret(node, after);
        const change = { path, where, value: after?.value, previous: before?.value, private: secret };
        this.#run(subscription, secret ? discreet(change) : change, (error) => this.#report(error, node, secrets));
      }
    }
  }

  #run(subscription: Subscription, change: Change, report: (error: unknown) => void): void {
    try {
      const outcome = subscription.hook(change);
      if (outcome instanceof Promise) outcome.catch(report);
    } catch (error) {
      report(error);
    }
  }

  #report(error: unknown, node: Node, secrets: readonly string[]): void {
    const outer = this.#atRisk;
    this.#atRisk = [...outer, ...secrets];
    try {
      this.#onError(error, node.path);
    } finally {
      this.#atRisk = outer;
    }
  }
}

// `console.log(change)` is the first hook that anyone writes.
function discreet(change: Change): Change {
  const masked = () => ({ ...change, value: MASK, previous: MASK });
  return Object.defineProperties(change, {
    toJSON: { value: masked },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: masked },
  });
}
