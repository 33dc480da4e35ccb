import type { Exchange } from "../replies/exchange.js";
import { BoundedMap } from "../support/bounded-map.js";
import { RateCounter } from "../support/rate-counter.js";

const MOST_PUNISHED = 5000;

type Limit = "abuse.flood.command" | "abuse.flood.command.invalid";

/** Stops answering someone who sends commands too fast. Listeners still hear them, so a meeting loses no line. */
export class FloodGuard {
  readonly #counters = { "abuse.flood.command": new RateCounter(), "abuse.flood.command.invalid": new RateCounter() };
  readonly #punishedUntil = new BoundedMap<string, number>(MOST_PUNISHED);

  isPunished(exchange: Exchange): boolean {
    const until = this.#punishedUntil.size === 0 ? undefined : this.#punishedUntil.get(personOf(exchange));
    return until !== undefined && until > exchange.runtime.clock.now() && !isTrusted(exchange);
  }

  /** Counts a command, and tells whether it is still within the limit. */
  admit(exchange: Exchange, limit: Limit): boolean {
    const { settings, clock, log } = exchange.runtime;
    if (!settings.get(limit) || isTrusted(exchange)) return true;
    const [person, now] = [personOf(exchange), clock.now()];
    const [interval, maximum] = [settings.get("abuse.flood.interval"), settings.get(`${limit}.maximum`)];
    if (this.#counters[limit].add(person, now, interval * 1000) <= maximum) return true;

    const seconds = settings.get(`${limit}.punishment`);
    const what = `${maximum} ${limit === "abuse.flood.command" ? "" : "unknown "}commands in ${interval} seconds`;
    this.#counters[limit].clear(person);
    this.#punishedUntil.set(person, now + seconds * 1000);
    log.info(`Ignoring the commands of ${exchange.message.from.nick} for ${seconds} seconds: more than ${what}.`);
    if (settings.get(`${limit}.notify`))
      exchange.error(`That is more than ${what}, so I will ignore yours for ${seconds} seconds.`);
    return false;
  }
}

/** A change of nick does not make a new person, and a shared host does not make two people one. */
export function personOf({ link, message: { from } }: Exchange): string {
  return `${link.name} ${from.ident}@${from.host}`;
}

function isTrusted({ runtime, user }: Exchange): boolean {
  return runtime.access.check(user, "trusted").allowed;
}
