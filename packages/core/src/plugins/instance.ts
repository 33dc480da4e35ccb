import { join } from "node:path";
import type { Mounted, Schema } from "@bot/registry";
import { type Spec, type Values, wrap } from "@bot/wrap";
import type { Clock } from "../clock.js";
import { type Chat, FrameChat } from "../commands/chat.js";
import { CommandError } from "../errors.js";
import type { Logger } from "../logger.js";
import type { Exchange } from "../replies/exchange.js";
import type { Runtime } from "../runtime.js";
import { openStore, type Store, type StoreOptions } from "../storage/store.js";
import { BoundedMap } from "../support/bounded-map.js";
import { withDeadline } from "../support/deadline.js";
import { isPromise } from "../support/steps.js";
import type { Cancel, CommandOptions, Plugin, PluginDefinition, Service } from "./definition.js";
import type { Events, Message } from "./events.js";
import { HeardMessage } from "./message.js";

const TEAR_DOWN_SECONDS = 10;
const REMEMBERED_MATCHES = 1000;

/** One loading of a plugin. It owns all that the plugin registers. */
export class PluginInstance implements Plugin {
  readonly name: string;
  readonly log: Logger;
  readonly clock: Clock;
  readonly dataDirectory: string;
  readonly services = new Map<string, unknown>();
  readonly #registrations = new Set<Cancel>();
  readonly #stores = new Map<string, Store<unknown>>();
  readonly #tearDown: (() => unknown)[] = [];
  #abort: AbortController | undefined;
  #hasEnded = false;

  constructor(
    readonly bot: Runtime,
    readonly definition: PluginDefinition,
    readonly settings: Mounted,
  ) {
    this.name = definition.name;
    this.log = bot.home.logger(this.name);
    this.clock = bot.clock;
    this.dataDirectory = join(bot.settings.get("directories.data"), this.name);
  }

  get signal(): AbortSignal {
    this.#abort ??= new AbortController();
    if (this.#hasEnded) this.#abort.abort();
    return this.#abort.signal;
  }

  command<const Args extends Spec>(
    name: string,
    options: CommandOptions<Args>,
    handler: (args: Values<Args>, chat: Chat<Schema>) => unknown,
  ): Cancel;
  command(name: string, options: CommandOptions<Spec>, handler: (args: never, chat: Chat<Schema>) => unknown): Cancel {
    const parser = wrap(options.args ?? []);
    return this.#own(
      this.bot.commands.add({
        plugin: this.name,
        name,
        usage: parser.usage,
        help: options.help,
        capabilities: [options.capability ?? []].flat(),
        blocking: options.blocking ?? false,
        parser,
        isSecret: (words) => parser.secret || (options.isSecret?.(words) ?? false),
        run: (values, frame) => handler(values as never, new FrameChat(frame, this.settings)),
      }),
    );
  }

  on<Name extends keyof Events>(
    name: Name,
    listener: (event: Events[Name]) => unknown,
    options?: { includeIgnored?: boolean },
  ): Cancel;
  on(name: keyof Events, listener: (event: Events[keyof Events]) => unknown, { includeIgnored = false } = {}): Cancel {
    const subject = `The listener for "${name}"`;
    if (name !== "message")
      return this.#own(
        this.bot.events.on(this.name, name, (event) => void this.#guard(subject, () => listener(event))),
      );
    return this.#own(
      this.bot.events.on(this.name, name, (heard) => {
        if (heard.ignored && !includeIgnored) return;
        void this.#guard(subject, () => listener(new HeardMessage(heard, this.settings)), heard.frame.exchange);
      }),
    );
  }

  hear(pattern: RegExp, listener: (match: RegExpExecArray, message: Message<Schema>) => unknown): Cancel {
    // Without these flags, a pattern keeps no position from one line to the next.
    const stateless = new RegExp(pattern, pattern.flags.replace(/[gy]/g, ""));
    const heardAt = new BoundedMap<string, number>(REMEMBERED_MATCHES);
    return this.on("message", (message) => {
      const match =
        message.kind === "notice" || (message.addressed && message.channel) ? null : stateless.exec(message.text);
      if (!match) return undefined;
      const { network, channel, from } = message;
      const [key, now] = [`${network.name} ${network.fold(channel ?? from.nick)} ${match[0]}`, this.clock.now()];
      const last = heardAt.get(key);
      if (last !== undefined && now - last < this.bot.settings.get("snarfThrottle") * 1000) return undefined;
      heardAt.set(key, now);
      return listener(match, message);
    });
  }

  after(ms: number, callback: () => unknown): Cancel {
    const cancel = this.#own(
      this.clock.after(ms, () => {
        cancel();
        void this.#guard("A timer", callback);
      }),
    );
    return cancel;
  }

  every(ms: number, callback: () => unknown): Cancel {
    if (!(ms > 0)) throw new RangeError(`A repeating timer needs more than 0 milliseconds, but got ${ms}.`);
    let isBusy = false;
    const turn = async () => {
      cancel = this.after(ms, turn);
      if (isBusy) return;
      const work = callback();
      if (!isPromise(work)) return;
      isBusy = true;
      await Promise.resolve(work).finally(() => {
        isBusy = false;
      });
    };
    let cancel = this.after(ms, turn);
    return () => cancel();
  }

  store<Value>(name: string, options: StoreOptions<Value>): Store<Value> {
    if (!/^[\w-]+$/.test(name))
      throw new TypeError(`A store's name has only letters, digits, _ and -, but got "${name}".`);
    // Two copies of one file would overwrite each other's changes.
    const store = this.#stores.get(name) ?? openStore(join(this.dataDirectory, `${name}.json`), options);
    this.#stores.set(name, store);
    return store as Store<Value>;
  }

  provide<Api>(service: Service<Api>, api: Api): void {
    this.services.set(service.name, api);
  }

  use<Api>(service: Service<Api>): Api {
    const provider = this.definition.dependencies
      ?.map((name) => this.bot.plugins.instance(name))
      .find((other) => other?.services.has(service.name));
    if (!provider) throw new Error(`No loaded dependency of ${this.name} provides "${service.name}".`);
    return provider.services.get(service.name) as Api;
  }

  onUnload(step: () => unknown): void {
    if (this.#hasEnded) void this.#guard("A tear-down step", step);
    else this.#tearDown.push(step);
  }

  async end(): Promise<void> {
    this.#hasEnded = true;
    for (const cancel of this.#registrations) cancel();
    this.#abort?.abort();
    for (const step of this.#tearDown.splice(0).reverse())
      await this.#guard("A tear-down step", step, undefined, TEAR_DOWN_SECONDS);
    this.settings.unmount();
    this.bot.home.config.parkPlugin(this.name, this.definition.settings);
  }

  /** What a slow handler registers after the plugin has ended is taken back at once. */
  #own(end: Cancel): Cancel {
    const cancel = () => {
      if (this.#registrations.delete(cancel)) end();
    };
    this.#registrations.add(cancel);
    if (this.#hasEnded) cancel();
    return cancel;
  }

  /** Runs the plugin's code so that nothing it does can reach the caller. */
  #guard(
    subject: string,
    handler: () => unknown,
    exchange?: Exchange,
    seconds = this.bot.settings.get("commands.timeout"),
  ): Promise<unknown> | undefined {
    const report = (error: unknown) => {
      if (exchange && error instanceof CommandError) this.bot.evaluator.report(error, exchange, subject);
      else this.log.error(`${subject} failed.`, error);
    };
    try {
      const work = handler();
      if (!isPromise(work)) return undefined;
      const guarded = withDeadline(work, seconds, this.clock).catch(report);
      this.bot.activity.track(guarded);
      return guarded;
    } catch (error) {
      report(error);
      return undefined;
    }
  }
}
