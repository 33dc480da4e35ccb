import {
  MemoryTransport,
  type MessageKind,
  type Sender,
  stripFormatting,
  type TransportHost,
  type TransportRequest,
} from "@bot/core";
import { printable } from "./text.js";

export const NETWORK = "terminal";

export const FIRST_CHANNEL = "#chat";
const SLASH_HELP =
  "Besides plain text there are: /me TEXT, /msg TEXT (in private), /join #CHANNEL, /nick NICK and /quit.";

/** The terminal as a chat network: what is typed is said in a channel, and what the bot does is printed. */
export class TerminalRoom {
  #transport: MemoryTransport | undefined;
  #channel = FIRST_CHANNEL;
  #user: Sender;

  constructor(
    nick: string,
    private readonly print: (line: string) => void,
  ) {
    this.#user = { nick, ident: "owner", host: "terminal" };
  }

  /** The person at the keyboard. */
  get user(): Sender {
    return this.#user;
  }

  createTransport(host: TransportHost): MemoryTransport {
    const transport = new MemoryTransport(host, (request) =>
      this.print(printable(this.#describe(request, transport.self.nick))),
    );
    if (host.name === NETWORK) this.#transport = transport;
    return transport;
  }

  /** Says a typed line: as the user, or after `<nick>` as someone else. */
  type(line: string): void {
    const [, nick = this.#user.nick, text = line] = /^<([^\s<>]+)>\s+(.*)$/.exec(line.trim()) ?? [];
    const from = nick === this.#user.nick ? this.#user : { nick, ident: "guest", host: `${nick}.terminal` };
    const [, slash, rest = ""] = /^\/(\w+)(?:\s+(.*))?$/.exec(text) ?? [];
    if (slash === undefined) this.#say(from, "message", this.#channel, text);
    else if (slash === "me") this.#say(from, "action", this.#channel, rest);
    else if (slash === "msg") this.#say(from, "message", undefined, rest);
    else if (slash === "join" && this.#transport?.isChannel(rest)) this.#channel = rest;
    else if (slash === "nick" && /^\S+$/.test(rest)) this.#rename(from, rest);
    else this.print(SLASH_HELP);
  }

  /** Brings the bot and someone into the current channel, if they are not there yet. */
  enter(person = this.#user): void {
    const [transport, channel] = [this.#transport, this.#channel];
    for (const from of transport ? [transport.self, person] : []) {
      if (!transport?.channel(channel)?.member(from.nick)) transport?.receive({ type: "join", from, channel });
    }
  }

  #say(from: Sender, kind: MessageKind, channel: string | undefined, text: string): void {
    if (text.trim() === "") return;
    this.enter(from);
    this.#transport?.receive({ type: "message", kind, from, channel, text });
  }

  #rename(from: Sender, newNick: string): void {
    const channels = this.#transport?.channels().filter((channel) => channel.member(from.nick)) ?? [];
    if (from === this.#user) this.#user = { ...from, nick: newNick };
    this.#transport?.receive({ type: "nick", from, newNick, channels: channels.map(({ name }) => name) });
  }

  #describe(request: TransportRequest, bot: string): string {
    if ("text" in request) {
      const aside = request.target === this.#channel ? "" : ` (to ${request.target})`;
      return `${request.type === "action" ? `* ${bot}` : `<${bot}>`}${aside} ${stripFormatting(request.text)}`;
    }
    switch (request.type) {
      case "join":
        return `* ${bot} joins ${request.channel}`;
      case "part":
        return `* ${bot} leaves ${request.channel}`;
      case "nick":
        return `* ${bot} is now known as ${request.nick}`;
      case "topic":
        return request.topic === "" ? `* ${bot} clears the topic` : `* ${bot} sets the topic: ${request.topic}`;
      case "mode":
        return `* ${bot} sets mode ${[request.modes, ...request.args].join(" ")} on ${request.target}`;
      case "kick":
        return `* ${bot} kicks ${request.nick} from ${request.channel}`;
      default:
        return `* ${bot}: ${Object.values(request).join(" ")}`;
    }
  }
}
