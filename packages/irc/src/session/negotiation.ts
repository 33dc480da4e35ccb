import type { Line } from "../line.js";
import type { Context, Handlers } from "./context.js";
import { Sasl, usableMechanisms } from "./sasl.js";

const WANTED = [
  "account-notify",
  "account-tag",
  "batch",
  "cap-notify",
  "chghost",
  "extended-join",
  "multi-prefix",
  "server-time",
  "userhost-in-names",
];
const NOT_OFFERED = "the server does not offer SASL";

/** Agrees on IRCv3 capabilities and logs in: during registration, and later when the server's offer changes. */
export class Negotiation {
  readonly handlers: Handlers;
  readonly #sasl: Sasl;
  /** What is on offer, is wanted and has not been asked for yet. */
  readonly #toRequest = new Set<string>();
  #mechanisms = "";
  #unanswered = 0;
  #ended = false;

  constructor(private readonly context: Context) {
    this.#sasl = new Sasl(context, (failure) => this.#end(failure));
    this.handlers = { ...this.#sasl.handlers, CAP: (line) => this.#onCap(line) };
  }

  start(): void {
    this.context.link.write("CAP LS 302");
  }

  stop(): void {
    this.#sasl.stop();
  }

  /** For when the server lets the bot in, which one that knows no CAP does without negotiating. */
  welcomed(): void {
    if (this.#ended) return;
    this.#ended = true;
    const interrupted = this.#sasl.running;
    this.#sasl.stop();
    this.#end(interrupted ? "the server did not wait for it" : NOT_OFFERED);
  }

  #onCap({ params }: Line): void {
    const entries = params.length > 2 ? (params.at(-1) ?? "").split(" ").filter(Boolean) : [];
    const continued = params.length > 3 && params[2] === "*";
    switch (params[1]?.toUpperCase()) {
      case "LS":
      case "NEW":
        for (const entry of entries) this.#noteOffer(entry);
        if (!continued) this.#request();
        break;
      case "ACK":
        for (const entry of entries) this.#switch(entry.replace(/^-/, ""), !entry.startsWith("-"));
        this.#answered();
        break;
      case "NAK":
        this.#answered();
        break;
      case "DEL":
        for (const entry of entries) this.#switch(entry, false);
        break;
    }
  }

  #noteOffer(entry: string): void {
    const [name = "", value = ""] = entry.split("=");
    if (name === "sasl") this.#mechanisms = value;
    const wanted = name === "sasl" ? this.#wantsLogin() : WANTED.includes(name);
    if (wanted && !this.context.capabilities.has(name)) this.#toRequest.add(name);
  }

  #request(): void {
    // A request is granted or refused as a whole, so SASL, which comes and goes with services, has its own.
    const lists = [this.#toRequest.delete("sasl") ? "sasl" : "", [...this.#toRequest].join(" ")].filter(Boolean);
    this.#toRequest.clear();
    this.#unanswered += lists.length;
    for (const list of lists) this.context.link.write(`CAP REQ :${list}`);
    if (this.#unanswered === 0 && !this.#ended) this.#logIn();
  }

  #switch(name: string, on: boolean): void {
    if (on && (name === "sasl" || WANTED.includes(name))) this.context.capabilities.add(name);
    else this.context.capabilities.delete(name);
    if (name === "account-notify" && !on) this.context.roster.forgetAccounts();
  }

  #answered(): void {
    if (this.#unanswered > 0 && --this.#unanswered === 0) this.#logIn();
  }

  #logIn(): void {
    if (this.#sasl.running) return;
    if (this.context.capabilities.has("sasl") && this.#wantsLogin()) this.#sasl.start(this.#mechanisms);
    else if (!this.#ended) this.#end(NOT_OFFERED);
  }

  #wantsLogin(): boolean {
    return !this.#sasl.succeeded && usableMechanisms(this.context.host.options()).length > 0;
  }

  #end(failure: string | undefined): void {
    const { host, link } = this.context;
    if (failure !== undefined && host.options().sasl.required && !this.#sasl.succeeded) {
      link.close(`the required SASL login failed (${failure})`);
      return;
    }
    if (failure !== undefined && this.#wantsLogin()) {
      host.log.warn(`The SASL login failed (${failure}); going on without it.`);
    }
    if (!this.#ended) link.write("CAP END");
    this.#ended = true;
  }
}
