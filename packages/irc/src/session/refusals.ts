import { explanation, type Line, printable } from "../line.js";
import { joinLines, objectTo } from "../send/format.js";
import { Timer } from "../timer.js";
import { type Context, timeOf } from "./context.js";
import type { NickKeeper } from "./nick-keeper.js";

/** How long to wait before asking again for a channel that is closed for now. */
export const JOIN_RETRY_WAIT = 60_000;

const ERROR_NUMERIC = /^([45]\d\d|696|742)$/;
const NICK_REFUSALS = new Set(["431", "432", "433", "435", "436", "437", "438", "447"]);
/** Held after a netsplit, full, or taking too many joins. */
const CLOSED_FOR_NOW = new Set(["437", "471", "480"]);
const NO_SUCH_NICK = "401";
const CANNOT_SEND = "404";
const USER_NOT_IN_CHANNEL = "441";
const BAD_CHANNEL_KEY = "475";

/** Error numerics. Servers differ in those, so they are told apart by what they are about rather than listed. */
export class Refusals {
  readonly #timer: Timer;
  readonly #toRetry = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly nickKeeper: NickKeeper,
  ) {
    this.#timer = new Timer(context.host.clock);
  }

  stop(): void {
    this.#timer.clear();
  }

  /** Passes over a line that is no error. */
  handle(line: Line): void {
    if (!ERROR_NUMERIC.test(line.command)) return;
    const { features, host } = this.context;
    const subject = line.params[line.command === USER_NOT_IN_CHANNEL ? 2 : 1] ?? "";
    if (features.isChannel(subject)) this.#aboutChannel(subject, line);
    else if (NICK_REFUSALS.has(line.command)) this.nickKeeper.refused(line);
    else if (line.command === NO_SUCH_NICK) host.log.debug(`There is no ${printable(subject)} on the network.`);
    else host.log.warn(`The server answered with error ${line.command}: ${explanation(line)}`);
  }

  #aboutChannel(subject: string, line: Line): void {
    const { emit, host, roster } = this.context;
    const reason = explanation(line);
    host.log.warn(`The server refused a request about ${printable(subject)}: ${reason}`);
    if (line.command === CANNOT_SEND) return;
    if (!roster.channel(subject)) this.#joinFailed(subject, line.command);
    emit({ type: "refused", time: timeOf(this.context, line), subject, reason });
  }

  #joinFailed(channel: string, numeric: string): void {
    const { wishes } = this.context;
    const tried = wishes.channel(channel);
    if (!tried) return;
    if (CLOSED_FOR_NOW.has(numeric)) {
      this.#toRetry.add(tried.name);
      if (!this.#timer.pending) this.#timer.set(JOIN_RETRY_WAIT, () => this.#retry());
      return;
    }
    wishes.removeChannel(channel);
    // A key that was seen or given since may be out of date where the configured one is not.
    const configuredKey = wishes.channel(channel)?.key;
    if (numeric === BAD_CHANNEL_KEY && configuredKey && configuredKey !== tried.key) this.#join(channel);
  }

  #retry(): void {
    for (const channel of this.#toRetry) this.#join(channel);
    this.#toRetry.clear();
  }

  #join(channel: string): void {
    const { features, queue, roster, wishes } = this.context;
    const wanted = wishes.channel(channel);
    if (!wanted || roster.channel(channel) || objectTo({ type: "join", channel, key: wanted.key }, features)) return;
    for (const line of joinLines([wanted], features)) queue.pushChore(line);
  }
}
