import type { Clock } from "./clock.js";
import type { Logger } from "./logger.js";

/** Someone on a chat network. */
export interface Sender {
  readonly nick: string;
  readonly ident: string;
  readonly host: string;
  /** The services account that the server vouches for right now, if any. */
  readonly account?: string | undefined;
}

/** Someone in a channel. `ident` and `host` are empty until the server has told them. */
export interface Member extends Sender {
  /** Channel modes as letters: `o` operator, `h` half-operator, `v` voice. */
  readonly modes: ReadonlySet<string>;
}

/** What is known of a channel that the bot is in. */
export interface ChannelState {
  readonly name: string;
  /** Empty when there is none. */
  readonly topic: string;
  /** The modes that are set, each with its parameter or an empty string. List modes such as bans are left out. */
  readonly modes: ReadonlyMap<string, string>;
  members(): Member[];
  member(nick: string): Member | undefined;
}

/** The three ways to say something: PRIVMSG, NOTICE and `/me`. */
export type MessageKind = "message" | "notice" | "action";

/**
 * What a transport reports, after it has updated its channel state. The bot's own joins, parts and nick changes are
 * reported; its own messages and played-back history are not. `time` is in milliseconds, by the server's clock where
 * the server gives it.
 */
export type TransportEvent = { readonly time: number } & (
  | { readonly type: "connected" }
  | { readonly type: "disconnected"; readonly reason: string }
  | {
      readonly type: "message";
      readonly kind: MessageKind;
      readonly from: Sender;
      /** Undefined for a private message. */
      readonly channel: string | undefined;
      readonly text: string;
    }
  /** The bot's own join is reported once the channel's topic and members are known. */
  | { readonly type: "join"; readonly from: Sender; readonly channel: string }
  | { readonly type: "part"; readonly from: Sender; readonly channel: string; readonly reason: string }
  | {
      readonly type: "kick";
      readonly from: Sender;
      readonly channel: string;
      readonly nick: string;
      readonly reason: string;
    }
  | { readonly type: "quit"; readonly from: Sender; readonly channels: readonly string[]; readonly reason: string }
  /** `from` has the old nick. */
  | { readonly type: "nick"; readonly from: Sender; readonly channels: readonly string[]; readonly newNick: string }
  /** Only changes are reported, not the topic that is told on joining. */
  | { readonly type: "topic"; readonly from: Sender; readonly channel: string; readonly topic: string }
  | {
      readonly type: "mode";
      readonly from: Sender;
      readonly channel: string;
      readonly modes: string;
      readonly args: readonly string[];
    }
  | { readonly type: "invite"; readonly from: Sender; readonly channel: string }
  /** A channel's ban list, in answer to the mode `+b` with no mask. */
  | { readonly type: "bans"; readonly channel: string; readonly masks: readonly string[] }
  /** The server turned down a join, a nick, a topic, a mode, an invitation or a kick. `subject` is the channel or the nick. */
  | { readonly type: "refused"; readonly subject: string; readonly reason: string }
);

/** What the bot asks a transport to do. Each request is one line; no field of it can become a second one. */
export type TransportRequest =
  | { readonly type: MessageKind; readonly target: string; readonly text: string }
  | { readonly type: "join"; readonly channel: string; readonly key?: string | undefined }
  | { readonly type: "part"; readonly channel: string; readonly reason?: string | undefined }
  | { readonly type: "nick"; readonly nick: string }
  | { readonly type: "topic"; readonly channel: string; readonly topic: string }
  | { readonly type: "mode"; readonly target: string; readonly modes: string; readonly args: readonly string[] }
  | { readonly type: "invite"; readonly channel: string; readonly nick: string }
  | { readonly type: "kick"; readonly channel: string; readonly nick: string; readonly reason: string };

/** A link to one chat network: IRC, the terminal or the test kit. */
export interface Transport {
  /** The bot as others see it now. */
  readonly self: Sender;
  readonly connected: boolean;
  /** Connects, joins the configured channels, and keeps the link up until `stop`. */
  start(): void;
  /** Says goodbye and ends the link for good. Resolves within a few seconds, whatever the server does. */
  stop(reason: string): Promise<void>;
  /** Drops the link and connects again. */
  reconnect(reason: string): void;
  send(request: TransportRequest): void;
  /** How many bytes of text fit in one such line as the server relays it. */
  budget(kind: MessageKind, target: string): number;
  /** Lower-cases a nick or a channel by this network's rule. */
  fold(name: string): string;
  isChannel(name: string): boolean;
  channels(): ChannelState[];
  channel(name: string): ChannelState | undefined;
  /** Someone who shares a channel with the bot. */
  user(nick: string): Sender | undefined;
}

/** How to reach a network and who to be there. Times are in milliseconds; paths are absolute. */
export interface NetworkOptions {
  /** Tried in turn. */
  readonly servers: readonly { readonly host: string; readonly port: number }[];
  readonly nick: string;
  /** Tried in turn when `nick` is taken. `%s` stands for `nick`. */
  readonly alternateNicks: readonly string[];
  readonly ident: string;
  readonly realName: string;
  /** The server's password. */
  readonly password?: string | undefined;
  /** Set after connecting, such as `+B`. */
  readonly userModes?: string | undefined;
  /** The local address to connect from. */
  readonly localAddress?: string | undefined;
  /** Joined on every connection. */
  readonly channels: readonly { readonly name: string; readonly key?: string | undefined }[];
  /** Undefined for a plain connection. */
  readonly tls?:
    | {
        /** Whether to check the certificate. An authority or a fingerprint is enforced even when this is off. */
        readonly verify: boolean;
        readonly authorityFile?: string | undefined;
        readonly fingerprints: readonly string[];
        /** A PEM file with the bot's own certificate and key. */
        readonly certificateFile?: string | undefined;
      }
    | undefined;
  readonly sasl: {
    /** In order of preference, in any case. Those that are unknown or lack credentials are skipped. */
    readonly mechanisms: readonly string[];
    readonly username?: string | undefined;
    readonly password?: string | undefined;
    /** Whether to give up the connection, rather than go on, when the login fails. */
    readonly required: boolean;
  };
  /** The least time between two lines sent. */
  readonly throttle: number;
  /** How long the server may be silent before it is pinged; 0 for never. */
  readonly pingInterval: number;
  readonly minReconnectWait: number;
  readonly maxReconnectWait: number;
}

/** What the bot gives a transport. */
export interface TransportHost {
  /** The network's name. */
  readonly name: string;
  readonly clock: Clock;
  readonly log: Logger;
  /** The settings as they are now. Cheap to call, so ask again rather than keep them. */
  options(): NetworkOptions;
  emit(event: TransportEvent): void;
}

/** Makes the transport for a network. It must not connect before `start`. */
export type TransportFactory = (host: TransportHost) => Transport;
