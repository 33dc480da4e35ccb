import type { ChatState } from "@bot/wrap";
import { banmaskOf, hostmaskOf } from "../access/hostmask.js";
import type { Runtime } from "../runtime.js";
import type { Sender } from "../transport.js";
import type { Frame } from "./chat.js";

/** Answers the questions of argument converters. */
export class FrameState implements ChatState {
  readonly channel: string | undefined;
  readonly network: string;
  readonly nick: string;
  readonly #runtime: Runtime;

  constructor(private readonly frame: Frame) {
    this.channel = frame.channel;
    this.network = frame.link.name;
    this.nick = frame.exchange.message.from.nick;
    this.#runtime = frame.exchange.runtime;
  }

  get user(): string | undefined {
    return this.frame.exchange.user?.name;
  }

  now(): number {
    return this.#runtime.clock.now();
  }

  isChannel(name: string): boolean {
    return this.frame.link.isChannel(name);
  }

  hasCapability(capability: string): boolean {
    return this.#runtime.access.check(this.frame.exchange.user, capability).allowed;
  }

  botIsIn(channel: string): boolean {
    return this.frame.link.channel(channel) !== undefined;
  }

  botIsOpIn(channel: string): boolean {
    const { link } = this.frame;
    const modes = link.channel(channel)?.member(link.self.nick)?.modes;
    // A channel's founder and admins outrank its operators.
    return ["o", "a", "q"].some((mode) => modes?.has(mode));
  }

  nickIsIn(nick: string, channel: string): boolean {
    return this.frame.link.channel(channel)?.member(nick) !== undefined;
  }

  findNick(nick: string): string | undefined {
    return this.#person(nick)?.nick;
  }

  findHostmask(nick: string): string | undefined {
    const person = this.#person(nick);
    return person?.host ? hostmaskOf(person) : undefined;
  }

  findUser(name: string): string | undefined {
    const person = this.#person(name);
    return (this.#runtime.users.find(name) ?? (person && this.#runtime.access.recognize(this.network, person)))?.name;
  }

  findPlugin(name: string): string | undefined {
    return this.#runtime.plugins.get(name)?.name;
  }

  findNetwork(name: string): string | undefined {
    return this.#runtime.networks.get(name)?.name;
  }

  banmask(hostmask: string, channel: string | undefined): string {
    return banmaskOf(hostmask, this.#runtime.settings.get("protocols.irc.banmask", { network: this.network, channel }));
  }

  #person(nick: string): Sender | undefined {
    const { link, exchange } = this.frame;
    const isSpeaker = link === exchange.link && link.fold(nick) === link.fold(this.nick);
    return isSpeaker ? exchange.message.from : link.person(nick);
  }
}
