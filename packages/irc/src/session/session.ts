import type { TransportEvent, TransportHost } from "@bot/core";
import { explanation, type Line, parseLine, printable } from "../line.js";
import { MAX_INCOMING_BYTES } from "../link/line-reader.js";
import { Link } from "../link/link.js";
import type { Server } from "../link/socket.js";
import { Watchdog } from "../link/watchdog.js";
import type { SendQueue } from "../send/queue.js";
import { fits, isName, withText } from "../send/text.js";
import { Features } from "../state/features.js";
import { Roster } from "../state/roster.js";
import type { Wishes } from "../state/wishes.js";
import { seconds, Timer } from "../timer.js";
import { channelHandlers } from "./channels.js";
import type { Context, Handlers } from "./context.js";
import { History } from "./history.js";
import { messageHandlers } from "./messages.js";
import { Negotiation } from "./negotiation.js";
import { NickKeeper } from "./nick-keeper.js";
import { objectToSettings, openingLines, passLine, userLine } from "./opening.js";
import { Refusals } from "./refusals.js";
import { userHandlers } from "./users.js";

/** From the first packet to the server's welcome. */
export const REGISTRATION_TIMEOUT = 90_000;
/** From the welcome to the end of the message of the day, which some servers never send. */
export const MOTD_TIMEOUT = 5000;
/** From QUIT to closing the link, if the server has not. */
export const QUIT_TIMEOUT = 1500;

/** What a session has from the transport, which outlives it. */
export interface SessionOwner {
  readonly host: TransportHost;
  readonly queue: SendQueue;
  readonly wishes: Wishes;
  emit(event: TransportEvent): void;
  ready(): void;
  /** Called once, and last. */
  ended(reason: string): void;
}

/** One connection, from dialling to its end. All that it learns ends with it. */
export class Session {
  readonly features = new Features();
  readonly roster = new Roster(this.features);
  readonly nickKeeper: NickKeeper;
  readonly #context: Context;
  readonly #negotiation: Negotiation;
  readonly #refusals: Refusals;
  readonly #history: History;
  readonly #watchdog: Watchdog;
  readonly #deadline: Timer;
  readonly #handlers: Handlers;
  #phase: "registering" | "welcomed" | "ready" | "leaving" | "ended" = "registering";
  /** The reason that the bot gave for leaving. */
  #farewell: string | undefined;

  constructor(private readonly owner: SessionOwner) {
    const { host, queue, wishes } = owner;
    const link = new Link({
      opened: () => this.#register(),
      received: (lines) => this.#receive(lines),
      tooLong: () => host.log.warn(`Ignoring lines of more than ${MAX_INCOMING_BYTES} bytes.`),
      drained: () => queue.pump(),
      closed: (reason) => this.#end(reason),
    });
    const emit = (event: TransportEvent) => this.#phase === "ready" && owner.emit(event);
    const { features, roster } = this;
    const context = { host, link, queue, wishes, features, roster, capabilities: new Set<string>(), emit };
    this.#context = context;
    this.nickKeeper = new NickKeeper(context);
    this.#negotiation = new Negotiation(context);
    this.#refusals = new Refusals(context, this.nickKeeper);
    this.#history = new History(host.clock, features);
    this.#watchdog = new Watchdog(host, link);
    this.#deadline = new Timer(host.clock);
    this.#handlers = {
      ...this.#negotiation.handlers,
      ...channelHandlers(context, this.#history),
      ...userHandlers(context, this.nickKeeper),
      ...messageHandlers(context),
      ...this.#ownHandlers(),
    };
  }

  open(server: Server): void {
    const { host, link } = this.#context;
    const options = host.options();
    const objection = objectToSettings(options);
    if (objection) {
      link.close(objection);
      return;
    }
    const tooSlow = `the server did not let the bot in within ${seconds(REGISTRATION_TIMEOUT)}`;
    this.#deadline.set(REGISTRATION_TIMEOUT, () => link.close(tooSlow));
    link.open(server, options);
  }

  /** Says goodbye, and ends within `QUIT_TIMEOUT`. */
  quit(reason: string): void {
    const { link, queue } = this.#context;
    if (this.#phase === "leaving" || this.#phase === "ended") return;
    const registered = this.#phase !== "registering";
    this.#phase = "leaving";
    this.#farewell = printable(reason);
    queue.detach();
    this.#stopTimers();
    if (registered) {
      link.write(withText("QUIT", reason));
      this.#deadline.set(QUIT_TIMEOUT, () => link.close(reason));
    } else {
      link.close(reason);
    }
  }

  #ownHandlers(): Handlers {
    return {
      PING: ({ params }) => this.#context.link.write(withText("PONG", params[0] ?? "")),
      BATCH: (line) => this.#history.batch(line),
      ERROR: (line) => this.#context.link.close(`the server said: ${explanation(line)}`),
      "001": (line) => this.#welcome(line),
      "005": ({ params }) => {
        for (const token of params.slice(1)) this.features.learn(token);
        this.roster.refold();
      },
      // The end of the message of the day, or that there is none
      376: () => this.#becomeReady(),
      422: () => this.#becomeReady(),
    };
  }

  #register(): void {
    const { host, link } = this.#context;
    const options = host.options();
    this.#negotiation.start();
    if (options.password) link.write(passLine(options.password));
    this.nickKeeper.start();
    link.write(userLine(options));
  }

  #receive(lines: readonly string[]): void {
    if (lines.length > 0) this.#watchdog.heard();
    for (const text of lines) {
      if (this.#phase === "leaving" || this.#phase === "ended") return;
      try {
        this.#dispatch(parseLine(text));
      } catch (error) {
        this.owner.host.log.error("A line from the server could not be handled.", error);
      }
    }
  }

  #dispatch(line: Line): void {
    if (this.#history.isPlayback(line)) return;
    // A server or bouncer that joins the bot to a channel is done with its welcome.
    if (line.command === "JOIN") this.#becomeReady();
    const handler = this.#handlers[line.command];
    if (handler) handler(line);
    else this.#refusals.handle(line);
  }

  #welcome(line: Line): void {
    const [nick = ""] = line.params;
    if (this.#phase !== "registering" || !isName(nick) || !fits(`WHO ${nick}`)) return;
    this.#negotiation.welcomed();
    if (!this.#context.link.isOpen) return;
    this.#phase = "welcomed";
    this.roster.rename(this.roster.self, nick);
    this.#history.arrived(nick, line);
    this.nickKeeper.welcomed();
    this.#watchdog.start();
    this.#deadline.set(MOTD_TIMEOUT, () => this.#becomeReady());
  }

  #becomeReady(): void {
    if (this.#phase !== "welcomed") return;
    const { link, queue } = this.#context;
    this.#phase = "ready";
    this.#deadline.clear();
    queue.attach(link, openingLines(this.#context));
    queue.pushChore(`WHO ${this.roster.self.nick}`);
    this.owner.ready();
  }

  #stopTimers(): void {
    this.#deadline.clear();
    this.#watchdog.stop();
    this.#negotiation.stop();
    this.#refusals.stop();
    this.nickKeeper.stop();
  }

  #end(reason: string): void {
    this.#phase = "ended";
    this.#stopTimers();
    this.#context.queue.detach();
    this.owner.ended(this.#farewell ?? reason);
  }
}
