import { explanation, type Line, printable } from "../line.js";
import { fits, isName } from "../send/text.js";
import { Timer } from "../timer.js";
import { type Context, timeOf } from "./context.js";

/** How often to ask for the wanted nick while its holder is out of sight. */
export const REGAIN_INTERVAL = 60_000;
const NUMBERED_NICKS = 20;
const ERRONEOUS_NICK = "432";

/** Finds a free nick while registering, and gets the wanted one back afterwards. */
export class NickKeeper {
  readonly #timer: Timer;
  #candidates: string[] = [];
  #registered = false;
  /** The nick that the bot has asked for by name and has had no answer about. */
  #requested: string | undefined;
  #forbidden: string | undefined;

  constructor(private readonly context: Context) {
    this.#timer = new Timer(context.host.clock);
  }

  start(): void {
    const { nick } = this.context.wishes;
    const alternates = this.context.host.options().alternateNicks.map((pattern) => pattern.split("%s").join(nick));
    // Short and plain, so that even a server that allows nine characters takes them.
    const stem = /[A-Za-z]\w{0,6}/.exec(nick)?.[0] ?? "bot";
    const numbered = Array.from({ length: NUMBERED_NICKS }, (_, index) => `${stem}${index + 1}`);
    this.#candidates = [...new Set([nick, ...alternates, ...numbered])].filter(canSend);
    this.#tryNext();
  }

  stop(): void {
    this.#timer.clear();
  }

  welcomed(): void {
    this.#registered = true;
    this.#regainLater();
  }

  requested(nick: string): void {
    this.#requested = nick;
  }

  /** Someone, perhaps the bot, has quit or has changed to `newNick`. */
  released(nick: string, newNick?: string): void {
    const { features, roster, wishes } = this.context;
    if (newNick === undefined || !roster.isSelf(newNick)) {
      if (features.same(nick, this.#shortened(wishes.nick))) this.#regain();
    } else if (this.#requested !== undefined && features.same(newNick, this.#shortened(this.#requested))) {
      wishes.chooseNick(newNick);
      this.#requested = undefined;
    }
  }

  refused(line: Line): void {
    const { features, host } = this.context;
    const nick = line.params[1] ?? "";
    const reason = explanation(line);
    if (!this.#registered) {
      host.log.warn(`Cannot use the nick ${printable(nick)}: ${reason}`);
      this.#tryNext();
    } else if (this.#requested !== undefined && this.#concernsRequest(nick, this.#requested)) {
      const subject = this.#requested;
      this.#requested = undefined;
      this.context.emit({ type: "refused", time: timeOf(this.context, line), subject, reason });
    }
    if (line.command === ERRONEOUS_NICK && features.same(nick, this.context.wishes.nick)) this.#forbidden = nick;
  }

  // Servers shorten or mask a nick that they refuse, so any refusal counts but that of an attempt to regain.
  #concernsRequest(refused: string, requested: string): boolean {
    const { features, wishes } = this.context;
    return features.same(refused, requested) || !features.same(refused, wishes.nick);
  }

  #tryNext(): void {
    const nick = this.#candidates.shift();
    if (nick === undefined) this.context.link.close("the server refused every nick");
    else this.context.link.write(`NICK ${nick}`);
  }

  #regainLater(): void {
    this.#timer.set(REGAIN_INTERVAL, () => {
      this.#regain();
      this.#regainLater();
    });
  }

  #regain(): void {
    const { queue, roster, wishes } = this.context;
    const nick = this.#shortened(wishes.nick);
    // There is no use in asking while the nick is seen to be held, by the bot or by another.
    if (!roster.user(nick) && wishes.nick !== this.#forbidden && canSend(nick)) queue.pushChore(`NICK ${nick}`);
  }

  #shortened(nick: string): string {
    return nick.slice(0, this.context.features.nickLength);
  }
}

function canSend(nick: string): boolean {
  return isName(nick) && fits(`NICK ${nick}`);
}
