import { foldCase } from "bot-internal/irc-case";
import type { User } from "../access/users-file.js";
import type { Link } from "../networks/network.js";
import type { Runtime } from "../runtime.js";
import { fillVariables } from "../text/variables.js";
import type { MessageKind, Sender, TransportEvent } from "../transport.js";
import type { Address } from "./outbox.js";

/** How a reply is sent. What is left out follows the `reply` settings. */
export interface ReplyOptions {
  readonly kind?: MessageKind | undefined;
  /** Sends it to the asker alone. A command that this one is nested in then answers in private too. */
  readonly private?: boolean | undefined;
  /** `false` leaves the asker's nick off the start of the line. */
  readonly prefixNick?: boolean | undefined;
}

export type IncomingMessage = Extract<TransportEvent, { type: "message" }>;

/** One incoming message, and all that is said in answer to it. */
export class Exchange {
  readonly where: { readonly network: string; readonly channel: string | undefined };
  /** Once a private result has gone into a command, anything that follows might reveal it. */
  isPrivate = false;
  hasFailed = false;
  commandsRun = 0;

  constructor(
    readonly runtime: Runtime,
    readonly link: Link,
    readonly message: IncomingMessage,
  ) {
    this.where = { network: link.name, channel: message.channel };
  }

  get user(): User | undefined {
    return this.runtime.access.recognize(this.link.name, this.message.from);
  }

  reply(text: string, options: ReplyOptions): void {
    // What is acknowledged must be on disk.
    if (!this.commit()) return;
    this.runtime.outbox.send(
      this.link,
      { ...this.#address(options), text: text.trim() === "" ? '""' : text },
      "instant",
    );
  }

  error(text: string): void {
    this.hasFailed = true;
    const { settings } = this.runtime;
    const kind = settings.get("reply.error.withNotice", this.where) ? "notice" : undefined;
    const address = this.#address({ kind, private: settings.get("reply.error.inPrivate", this.where) });
    this.runtime.outbox.send(this.link, { ...address, text: `Error: ${text}` }, "instant");
  }

  refuse(capabilities: readonly string[]): void {
    const { settings } = this.runtime;
    const hidden = settings.get("capabilities.private").map((capability) => foldCase(capability));
    const isGeneric =
      settings.get("reply.error.noCapability", this.where) ||
      capabilities.some((capability) => hidden.includes(foldCase(capability)));
    const text = isGeneric
      ? this.phrase("genericNoCapability")
      : this.phrase("noCapability").replace("%s", () => capabilities.join(" or "));
    // An empty phrase is how an operator asks for silence.
    if (text === "") this.hasFailed = true;
    else this.error(text);
  }

  /** One of the operator's `replies`, with its variables filled in. */
  phrase(name: "success" | "error" | "requiresPrivacy" | "noCapability" | "genericNoCapability"): string {
    const { from, channel, time } = this.message;
    const scene = { from, channel, time, network: this.link, origin: this.link };
    return fillVariables(this.runtime.settings.get(`replies.${name}`, this.where), scene);
  }

  more(nick: string | undefined, count: number): void {
    const { outbox } = this.runtime;
    const { text, channel } = outbox.take(this.link, this.message.from, this.message.channel, nick);
    const beganHere = channel !== undefined && this.link.fold(channel) === this.link.fold(this.message.channel ?? "");
    outbox.send(this.link, { ...this.#address({ private: !beganHere }), text }, count);
  }

  /** Saves changed settings, or tells the asker why it could not. */
  commit(): boolean {
    const failure = this.runtime.commitSettings();
    if (failure !== undefined)
      this.error(`I could not save the settings, so that change to them is undone: ${failure}`);
    return failure === undefined;
  }

  #address(options: ReplyOptions): Address {
    const { settings } = this.runtime;
    const reader: Sender = this.message.from;
    const isPrivate = options.private || this.isPrivate || settings.get("reply.inPrivate", this.where);
    const channel = isPrivate ? undefined : this.message.channel;
    const asNotice =
      settings.get("reply.withNotice", this.where) ||
      (channel === undefined && settings.get("reply.withNoticeWhenPrivate", this.where));
    const kind = options.kind ?? (asNotice ? "notice" : "message");
    const named =
      channel !== undefined &&
      kind !== "action" &&
      (options.prefixNick ?? settings.get("reply.withNickPrefix", this.where));
    return { kind, target: channel ?? reader.nick, channel, prefix: named ? `${reader.nick}: ` : "", reader };
  }
}
