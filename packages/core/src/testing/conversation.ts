import type { Where } from "@bot/registry";
import { describeError } from "bot-internal/errors";
import type { Bot } from "../bot.js";
import { createBot } from "../create-bot.js";
import type { LogEntry } from "../logger.js";
import { type MemoryEvent, MemoryTransport } from "../networks/memory-transport.js";
import { stripFormatting } from "../replies/formatting.js";
import type { MessageKind, Sender, TransportRequest } from "../transport.js";
import { nextTurn, type TestClock } from "./clock.js";
import { type SettingValue, type SpeakOptions, setByName } from "./options.js";
import type { Prepared } from "./prepare.js";

const TESTER = "tester";

/** One line that the bot said. */
export interface Reply {
  readonly kind: MessageKind;
  readonly target: string;
  /** Without formatting codes, and without the `nick: ` that addresses the last speaker. */
  readonly text: string;
  /** Exactly as it was sent. */
  readonly raw: string;
}

/** A real bot on an in-memory network, and the means to talk to it. */
export class Conversation {
  /** Everything that the bot has said or done, oldest first. */
  readonly requests: TransportRequest[] = [];
  readonly logs: LogEntry[] = [];
  /** Both sides of the conversation, a line each. */
  readonly transcript: string[] = [];
  readonly #transports = new Map<string, MemoryTransport>();
  #bot: Bot | undefined;
  #unread: Reply[] = [];
  #speaker = TESTER;
  #onReply = () => {};

  constructor(
    readonly clock: TestClock,
    protected readonly prepared: Prepared,
    private readonly channel: string | undefined,
  ) {}

  /** The bot itself: its settings, users, plugins and networks. */
  get bot(): Bot {
    if (!this.#bot) throw new Error("The test bot is not running.");
    return this.#bot;
  }

  /** The bot's directory. */
  get directory(): string {
    return this.bot.directory;
  }

  /** Says a line exactly as given, and waits for nothing. In a channel, a command needs its `@`. */
  feedMsg(text: string, options: SpeakOptions & { readonly kind?: MessageKind } = {}): void {
    const transport = this.#transport(options.network);
    const from = { ...this.sender(options.from), account: options.account };
    const to = options.to ?? this.channel ?? transport.self.nick;
    const channel = transport.isChannel(to) ? to : undefined;
    if (channel !== undefined) {
      for (const person of [transport.self, from]) {
        if (!transport.channel(channel)?.member(person.nick))
          transport.receive({ type: "join", from: person, channel });
      }
    }
    this.#speaker = from.nick;
    this.transcript.push(`<${from.nick} to ${to}> ${text}`);
    transport.receive({ type: "message", kind: options.kind ?? "message", from, channel, text });
  }

  /** Says a line exactly as given, waits until the bot is done with it, and gives all that the bot said meanwhile. */
  async say(text: string, options?: SpeakOptions & { readonly kind?: MessageKind }): Promise<Reply[]> {
    this.#unread = [];
    this.feedMsg(text, options);
    await this.settle();
    return this.takeReplies();
  }

  /** Gives the bot a command, with no need for a prefix, and gives its first reply, or undefined if it ends without one. */
  async getMsg(command: string, options: SpeakOptions = {}): Promise<Reply | undefined> {
    const transport = this.#transport(options.network);
    const isPublic = transport.isChannel(options.to ?? this.channel ?? "");
    const replied = new Promise<void>((resolve) => {
      this.#onReply = resolve;
    });
    this.#unread = [];
    this.feedMsg(isPublic ? `${transport.self.nick}: ${command}` : command, options);
    await Promise.race([replied, this.settle()]);
    await nextTurn();
    return this.#unread.shift();
  }

  /** What the bot has said since the last `say` or `getMsg` began, less what those gave. */
  takeReplies(): Reply[] {
    return this.#unread.splice(0);
  }

  /** Waits until no handler is at work. One that waits on the clock needs `clock.advance` first. */
  async settle(): Promise<void> {
    await nextTurn();
    await this.bot.idle();
    await nextTurn();
  }

  /**
   * Moves the clock, waits until no handler is at work, and gives what the bot said.
   * While a handler would still be waiting on the clock afterwards, use `clock.advance`, which does not wait.
   */
  async advance(ms: number): Promise<Reply[]> {
    this.#unread = [];
    await this.clock.advance(ms);
    await this.settle();
    return this.takeReplies();
  }

  /** Makes anything else happen on the network: `emit({ type: "nick", from: sender("ana"), newNick: "bo", channels })`. */
  emit(event: MemoryEvent, network?: string): void {
    this.#transport(network).receive(event);
  }

  /** The sender that a nick or a hostmask stands for. Each nick has a host of its own. */
  sender(who = TESTER): Sender {
    const [, nick = who, ident = nick, host = `${nick}.test`] = /^(.*?)!(.*?)@(.*)$/.exec(who) ?? [];
    return { nick, ident, host };
  }

  /** Changes a setting for the rest of the test. */
  set(name: string, value: SettingValue, where?: Where): void {
    setByName(this.bot.settings, name, value, where);
  }

  /** Changes settings while `work` runs. */
  async withSettings<Value>(
    values: Readonly<Record<string, SettingValue>>,
    work: () => Value,
  ): Promise<Awaited<Value>> {
    const restores: (() => void)[] = [];
    try {
      for (const [name, value] of Object.entries(values)) restores.unshift(setByName(this.bot.settings, name, value));
      return await work();
    } finally {
      for (const restore of restores) restore();
    }
  }

  /** Stops the bot, lets `downtime` milliseconds pass, and starts a new one on the same files. */
  async restart({ downtime = 0 } = {}): Promise<void> {
    await this.halt();
    await this.clock.advance(downtime);
    const logged = this.logs.length;
    this.#bot = await createBot({
      file: this.prepared.file,
      plugins: this.prepared.catalog,
      clock: this.clock,
      owner: this.sender(),
      log: (entry) => this.logs.push(entry),
      transport: (host) => {
        const transport = new MemoryTransport(host, (request) => this.#record(request));
        this.#transports.set(host.name, transport);
        return transport;
      },
    });
    this.#bot.start();
    await nextTurn();
    this.transcript.push(
      ...this.logs
        .slice(logged)
        .filter(({ level }) => level === "error")
        .map(({ message }) => `! ${message}`),
    );
  }

  protected async halt(): Promise<void> {
    const bot = this.#bot;
    this.#bot = undefined;
    this.#transports.clear();
    await bot?.stop().catch((error: unknown) => this.transcript.push(`! ${describeError(error)}`));
  }

  #transport(network?: string): MemoryTransport {
    const transport = network === undefined ? [...this.#transports.values()][0] : this.#transports.get(network);
    if (!transport) throw new Error(`The test bot is not on the network ${network ?? "test"}.`);
    return transport;
  }

  #record(request: TransportRequest): void {
    this.requests.push(request);
    if (!("text" in request)) {
      this.transcript.push(`* ${Object.values(request).join(" ")}`);
      return;
    }
    const { type: kind, target, text: raw } = request;
    const plain = stripFormatting(raw);
    const address = `${this.#speaker}: `;
    this.#unread.push({ kind, target, raw, text: plain.startsWith(address) ? plain.slice(address.length) : plain });
    this.transcript.push(`<bot to ${target}${kind === "message" ? "" : `, ${kind}`}> ${plain}`);
    this.#onReply();
  }
}
