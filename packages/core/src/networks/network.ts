import type { Outbox } from "../replies/outbox.js";
import { asOneLine } from "../replies/pages.js";
import type { NetworkSettings } from "../settings/config.js";
import type { ChannelState, MessageKind, Sender, Transport } from "../transport.js";

/** How {@link Network.say} says something. */
export interface SayOptions {
  /** Default: `message`. */
  readonly kind?: MessageKind | undefined;
  /** The nick that the text is for. In a channel it starts the line, and that person gets the rest with `more`. */
  readonly to?: string | undefined;
  /** Sends all lines of a long text at once, instead of keeping the rest for `more`. */
  readonly whole?: boolean | undefined;
}

/** One chat network that the bot is on. Whatever text is passed in stays text: it cannot become another command. */
export interface Network {
  readonly name: string;
  /** The bot as others see it now. */
  readonly self: Sender;
  readonly connected: boolean;
  readonly settings: NetworkSettings;
  /** The channels that the bot is in. */
  channels(): ChannelState[];
  channel(name: string): ChannelState | undefined;
  /** Someone who shares a channel with the bot. */
  person(nick: string): Sender | undefined;
  /** Lower-cases a nick or a channel by this network's rule, for comparing and as a key. */
  fold(name: string): string;
  isChannel(name: string): boolean;
  /** Says something to a channel or a nick. A long text is paged like any reply. */
  say(target: string, text: string, options?: SayOptions): void;
  /** Joins for now. To join at every start, add the channel to the `channels` setting too. */
  join(channel: string, key?: string): void;
  part(channel: string, reason?: string): void;
  setNick(nick: string): void;
  setTopic(channel: string, topic: string): void;
  /** As in `setMode("#dev", "+ov", "ana", "bo")`. */
  setMode(target: string, modes: string, ...args: string[]): void;
  kick(channel: string, nick: string, reason?: string): void;
  invite(channel: string, nick: string): void;
  reconnect(reason?: string): void;
}

/** A network, with the transport that core alone may use. */
export class Link implements Network {
  constructor(
    readonly name: string,
    readonly settings: NetworkSettings,
    readonly transport: Transport,
    private readonly outbox: Outbox,
  ) {}

  get self(): Sender {
    return this.transport.self;
  }

  get connected(): boolean {
    return this.transport.connected;
  }

  channels(): ChannelState[] {
    return this.transport.channels();
  }

  channel(name: string): ChannelState | undefined {
    return this.transport.channel(name);
  }

  person(nick: string): Sender | undefined {
    return this.transport.user(nick);
  }

  fold(name: string): string {
    return this.transport.fold(name);
  }

  isChannel(name: string): boolean {
    return this.transport.isChannel(name);
  }

  say(target: string, text: string, { kind = "message", to, whole = false }: SayOptions = {}): void {
    const channel = this.isChannel(target) ? target : undefined;
    const nick = channel === undefined ? target : to;
    const reader = nick === undefined ? undefined : (this.person(nick) ?? { nick, ident: "", host: "" });
    const prefix = channel !== undefined && to !== undefined && kind !== "action" ? `${to}: ` : "";
    this.outbox.send(this, { kind, target, channel, prefix, reader, text }, whole || !reader ? "all" : "instant");
  }

  join(channel: string, key?: string): void {
    this.transport.send({ type: "join", channel, key });
  }

  part(channel: string, reason = ""): void {
    this.transport.send({ type: "part", channel, reason: asOneLine(reason) });
  }

  setNick(nick: string): void {
    this.transport.send({ type: "nick", nick });
  }

  setTopic(channel: string, topic: string): void {
    this.transport.send({ type: "topic", channel, topic: asOneLine(topic) });
  }

  setMode(target: string, modes: string, ...args: string[]): void {
    this.transport.send({ type: "mode", target, modes, args });
  }

  kick(channel: string, nick: string, reason = ""): void {
    this.transport.send({ type: "kick", channel, nick, reason: asOneLine(reason) });
  }

  invite(channel: string, nick: string): void {
    this.transport.send({ type: "invite", channel, nick });
  }

  reconnect(reason = "Reconnecting"): void {
    this.transport.reconnect(asOneLine(reason));
  }
}
