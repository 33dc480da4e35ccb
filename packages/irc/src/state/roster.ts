import type { ChannelState, Member, Sender } from "@bot/core";
import type { Features, ModeChange } from "./features.js";

/** The bot, or someone who shares a channel with it. */
export interface User {
  nick: string;
  ident: string;
  host: string;
  /** Kept only while the server would tell of a change to it. */
  account: string | undefined;
  readonly channels: Set<Channel>;
}

/** A copy that later changes leave alone. */
export function toSender({ nick, ident, host, account }: User): Sender {
  return { nick, ident, host, account };
}

export class Channel implements ChannelState {
  topic = "";
  readonly modes = new Map<string, string>();
  /** Each member's mode letters. */
  readonly users = new Map<User, string>();
  /** Whether the first names list has ended. */
  listed = false;
  /** The part of a ban list that has come so far. */
  readonly incomingBans: string[] = [];

  constructor(
    readonly name: string,
    private readonly roster: Roster,
  ) {}

  members(): Member[] {
    return Array.from(this.users.keys(), (user) => this.#toMember(user));
  }

  member(nick: string): Member | undefined {
    const user = this.roster.user(nick);
    return user && this.users.has(user) ? this.#toMember(user) : undefined;
  }

  apply({ adding, letter, kind, arg = "" }: ModeChange): void {
    if (kind === "member") {
      const user = this.roster.user(arg);
      const others = user && this.users.get(user)?.replaceAll(letter, "");
      if (user && others !== undefined) this.users.set(user, adding ? others + letter : others);
    } else if (kind === "setting") {
      if (adding) this.modes.set(letter, arg);
      else this.modes.delete(letter);
    }
  }

  #toMember(user: User): Member {
    return { ...toSender(user), modes: new Set(this.users.get(user)) };
  }
}

/** Who is in which channel. Someone who leaves the bot's sight is forgotten, account and all. */
export class Roster {
  readonly self = newUser("");
  #users = new Map<string, User>();
  #channels = new Map<string, Channel>();

  constructor(private readonly features: Features) {}

  user(nick: string): User | undefined {
    return this.#users.get(this.features.fold(nick));
  }

  isSelf(nick: string): boolean {
    return this.user(nick) === this.self;
  }

  channel(name: string): Channel | undefined {
    return this.#channels.get(this.features.fold(name));
  }

  channels(): Channel[] {
    return [...this.#channels.values()];
  }

  /** Starts an empty record of a channel that the bot has joined. */
  open(name: string): Channel {
    const earlier = this.channel(name);
    if (earlier) this.#close(earlier);
    const channel = new Channel(name, this);
    this.#channels.set(this.features.fold(name), channel);
    return channel;
  }

  add(channel: Channel, nick: string, modes: string): User {
    const user = this.user(nick) ?? newUser(nick);
    this.#users.set(this.features.fold(nick), user);
    user.channels.add(channel);
    channel.users.set(user, modes);
    return user;
  }

  remove(channel: Channel, user: User): void {
    if (user === this.self) this.#close(channel);
    else this.#unlist(channel, user);
  }

  removeEverywhere(user: User): void {
    for (const channel of user.channels) this.remove(channel, user);
  }

  rename(user: User, nick: string): void {
    const holder = this.user(nick);
    if (holder && holder !== user) this.removeEverywhere(holder);
    this.#users.delete(this.features.fold(user.nick));
    user.nick = nick;
    this.#users.set(this.features.fold(nick), user);
  }

  forgetAccounts(): void {
    for (const user of this.#users.values()) {
      if (user !== this.self) user.account = undefined;
    }
  }

  /** Files every name anew, for when the case mapping may have changed. */
  refold(): void {
    this.#users = new Map(Array.from(this.#users.values(), (user) => [this.features.fold(user.nick), user]));
    this.#channels = new Map(this.channels().map((channel) => [this.features.fold(channel.name), channel]));
  }

  #close(channel: Channel): void {
    for (const user of channel.users.keys()) this.#unlist(channel, user);
    this.#channels.delete(this.features.fold(channel.name));
  }

  #unlist(channel: Channel, user: User): void {
    channel.users.delete(user);
    user.channels.delete(channel);
    if (user.channels.size === 0 && user !== this.self) this.#users.delete(this.features.fold(user.nick));
  }
}

function newUser(nick: string): User {
  return { nick, ident: "", host: "", account: undefined, channels: new Set() };
}
