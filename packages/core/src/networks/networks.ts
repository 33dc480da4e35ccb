import { CommandError } from "../errors.js";
import type { Home } from "../home.js";
import type { Outbox } from "../replies/outbox.js";
import { asOneLine } from "../replies/pages.js";
import { foldName, type NetworkSettings } from "../settings/config.js";
import { networkName } from "../settings/value-types.js";
import type { NetworkOptions, TransportEvent, TransportFactory } from "../transport.js";
import { Link, type Network } from "./network.js";
import { networkOptions } from "./options.js";

/** The networks that the bot is on, or is trying to reach. */
export interface Networks {
  list(): Network[];
  get(name: string): Network | undefined;
  /** The settings of any network, in use or not. They are declared on first use. */
  settings(name: string): NetworkSettings;
  /** Connects by the network's settings, for now. To connect at every start, add it to the `networks` setting too. */
  connect(name: string): Network;
  disconnect(name: string, reason: string): Promise<void>;
}

export class NetworkPool implements Networks {
  readonly #links = new Map<string, Link>();
  readonly #options = new Map<string, NetworkOptions>();

  constructor(
    private readonly home: Home,
    private readonly createTransport: TransportFactory,
    private readonly outbox: Outbox,
    private readonly receive: (link: Link, event: TransportEvent) => void,
  ) {
    home.config.registry.onChange(() => this.#options.clear());
  }

  list(): Link[] {
    return [...this.#links.values()];
  }

  get(name: string): Link | undefined {
    return this.#links.get(foldName(name));
  }

  settings(name: string): NetworkSettings {
    if (!networkName.parse(name).ok) throw new CommandError(`A network's name is ${networkName.expected}.`);
    return this.home.config.network(name);
  }

  connect(name: string): Link {
    if (this.get(name)) throw new CommandError(`I am already on ${name}.`);
    const link = this.add(name);
    link.transport.start();
    return link;
  }

  /** Makes a network known without connecting yet. */
  add(name: string): Link {
    const settings = this.settings(name);
    const transport = this.createTransport({
      name,
      clock: this.home.clock,
      log: this.home.logger(name),
      options: () => this.#optionsOf(name),
      emit: (event) => this.receive(link, event),
    });
    const link = new Link(name, settings, transport, this.outbox);
    this.#links.set(foldName(name), link);
    return link;
  }

  async disconnect(name: string, reason: string): Promise<void> {
    const link = this.get(name);
    if (!link) throw new CommandError(`I am not on ${name}.`);
    this.#links.delete(foldName(name));
    await link.transport.stop(asOneLine(reason));
  }

  #optionsOf(name: string): NetworkOptions {
    const options = this.#options.get(name) ?? networkOptions(this.home.config, name);
    this.#options.set(name, options);
    return options;
  }
}
