import type { RawEvents } from "./events.js";

/** A listener that answers the bot's own lines would otherwise never let go of the process. */
const MOST_CAUSED = 5000;

interface Subscription<Name extends keyof RawEvents> {
  readonly plugin: string;
  readonly listener: (event: RawEvents[Name]) => void;
}

type Subscriptions = { [Name in keyof RawEvents]: readonly Subscription<Name>[] };

export class EventBus {
  // Each list is replaced rather than changed, so that a listener may subscribe or unsubscribe while it is called.
  readonly #subscriptions: Subscriptions = {
    message: [],
    sent: [],
    connected: [],
    disconnected: [],
    join: [],
    part: [],
    kick: [],
    quit: [],
    nick: [],
    topic: [],
    mode: [],
    invite: [],
    bans: [],
    refused: [],
  };
  #held: { readonly plugin: string; readonly deliveries: (() => void)[] } | undefined;
  #waiting: (() => void)[] | undefined;

  /** Listeners must not throw. Returns the function that unsubscribes. */
  on<Name extends keyof RawEvents>(plugin: string, name: Name, listener: (event: RawEvents[Name]) => void): () => void {
    if (!Object.hasOwn(this.#subscriptions, name)) {
      throw new TypeError(`There is no event "${name}". There are: ${Object.keys(this.#subscriptions).join(", ")}.`);
    }
    const subscription = { plugin, listener };
    const current = (): readonly Subscription<Name>[] => this.#subscriptions[name];
    Object.assign(this.#subscriptions, { [name]: [...current(), subscription] });
    return () =>
      void Object.assign(this.#subscriptions, { [name]: current().filter((other) => other !== subscription) });
  }

  isWanted(name: keyof RawEvents): boolean {
    return this.#held !== undefined || this.#subscriptions[name].length > 0;
  }

  /** An event that a listener causes waits its turn, so that every plugin hears a question before its answer. */
  emit<Name extends keyof RawEvents>(name: Name, event: RawEvents[Name]): void {
    if (this.#waiting) {
      if (this.#waiting.length >= MOST_CAUSED) throw new RangeError("Listeners keep answering each other's events.");
      this.#waiting.push(() => this.#deliver(name, event));
      return;
    }
    this.#waiting = [];
    try {
      this.#deliver(name, event);
      for (const deliver of this.#waiting) deliver();
    } finally {
      this.#waiting = undefined;
    }
  }

  #deliver<Name extends keyof RawEvents>(name: Name, event: RawEvents[Name]): void {
    const held = this.#held;
    held?.deliveries.push(() => {
      for (const { plugin, listener } of this.#subscriptions[name]) if (plugin === held.plugin) listener(event);
    });
    for (const { plugin, listener } of this.#subscriptions[name]) if (plugin !== held?.plugin) listener(event);
  }

  /** Keeps one plugin's events back during `work`, so that it misses no line while it is being replaced. */
  async holdFor(plugin: string, work: () => Promise<void>): Promise<void> {
    const deliveries: (() => void)[] = [];
    this.#held = { plugin, deliveries };
    try {
      await work();
    } finally {
      this.#held = undefined;
      for (const deliver of deliveries) deliver();
    }
  }
}
