import { printable } from "./line.js";
import { Session, type SessionOwner } from "./session/session.js";
import { seconds, Timer } from "./timer.js";

/** A link that has lasted this long was a good one, so the waits start afresh. */
export const STABLE_TIME = 60_000;
/** How long `stop` lets waiting lines go out. */
export const FLUSH_TIMEOUT = 2500;
/** Whatever the settings say, a dead server is not dialled in a tight loop. */
const SHORTEST_WAIT = 100;

/** Keeps one session going: it dials each server in turn, and waits longer after each failure. */
export class Supervisor {
  /** The session, from when it is ready until it ends. */
  live: Session | undefined;
  readonly #timer: Timer;
  #session: Session | undefined;
  #started = false;
  #attempts = 0;
  #failures = 0;
  #readyAt = 0;
  #redialAtOnce = false;
  #stopping: Promise<void> | undefined;
  #onStopped: (() => void) | undefined;

  constructor(private readonly shared: Omit<SessionOwner, "ready" | "ended">) {
    this.#timer = new Timer(shared.host.clock);
  }

  get stopped(): boolean {
    return this.#onStopped !== undefined;
  }

  start(): void {
    if (this.#started || this.stopped) return;
    this.#started = true;
    this.#dial();
  }

  reconnect(reason: string): void {
    if (!this.#started || this.stopped) return;
    this.#failures = 0;
    this.#redialAtOnce = true;
    if (this.#session) this.#session.quit(reason);
    else this.#dial();
  }

  stop(reason: string): Promise<void> {
    if (!this.#stopping) {
      this.#stopping = new Promise((resolve) => {
        this.#onStopped = resolve;
      });
      this.#windDown(reason);
    }
    return this.#stopping;
  }

  #windDown(reason: string): void {
    const session = this.#session;
    this.#timer.clear();
    if (this.live) {
      this.#timer.set(FLUSH_TIMEOUT, () => session?.quit(reason));
      this.shared.queue.dropChores();
      this.shared.queue.whenEmpty(() => session?.quit(reason));
    } else if (session) {
      session.quit(reason);
    } else {
      this.#finish();
    }
  }

  #dial(): void {
    const { log } = this.shared.host;
    const { servers, tls } = this.shared.host.options();
    const server = servers[this.#attempts++ % servers.length];
    this.#timer.clear();
    this.#redialAtOnce = false;
    if (!server) {
      this.#dialLater("No server is configured.");
      return;
    }
    const address = server.host.includes(":") ? `[${server.host}]:${server.port}` : `${server.host}:${server.port}`;
    log.info(`Connecting to ${address} ${tls ? "with" : "without"} TLS.`);
    if (tls && !tls.verify && !tls.authorityFile && tls.fingerprints.length === 0) {
      log.warn(`The certificate of ${address} is not checked, so anyone on the way could pose as that server.`);
    }
    this.#session = new Session({
      ...this.shared,
      ready: () => this.#ready(address),
      ended: (reason) => this.#ended(address, reason),
    });
    this.#session.open(server);
  }

  #ready(address: string): void {
    const { host, emit } = this.shared;
    this.live = this.#session;
    this.#readyAt = host.clock.now();
    host.log.info(`Connected to ${address} as ${printable(this.live?.roster.self.nick ?? "")}.`);
    emit({ type: "connected", time: this.#readyAt });
  }

  #ended(address: string, reason: string): void {
    const { host, emit } = this.shared;
    const time = host.clock.now();
    const wasLive = this.live !== undefined;
    this.live = undefined;
    this.#session = undefined;
    if (wasLive && time - this.#readyAt >= STABLE_TIME) this.#failures = 0;

    if (this.stopped || this.#redialAtOnce) host.log.info(`Disconnected from ${address}.`);
    if (this.stopped) this.#finish();
    else if (this.#redialAtOnce) this.#dial();
    else this.#dialLater(`${wasLive ? "Lost the link to" : "Could not connect to"} ${address}: ${reason}.`);
    // Last, so that a handler which calls `stop` or `reconnect` finds everything settled.
    if (wasLive) emit({ type: "disconnected", time, reason });
  }

  #dialLater(problem: string): void {
    const { host } = this.shared;
    const { minReconnectWait, maxReconnectWait } = host.options();
    const first = Math.max(minReconnectWait, SHORTEST_WAIT);
    const wait = Math.min(first * 2 ** this.#failures++, Math.max(maxReconnectWait, SHORTEST_WAIT));
    host.log.warn(`${problem} Trying again in ${seconds(wait)}.`);
    this.#timer.set(wait, () => this.#dial());
  }

  #finish(): void {
    const { host, queue } = this.shared;
    this.#timer.clear();
    if (queue.size > 0) host.log.warn(`Lines left unsent on stopping: ${queue.size}.`);
    this.#onStopped?.();
  }
}
