import type { Registry } from "@bot/registry";
import { fail, ok, type Result } from "bot-internal/result";
import { AccessControl } from "./access/access.js";
import type { Channels } from "./access/channels.js";
import { hostmaskOf } from "./access/hostmask.js";
import type { Ignores } from "./access/ignores.js";
import type { Users } from "./access/users.js";
import type { Bot, BotOptions } from "./bot.js";
import type { Clock } from "./clock.js";
import { Dispatcher } from "./commands/dispatcher.js";
import { Evaluator } from "./commands/evaluator.js";
import { CommandTable } from "./commands/table.js";
import type { Home } from "./home.js";
import type { Logger } from "./logger.js";
import type { Link } from "./networks/network.js";
import { NetworkPool } from "./networks/networks.js";
import { EventBus } from "./plugins/event-bus.js";
import { PluginManager } from "./plugins/manager.js";
import { Outbox } from "./replies/outbox.js";
import type { CoreSettings } from "./settings/core-settings.js";
import { Activity } from "./support/activity.js";
import type { TransportEvent } from "./transport.js";

const SAVE_DELAY_MS = 1000;

/** The parts of a bot, wired together. */
export class Runtime implements Bot {
  readonly directory: string;
  readonly settings: Registry<CoreSettings>;
  readonly clock: Clock;
  readonly log: Logger;
  readonly users: Users;
  readonly channels: Channels;
  readonly ignores: Ignores;
  readonly access: AccessControl;
  readonly commands: CommandTable;
  readonly outbox: Outbox;
  readonly networks: NetworkPool;
  readonly stopped: Promise<void>;
  readonly events = new EventBus();
  readonly activity = new Activity();
  readonly plugins = new PluginManager(this);
  readonly #dispatcher = new Dispatcher(this);
  readonly evaluator = new Evaluator(this, (exchange, work) => this.#dispatcher.block(exchange, work));
  #isLeaving = false;
  #cancelSave: (() => void) | undefined;
  #requestStop: (reason: string) => void = () => {};

  constructor(
    readonly home: Home,
    options: BotOptions,
    private readonly unlock: () => void,
  ) {
    const { config, clock, users, channels, ignores } = home;
    this.directory = config.directory;
    this.settings = config.registry;
    this.clock = clock;
    this.log = home.log;
    this.users = users;
    this.channels = channels;
    this.ignores = ignores;
    this.commands = new CommandTable(this.settings);
    this.access = new AccessControl({
      settings: this.settings,
      clock,
      users,
      channels,
      ignores,
      owner: options.owner,
      isAskedFor: (capability) => this.commands.asksFor(capability),
    });
    this.outbox = new Outbox(this.settings, (network, { kind, target, channel }, text) =>
      this.events.emit("sent", { network, time: clock.now(), kind, target, channel, text }),
    );
    this.networks = new NetworkPool(home, options.transport, this.outbox, (link, event) => this.#receive(link, event));
    this.stopped = new Promise<string>((resolve) => {
      this.#requestStop = resolve;
    }).then((reason) => this.#shutDown(reason));
    // A reply saves first. This is for the changes that no reply follows.
    this.settings.onChange(() => {
      this.#cancelSave?.();
      this.#cancelSave = clock.after(SAVE_DELAY_MS, () => this.commitSettings());
    });
  }

  start(): void {
    for (const link of this.networks.list()) link.transport.start();
  }

  stop(reason = "Goodbye"): Promise<void> {
    this.#requestStop(reason);
    return this.stopped;
  }

  reload(): Result<void> {
    const loaded = this.settings.load();
    const problems = [
      ...(loaded.ok ? [] : loaded.error.problems.map(({ message }) => message)),
      ...this.home.refreshFiles(),
    ];
    for (const { message } of (loaded.ok ? loaded.value : loaded.error).warnings) this.log.warn(message);
    return problems.length > 0 ? fail(new Error(problems.join("\n"))) : ok(undefined);
  }

  idle(): Promise<void> {
    return this.activity.idle();
  }

  mask(text: string): string {
    return this.home.config.mask(text);
  }

  /** Saves changed settings, or undoes them and tells why. */
  commitSettings(): string | undefined {
    const failure = this.home.config.commit(this.log);
    if (failure !== undefined)
      this.log.error(`Changes to the settings are undone, as they cannot be saved: ${failure}`);
    return failure;
  }

  #receive(network: Link, event: TransportEvent): void {
    if (this.#isLeaving) return;
    try {
      if (event.type === "nick" || event.type === "quit") this.#follow(network, event);
      if (event.type === "message") this.#dispatcher.receive(network, event);
      else this.events.emit(event.type, { ...event, network });
    } catch (error) {
      this.log.error(`A ${event.type} event could not be handled.`, error);
    }
  }

  /** Whoever takes a nick that was given up must not inherit its login or its pages. */
  #follow(link: Link, event: Extract<TransportEvent, { type: "nick" | "quit" }>): void {
    const newNick = event.type === "nick" ? event.newNick : undefined;
    const keepsLogin = newNick !== undefined && this.settings.get("followIdentificationThroughNickChanges");
    this.access.logins.end(
      link.name,
      hostmaskOf(event.from),
      keepsLogin ? hostmaskOf({ ...event.from, nick: newNick }) : undefined,
    );
    this.outbox.follow(link, event.from.nick, newNick);
  }

  async #shutDown(reason: string): Promise<void> {
    await this.plugins.endAll();
    this.#isLeaving = true;
    this.#cancelSave?.();
    const saved = this.settings.unsaved().length > 0 ? this.settings.save() : undefined;
    await Promise.allSettled(this.networks.list().map(({ name }) => this.networks.disconnect(name, reason)));
    this.unlock();
    if (saved && !saved.ok) throw saved.error;
  }
}
