import { foldCase } from "bot-internal/irc-case";
import { hostmaskOf } from "../access/hostmask.js";
import type {
  ChannelState,
  Member,
  MessageKind,
  Sender,
  Transport,
  TransportEvent,
  TransportHost,
  TransportRequest,
} from "../transport.js";

type WithoutTime<Event> = Event extends unknown ? Omit<Event, "time"> : never;

/** Something that happens on a {@link MemoryTransport}. It gets its time from the bot's clock. */
export type MemoryEvent = WithoutTime<TransportEvent>;

const LINE_BYTES = 512;

class Room implements ChannelState {
  topic = "";
  readonly modes = new Map<string, string>();
  readonly bans = new Set<string>();
  readonly people = new Map<string, Member & { readonly modes: Set<string> }>();

  constructor(readonly name: string) {}

  members(): Member[] {
    return [...this.people.values()];
  }

  member(nick: string): Member | undefined {
    return this.people.get(foldCase(nick));
  }

  setModes(modes: string, args: readonly string[]): void {
    const unused = [...args];
    let isAdding = true;
    for (const mode of modes) {
      if (mode === "+" || mode === "-") isAdding = mode === "+";
      else if ("qaohv".includes(mode))
        this.people.get(foldCase(unused.shift() ?? ""))?.modes[isAdding ? "add" : "delete"](mode);
      else if (mode === "b") this.bans[isAdding ? "add" : "delete"](unused.shift() ?? "");
      else if ("eI".includes(mode)) unused.shift();
      else if (isAdding) this.modes.set(mode, ("kl".includes(mode) && unused.shift()) || "");
      else this.modes.delete(mode);
    }
  }
}

/**
 * A network that exists only in this process, with IRC's names and line length. The bot is an operator wherever it joins.
 * The terminal and the test kit are built on it, and so can a bridge to any other chat be.
 */
export class MemoryTransport implements Transport {
  self: Sender;
  connected = false;
  readonly #rooms = new Map<string, Room>();

  /** `onRequest` is told of everything that the bot says or does. */
  constructor(
    private readonly host: TransportHost,
    private readonly onRequest: (request: TransportRequest) => void,
  ) {
    this.self = { nick: host.options().nick, ident: "bot", host: "localhost" };
  }

  /** Makes something happen: updates the channels, then tells the bot. */
  receive(event: MemoryEvent): void {
    this.#apply(event);
    this.host.emit({ ...event, time: this.host.clock.now() });
  }

  start(): void {
    this.receive({ type: "connected" });
    for (const { name } of this.host.options().channels) this.receive({ type: "join", from: this.self, channel: name });
  }

  async stop(reason: string): Promise<void> {
    if (this.connected) this.receive({ type: "disconnected", reason });
  }

  reconnect(reason: string): void {
    const channels = this.channels();
    this.receive({ type: "disconnected", reason });
    this.start();
    for (const { name } of channels)
      if (!this.channel(name)) this.receive({ type: "join", from: this.self, channel: name });
  }

  send(request: TransportRequest): void {
    this.onRequest(request);
    if ("text" in request) return;
    // A server answers later, never in the middle of the handler that asked.
    queueMicrotask(() => {
      const event = this.#echoOf(request);
      if (event) this.receive(event);
    });
  }

  budget(kind: MessageKind, target: string): number {
    const frame = `:${hostmaskOf(this.self)} ${kind === "notice" ? "NOTICE" : "PRIVMSG"} ${target} :${kind === "action" ? "\x01ACTION \x01" : ""}\r\n`;
    return LINE_BYTES - Buffer.byteLength(frame);
  }

  fold(name: string): string {
    return foldCase(name);
  }

  isChannel(name: string): boolean {
    return /^[#&][^\s,]*$/.test(name);
  }

  channels(): ChannelState[] {
    return [...this.#rooms.values()];
  }

  channel(name: string): ChannelState | undefined {
    return this.#rooms.get(foldCase(name));
  }

  user(nick: string): Sender | undefined {
    return this.channels()
      .find((room) => room.member(nick))
      ?.member(nick);
  }

  #echoOf(request: TransportRequest): MemoryEvent | undefined {
    const from = this.self;
    switch (request.type) {
      case "join":
        return this.channel(request.channel) ? undefined : { type: "join", from, channel: request.channel };
      case "part":
        return { ...request, from, reason: request.reason ?? "" };
      case "nick":
        if (this.user(request.nick))
          return { type: "refused", subject: request.nick, reason: "Nickname already in use" };
        return { type: "nick", from, newNick: request.nick, channels: this.channels().map(({ name }) => name) };
      case "mode": {
        const { target: channel, modes, args } = request;
        const room = this.#rooms.get(foldCase(channel));
        if (room && modes === "+b" && args.length === 0) return { type: "bans", channel, masks: [...room.bans] };
        return room && { type: "mode", from, channel, modes, args };
      }
      case "topic":
      case "kick":
        return { ...request, from };
      default:
        return undefined;
    }
  }

  #apply(event: MemoryEvent): void {
    const room = "channel" in event ? this.#rooms.get(foldCase(event.channel ?? "")) : undefined;
    if (event.type === "connected" || event.type === "disconnected") {
      this.connected = event.type === "connected";
      this.#rooms.clear();
    } else if (event.type === "join") this.#enter(event.channel, event.from);
    else if (event.type === "part") this.#leave(room, event.from.nick);
    else if (event.type === "kick") this.#leave(room, event.nick);
    else if (event.type === "quit") for (const each of this.#rooms.values()) this.#leave(each, event.from.nick);
    else if (event.type === "nick") this.#rename(event.from.nick, event.newNick);
    else if (event.type === "mode") room?.setModes(event.modes, event.args);
    else if (event.type === "topic" && room) room.topic = event.topic;
  }

  #enter(channel: string, person: Sender): void {
    const isSelf = this.#isSelf(person.nick);
    if (isSelf && !this.channel(channel)) this.#rooms.set(foldCase(channel), new Room(channel));
    this.#rooms
      .get(foldCase(channel))
      ?.people.set(foldCase(person.nick), { ...person, modes: new Set(isSelf ? "o" : "") });
  }

  #leave(room: Room | undefined, nick: string): void {
    if (room && this.#isSelf(nick)) this.#rooms.delete(foldCase(room.name));
    else room?.people.delete(foldCase(nick));
  }

  #rename(nick: string, newNick: string): void {
    if (this.#isSelf(nick)) this.self = { ...this.self, nick: newNick };
    for (const { people } of this.#rooms.values()) {
      const member = people.get(foldCase(nick));
      people.delete(foldCase(nick));
      if (member) people.set(foldCase(newNick), { ...member, nick: newNick });
    }
  }

  #isSelf(nick: string): boolean {
    return foldCase(nick) === foldCase(this.self.nick);
  }
}
