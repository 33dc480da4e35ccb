import type { NetworkOptions } from "@bot/core";
import { explanation, type Line } from "../line.js";
import { seconds, Timer } from "../timer.js";
import type { Context, Handlers } from "./context.js";

/** How long the server may take over one mechanism. */
export const SASL_TIMEOUT = 20_000;
const CHUNK_LENGTH = 400;

interface Mechanism {
  readonly name: string;
  readonly response: string;
}

/** The configured mechanisms that are known here and have their credentials, best first. */
export function usableMechanisms({ sasl, tls }: NetworkOptions): Mechanism[] {
  const names = new Set(sasl.mechanisms.map((name) => name.toUpperCase()));
  return [...names].flatMap((name) => {
    if (name === "EXTERNAL" && tls?.certificateFile) return [{ name, response: "" }];
    if (name !== "PLAIN" || !sasl.username || !sasl.password) return [];
    return [{ name, response: `${sasl.username}\0${sasl.username}\0${sasl.password}` }];
  });
}

/** Logs in to services, trying each mechanism in turn. */
export class Sasl {
  succeeded = false;
  readonly #timer: Timer;
  #remaining: Mechanism[] = [];
  #current: Mechanism | undefined;
  #answered = false;
  #failures: string[] = [];

  readonly handlers: Handlers = {
    AUTHENTICATE: ({ params }) => params[0] === "+" && this.#respond(),
    902: (line) => this.#refused(line),
    903: () => this.#accepted(),
    904: (line) => this.#refused(line),
    905: (line) => this.#refused(line),
    906: (line) => this.#refused(line),
    907: () => this.#accepted(),
  };

  constructor(
    private readonly context: Context,
    private readonly onEnd: (failure?: string) => void,
  ) {
    this.#timer = new Timer(context.host.clock);
  }

  get running(): boolean {
    return this.#current !== undefined;
  }

  /** `offered` is the server's list of mechanisms, or empty if it gave none. */
  start(offered: string): void {
    const names = offered.toUpperCase().split(",");
    const usable = usableMechanisms(this.context.host.options());
    this.#remaining = usable.filter(({ name }) => offered === "" || names.includes(name));
    this.#failures = usable
      .filter((mechanism) => !this.#remaining.includes(mechanism))
      .map(({ name }) => `${name}: the server does not offer it`);
    this.#tryNext();
  }

  stop(): void {
    this.#current = undefined;
    this.#timer.clear();
  }

  #tryNext(): void {
    const mechanism = this.#remaining.shift();
    if (!mechanism) {
      this.#end(this.#failures.join("; "));
      return;
    }
    this.#current = mechanism;
    this.#answered = false;
    this.context.link.write(`AUTHENTICATE ${mechanism.name}`);
    this.#timer.set(SASL_TIMEOUT, () => {
      this.context.link.write("AUTHENTICATE *");
      this.#end([...this.#failures, `${mechanism.name}: no answer in ${seconds(SASL_TIMEOUT)}`].join("; "));
    });
  }

  #respond(): void {
    if (!this.#current || this.#answered) return;
    this.#answered = true;
    const encoded = Buffer.from(this.#current.response).toString("base64");
    // A short chunk ends the response, so one that fills its last chunk is followed by an empty one.
    for (let start = 0; start <= encoded.length; start += CHUNK_LENGTH) {
      this.context.link.write(`AUTHENTICATE ${encoded.slice(start, start + CHUNK_LENGTH) || "+"}`);
    }
  }

  #accepted(): void {
    if (!this.#current) return;
    this.succeeded = true;
    this.context.host.log.info(`Logged in with SASL ${this.#current.name}.`);
    this.#end();
  }

  #refused(line: Line): void {
    if (!this.#current) return;
    this.#failures.push(`${this.#current.name}: ${explanation(line)}`);
    this.#tryNext();
  }

  #end(failure?: string): void {
    this.stop();
    this.onEnd(failure);
  }
}
