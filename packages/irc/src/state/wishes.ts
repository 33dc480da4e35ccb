import type { NetworkOptions, TransportHost } from "@bot/core";

export type WantedChannel = NetworkOptions["channels"][number];

/** The nick and the channels that the bot should have on any connection: those configured, and those asked for since. */
export class Wishes {
  #channels: WantedChannel[] = [];
  #nick: { chosen: string; insteadOf: string } | undefined;

  constructor(
    private readonly host: TransportHost,
    private readonly fold: (name: string) => string,
  ) {}

  /** The nick that was last chosen, until the setting changes. */
  get nick(): string {
    const configured = this.host.options().nick;
    if (this.#nick?.insteadOf !== configured) this.#nick = undefined;
    return this.#nick?.chosen ?? configured;
  }

  chooseNick(chosen: string): void {
    this.#nick = { chosen, insteadOf: this.host.options().nick };
  }

  channels(): WantedChannel[] {
    const byName = new Map<string, WantedChannel>();
    for (const { name, key } of [...this.host.options().channels, ...this.#channels]) {
      const folded = this.fold(name);
      byName.set(folded, { name, key: key || byName.get(folded)?.key });
    }
    return [...byName.values()];
  }

  channel(name: string): WantedChannel | undefined {
    const folded = this.fold(name);
    return this.channels().find((channel) => this.fold(channel.name) === folded);
  }

  addChannel(name: string, key: string | undefined): void {
    const earlier = this.removeChannel(name);
    this.#channels.push({ name, key: key || earlier?.key });
  }

  /** Takes back `addChannel`. A configured channel stays wanted, with its configured key. */
  removeChannel(name: string): WantedChannel | undefined {
    const folded = this.fold(name);
    const index = this.#channels.findIndex((channel) => this.fold(channel.name) === folded);
    return index < 0 ? undefined : this.#channels.splice(index, 1)[0];
  }
}
