import type { TransportHost } from "@bot/core";
import { printable } from "../line.js";
import { Timer } from "../timer.js";

/** How many lines may wait. */
export const MAX_QUEUED_LINES = 2000;
/** A line that has waited longer than this when the link comes back is out of date. */
export const MAX_HELD_TIME = 120_000;
const OVERFLOW_LOG_INTERVAL = 60_000;
/** The lane of the transport's own questions. No target has this name. */
const CHORES = "";

/** Where lines go. */
export interface Outlet {
  readonly congested: boolean;
  write(line: string): void;
}

interface Waiting {
  readonly line: string;
  readonly since: number;
}

/** The one paced way out. Each target has a lane that keeps its order, and the lanes take turns. It outlives a link. */
export class SendQueue {
  /** In the order of their turns. None is empty. */
  readonly #lanes = new Map<string, Waiting[]>();
  readonly #pause: Timer;
  #opening: string[] = [];
  #size = 0;
  #outlet: Outlet | undefined;
  #dropped = 0;
  #overflowLogged = Number.NEGATIVE_INFINITY;
  #onEmpty: (() => void) | undefined;

  constructor(private readonly host: TransportHost) {
    this.#pause = new Timer(host.clock);
  }

  get size(): number {
    return this.#size;
  }

  /** Starts sending: `opening` first, then what has been held. */
  attach(outlet: Outlet, opening: readonly string[]): void {
    this.#expire();
    this.#outlet = outlet;
    this.#opening = [...opening];
    this.pump();
  }

  /** Holds what is left for the next link. */
  detach(): void {
    this.#outlet = undefined;
    this.#onEmpty = undefined;
    this.#opening = [];
    this.#pause.clear();
    this.dropChores();
  }

  push(target: string, line: string): void {
    const lane = this.#lanes.get(target) ?? [];
    lane.push({ line, since: this.host.clock.now() });
    this.#lanes.set(target, lane);
    if (++this.#size > MAX_QUEUED_LINES) this.#shed();
    this.pump();
  }

  /** Queues a line that only makes sense on this link, unless the same one is waiting. */
  pushChore(line: string): void {
    if (!this.#lanes.get(CHORES)?.some((waiting) => waiting.line === line)) this.push(CHORES, line);
  }

  dropChores(): void {
    this.#size -= this.#lanes.get(CHORES)?.length ?? 0;
    this.#lanes.delete(CHORES);
  }

  /** Calls back once, as soon as no line waits. */
  whenEmpty(callback: () => void): void {
    this.#onEmpty = callback;
    this.pump();
  }

  /** Sends whatever the pace and the link allow. */
  pump(): void {
    while (this.#outlet && !this.#outlet.congested && !this.#pause.pending) {
      const line = this.#opening.shift() ?? this.#take();
      if (line === undefined) break;
      this.#outlet.write(line);
      const { throttle } = this.host.options();
      if (throttle > 0) this.#pause.set(throttle, () => this.pump());
    }
    if (this.#size > 0) return;
    if (this.#dropped > 0) this.#logRecovery();
    const callback = this.#onEmpty;
    this.#onEmpty = undefined;
    callback?.();
  }

  #take(): string | undefined {
    for (const [target, lane] of this.#lanes) {
      const waiting = lane.shift();
      this.#size--;
      this.#lanes.delete(target);
      if (lane.length > 0) this.#lanes.set(target, lane);
      return waiting?.line;
    }
    return undefined;
  }

  /** The busiest target pays for an overflow, with its newest line. */
  #shed(): void {
    const [target, lane] = [...this.#lanes].reduce((most, next) => (next[1].length >= most[1].length ? next : most));
    lane.pop();
    if (lane.length === 0) this.#lanes.delete(target);
    this.#size--;
    this.#dropped++;
    const now = this.host.clock.now();
    if (now - this.#overflowLogged < OVERFLOW_LOG_INTERVAL) return;
    this.#overflowLogged = now;
    const loser = printable(target) || "the server";
    this.host.log.warn(`The send queue is full (${MAX_QUEUED_LINES} lines): dropping lines for ${loser}.`);
  }

  #logRecovery(): void {
    this.host.log.warn(`The send queue has emptied. Lines dropped while it was full: ${this.#dropped}.`);
    this.#dropped = 0;
  }

  #expire(): void {
    const oldest = this.host.clock.now() - MAX_HELD_TIME;
    const before = this.#size;
    for (const [target, lane] of this.#lanes) {
      const fresh = lane.filter(({ since }) => since >= oldest);
      this.#size -= lane.length - fresh.length;
      if (fresh.length > 0) this.#lanes.set(target, fresh);
      else this.#lanes.delete(target);
    }
    const expired = before - this.#size;
    if (expired > 0) this.host.log.warn(`Lines dropped because they waited too long for the link: ${expired}.`);
  }
}
