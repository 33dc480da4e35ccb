import type { TransportHost } from "@bot/core";
import { seconds, Timer } from "../timer.js";
import type { Link } from "./link.js";

/** How often to look whether pinging has been switched on. */
const IDLE_CHECK = 60_000;

/** Pings a server that has been silent for the ping interval, and drops it after a second one. */
export class Watchdog {
  readonly #timer: Timer;
  #lastHeard = 0;
  #pinged = false;

  constructor(
    private readonly host: TransportHost,
    private readonly link: Link,
  ) {
    this.#timer = new Timer(host.clock);
  }

  start(): void {
    this.heard();
    this.#check();
  }

  stop(): void {
    this.#timer.clear();
  }

  heard(): void {
    this.#lastHeard = this.host.clock.now();
    this.#pinged = false;
  }

  #check(): void {
    const interval = this.host.options().pingInterval;
    const silence = Math.max(this.host.clock.now() - this.#lastHeard, 0);
    if (interval <= 0) {
      this.#checkIn(IDLE_CHECK);
    } else if (this.#pinged) {
      this.link.close(`ping timeout: nothing heard for ${seconds(silence)}`);
    } else if (silence < interval) {
      this.#checkIn(interval - silence);
    } else {
      this.#pinged = true;
      this.link.write("PING :keepalive");
      this.#checkIn(interval);
    }
  }

  #checkIn(ms: number): void {
    this.#timer.set(ms, () => this.#check());
  }
}
