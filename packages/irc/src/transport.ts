import type {
  ChannelState,
  MessageKind,
  Sender,
  Transport,
  TransportEvent,
  TransportFactory,
  TransportHost,
  TransportRequest,
} from "@bot/core";
import { printable } from "./line.js";
import { formatRequest, objectTo, subjectOf, textBudget } from "./send/format.js";
import { SendQueue } from "./send/queue.js";
import { Features } from "./state/features.js";
import { type Roster, toSender } from "./state/roster.js";
import { Wishes } from "./state/wishes.js";
import { Supervisor } from "./supervisor.js";

/**
 * Makes the link to one IRC network. Give it to a bot as its transport, or call it yourself with a host that supplies
 * the settings and takes the events. Nothing connects before `start()`; after that the link is kept up until `stop()`.
 */
export const ircTransport: TransportFactory = (host) => new IrcTransport(host);

class IrcTransport implements Transport {
  readonly #host: TransportHost;
  readonly #queue: SendQueue;
  readonly #wishes: Wishes;
  readonly #supervisor: Supervisor;
  /** Those of the last server, so that names fold the same way while the link is down. */
  #features = new Features();

  constructor(host: TransportHost) {
    this.#host = host;
    this.#queue = new SendQueue(host);
    this.#wishes = new Wishes(host, (name) => this.fold(name));
    this.#supervisor = new Supervisor({
      host,
      queue: this.#queue,
      wishes: this.#wishes,
      emit: (event) => this.#emit(event),
    });
  }

  get self(): Sender {
    const roster = this.#roster;
    return roster ? toSender(roster.self) : { nick: this.#wishes.nick, ident: "", host: "" };
  }

  get connected(): boolean {
    return this.#supervisor.live !== undefined;
  }

  get #roster(): Roster | undefined {
    return this.#supervisor.live?.roster;
  }

  start(): void {
    this.#supervisor.start();
  }

  stop(reason: string): Promise<void> {
    return this.#supervisor.stop(reason);
  }

  reconnect(reason: string): void {
    this.#supervisor.reconnect(reason);
  }

  send(request: TransportRequest): void {
    if (this.#supervisor.stopped) return;
    const objection = objectTo(request, this.#features);
    if (objection) {
      this.#refuse(request, objection);
    } else if (this.#noteWish(request)) {
      const lane = this.fold(subjectOf(request));
      for (const line of formatRequest(request, this.#features, this.self)) this.#queue.push(lane, line);
    }
  }

  budget(kind: MessageKind, target: string): number {
    return textBudget(kind, target, this.self);
  }

  fold(name: string): string {
    return this.#features.fold(name);
  }

  isChannel(name: string): boolean {
    return this.#features.isChannel(name);
  }

  channels(): ChannelState[] {
    return this.#roster?.channels() ?? [];
  }

  channel(name: string): ChannelState | undefined {
    return this.#roster?.channel(name);
  }

  user(nick: string): Sender | undefined {
    const user = this.#roster?.user(nick);
    return user && toSender(user);
  }

  /** Remembers what a request means for later connections. False if, with the link down, that is all it needs. */
  #noteWish(request: TransportRequest): boolean {
    const session = this.#supervisor.live;
    switch (request.type) {
      case "join":
        this.#wishes.addChannel(request.channel, request.key);
        break;
      case "part":
        this.#wishes.removeChannel(request.channel);
        break;
      case "nick":
        if (session) session.nickKeeper.requested(request.nick);
        else this.#wishes.chooseNick(request.nick);
        break;
      default:
        return true;
    }
    return session !== undefined;
  }

  #refuse(request: TransportRequest, reason: string): void {
    const subject = subjectOf(request);
    this.#host.log.warn(`Did not send the ${request.type} for "${printable(subject)}": ${reason}.`);
    if ("text" in request) return;
    // Never during `send`, as the server's own refusal would not be.
    queueMicrotask(() => this.#emit({ type: "refused", time: this.#host.clock.now(), subject, reason }));
  }

  #emit(event: TransportEvent): void {
    if (event.type === "connected") this.#features = this.#supervisor.live?.features ?? this.#features;
    try {
      this.#host.emit(event);
    } catch (error) {
      this.#host.log.error(`The handler of a ${event.type} event failed.`, error);
    }
  }
}
