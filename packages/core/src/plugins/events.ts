import type { Schema } from "@bot/registry";
import type { Chat } from "../commands/chat.js";
import type { Heard } from "../commands/dispatcher.js";
import type { Network } from "../networks/network.js";
import type { MessageKind, TransportEvent } from "../transport.js";

/** Something that somebody said, whether or not it was for the bot. */
export type Message<S extends Schema = never> = Chat<S> & MessageDetails;

export interface MessageDetails {
  readonly kind: MessageKind;
  /** Whether it is also read as a command. */
  readonly addressed: boolean;
  /** Whether the bot ignores the speaker here. Only a listener with `includeIgnored` hears such a message. */
  readonly ignored: boolean;
  /** The text to put in any log: private values are masked, and so are the arguments of a command that takes a password. */
  readonly loggableText: string;
}

/** One line that the bot has said. */
export interface Sent {
  readonly network: Network;
  readonly time: number;
  readonly kind: MessageKind;
  readonly target: string;
  /** The target, unless it is a person. */
  readonly channel: string | undefined;
  readonly text: string;
}

type NetworkEvents = {
  [Event in Exclude<TransportEvent, { type: "message" }> as Event["type"]]: Event & { readonly network: Network };
};

/** What a listener for each event is given. */
export interface Events<S extends Schema = Schema> extends NetworkEvents {
  message: Message<S>;
  sent: Sent;
}

/** The same, before a message is tied to one plugin's settings. */
export type RawEvents = Omit<Events, "message"> & { message: Heard };
