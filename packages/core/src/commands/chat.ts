import type { Schema, SettingPath, Settings, ValueAt, Where } from "@bot/registry";
import type { Token } from "@bot/wrap";
import { inChannel } from "../access/decide.js";
import type { User } from "../access/users-file.js";
import { CommandError } from "../errors.js";
import type { Link, Network } from "../networks/network.js";
import type { Exchange, ReplyOptions } from "../replies/exchange.js";
import { runSteps } from "../support/steps.js";
import type { Sender } from "../transport.js";

/**
 * The message that a handler was called for, and the ways to answer it.
 * `Chat<typeof settings>` also has `setting`; a plain `Chat` stands for any plugin's.
 */
export type Chat<S extends Schema = never> = ChatBasics & ([S] extends [never] ? unknown : ChatSettings<S>);

interface ChatSettings<S extends Schema> {
  /** One of the plugin's settings, as it is for this network and channel. */
  setting<Path extends SettingPath<S>>(path: Path): ValueAt<S, Path>;
}

interface ChatBasics {
  /** The network that the command is about. */
  readonly network: Network;
  /** The network that the speaker is on, and that vouches for them. It differs only after `run` with another network. */
  readonly origin: Network;
  /** Undefined in private. */
  readonly channel: string | undefined;
  /** The network's name and the channel, as settings take them. */
  readonly where: { readonly network: string; readonly channel: string | undefined };
  readonly from: Sender;
  /** The registered user who spoke, if the bot recognises them. */
  readonly user: User | undefined;
  /** The whole line as it was said. */
  readonly text: string;
  /** When it was said, in milliseconds since 1970. */
  readonly time: number;
  /** Whether the reply becomes an argument of another command, rather than a line in chat. */
  readonly nested: boolean;

  /** Whether the speaker holds a capability, such as `admin` or `#dev,op`. A bare `op` is this channel's. */
  can(capability: string): boolean;
  /** Stops the command with the usual refusal, unless the speaker holds at least one of the capabilities. */
  require(capability: string, ...alternatives: string[]): void;

  /** Answers where the message was said. A long text is paged; no text can become a second line or a CTCP. */
  reply(text: string, options?: ReplyOptions): void;
  /** Says that the command worked, with details if there are any. */
  success(details?: string): void;
  /** Says `Error: text`, and ends any command that this one is nested in. To end this one too, throw a `CommandError`. */
  error(text: string): void;
  /** Answers as `/me` does. */
  action(text: string): void;
  notice(text: string): void;
  /** Answers the speaker alone. A command that this one is nested in then answers in private too. */
  private(text: string): void;
  /** Sends the next lines of the speaker's last long reply, or of one that `nick` got in this channel. */
  more(options?: { readonly nick?: string | undefined; readonly lines?: number | undefined }): void;

  /** Cuts a line into words and nested commands by the syntax here, or in `where`. Bad syntax throws a `CommandError`. */
  tokenize(line: string, where?: Where): Token[];
  /**
   * Runs another command as the speaker, with every check, and makes its answer this one's. A string is one word and is
   * never parsed again; an array is a nested command. Return or await the result.
   */
  run(tokens: readonly Token[], options?: { readonly network?: Network | undefined }): void | Promise<void>;
}

/** Where one command of a message runs, and where its replies go. */
export interface Frame {
  readonly exchange: Exchange;
  readonly link: Link;
  readonly channel: string | undefined;
  readonly depth: number;
  /** Collects the replies of a nested command. */
  readonly results: string[] | undefined;
}

/** Ends a command whose caller lacks a capability. */
export class Refusal extends CommandError {
  constructor(readonly capabilities: readonly string[]) {
    super(`This needs the ${capabilities.join(" or ")} capability.`);
  }
}

export function requireOneOf(capabilities: readonly string[], { exchange, channel }: Frame): void {
  const { user, runtime } = exchange;
  const needed = capabilities.map((capability) => inChannel(capability, channel));
  if (!needed.some((capability) => runtime.access.check(user, capability).allowed)) throw new Refusal(needed);
}

export class FrameChat<S extends Schema> implements ChatBasics, ChatSettings<S> {
  constructor(
    protected readonly frame: Frame,
    private readonly settings: Settings<S>,
  ) {}

  get network(): Network {
    return this.frame.link;
  }

  get origin(): Network {
    return this.frame.exchange.link;
  }

  get channel(): string | undefined {
    return this.frame.channel;
  }

  get where(): Chat["where"] {
    return { network: this.frame.link.name, channel: this.frame.channel };
  }

  get from(): Sender {
    return this.frame.exchange.message.from;
  }

  get user(): User | undefined {
    return this.frame.exchange.user;
  }

  get text(): string {
    return this.frame.exchange.message.text;
  }

  get time(): number {
    return this.frame.exchange.message.time;
  }

  get nested(): boolean {
    return this.frame.results !== undefined;
  }

  setting<Path extends SettingPath<S>>(path: Path): ValueAt<S, Path> {
    return this.settings.get(path, this.where);
  }

  can(capability: string): boolean {
    return this.frame.exchange.runtime.access.check(this.user, inChannel(capability, this.channel)).allowed;
  }

  require(...capabilities: string[]): void {
    requireOneOf(capabilities, this.frame);
  }

  reply(text: string, options: ReplyOptions = {}): void {
    const { exchange, results } = this.frame;
    // Plugins in JavaScript pass numbers too.
    if (!results) exchange.reply(String(text), options);
    else results.push(String(text));
    if (results && options.private) exchange.isPrivate = true;
  }

  success(details?: string): void {
    const text = [this.frame.exchange.phrase("success"), details].filter(Boolean).join(" ");
    if (text !== "") this.reply(text);
  }

  error(text: string): void {
    this.frame.exchange.error(text);
  }

  action(text: string): void {
    this.reply(text, { kind: "action" });
  }

  notice(text: string): void {
    this.reply(text, { kind: "notice" });
  }

  private(text: string): void {
    this.reply(text, { private: true });
  }

  more({ nick, lines = 1 }: Parameters<Chat["more"]>[0] = {}): void {
    this.frame.exchange.more(nick, lines);
  }

  tokenize(line: string, where: Where = this.where): Token[] {
    const tokens = this.frame.exchange.runtime.evaluator.tokenize(line, where);
    if (!tokens.ok) throw new CommandError(tokens.error.message);
    return tokens.value;
  }

  run(tokens: readonly Token[], { network }: Parameters<Chat["run"]>[1] = {}): void | Promise<void> {
    const { frame } = this;
    const { evaluator, networks } = frame.exchange.runtime;
    const link = network ? networks.get(network.name) : frame.link;
    if (!link) throw new CommandError(`I am not on ${network?.name}.`);
    // The channel stays even on another network, so that its rules cannot be stepped around.
    return runSteps(evaluator.evaluate(tokens, { ...frame, link, depth: frame.depth + 1 }));
  }
}
