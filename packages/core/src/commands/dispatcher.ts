import type { Token } from "@bot/wrap";
import type { Link } from "../networks/network.js";
import { Exchange, type IncomingMessage } from "../replies/exchange.js";
import type { Runtime } from "../runtime.js";
import { waitAtMost } from "../support/deadline.js";
import { runSteps, type Steps } from "../support/steps.js";
import { addressedText } from "./addressing.js";
import type { Frame } from "./chat.js";
import { FloodGuard, personOf } from "./flood.js";

// Past this, the order of a person's commands matters less than that they are answered.
const LONGEST_BLOCK_SECONDS = 10;

/** A message on its way to the listeners. */
export interface Heard {
  readonly frame: Frame;
  readonly addressed: boolean;
  readonly ignored: boolean;
  loggableText(): string;
}

/** Takes each message its one way: ignores, listeners, addressing, flood limits, tokenizer, evaluator. */
export class Dispatcher {
  readonly #flood = new FloodGuard();
  readonly #blocked = new Map<string, Promise<void>>();

  constructor(private readonly runtime: Runtime) {}

  receive(link: Link, message: IncomingMessage): void {
    const { access, settings, events } = this.runtime;
    const frameOf = (exchange: Exchange): Frame => ({
      exchange,
      link,
      channel: message.channel,
      depth: 0,
      results: undefined,
    });
    const exchange = new Exchange(this.runtime, link, message);
    const ignored = access.isIgnored(exchange.user, message.from, message.channel);
    // Answering notices is how two bots come to talk for ever.
    const addressed = message.kind === "message" ? addressedText(settings, exchange) : undefined;
    if (events.isWanted("message")) {
      // Listeners get an exchange of their own, so that an error of theirs does not end the command.
      const frame = frameOf(new Exchange(this.runtime, link, message));
      const loggableText = () => this.#loggableText(exchange, addressed);
      events.emit("message", { frame, addressed: addressed !== undefined, ignored, loggableText });
    }
    const mayBeCommand = message.kind === "message" && settings.get("reply.whenNotAddressed", exchange.where);
    const line = addressed ?? (mayBeCommand ? message.text : undefined);
    if (ignored || !line?.trim() || this.#flood.isPunished(exchange)) return;
    const work = runSteps(this.#answer(line, addressed !== undefined, frameOf(exchange)));
    if (work)
      this.runtime.activity.track(
        work.catch((error) => this.runtime.log.error("A message could not be handled.", error)),
      );
  }

  /** Makes the sender's later commands wait for this work. */
  block(exchange: Exchange, work: Promise<unknown>): void {
    const person = personOf(exchange);
    const blocked = waitAtMost(work, LONGEST_BLOCK_SECONDS, this.runtime.clock).then(() => {
      if (this.#blocked.get(person) === blocked) this.#blocked.delete(person);
    });
    this.#blocked.set(person, blocked);
  }

  *#answer(line: string, isAddressed: boolean, frame: Frame): Steps<void> {
    const { exchange } = frame;
    const { evaluator, settings, commands } = this.runtime;
    for (let wait = this.#blockOf(exchange); wait; wait = this.#blockOf(exchange)) yield wait;
    if (this.#flood.isPunished(exchange)) return;

    const tokens = evaluator.tokenize(line, exchange.where);
    const words = tokens.ok ? leadingWords(tokens.value) : line.trim().split(/\s+/);
    const found = words.length > 0 ? commands.find(words) : undefined;
    const isUnknown = found && !found.ok && found.error.kind === "unknown";
    if (isUnknown && !(isAddressed && settings.get("reply.whenNotCommand", exchange.where))) return;
    if (!found && !isAddressed) return;
    if (!this.#flood.admit(exchange, "abuse.flood.command")) return;
    if (isUnknown && !this.#flood.admit(exchange, "abuse.flood.command.invalid")) return;

    if (tokens.ok) yield* evaluator.evaluate(tokens.value, frame);
    // A syntax error may quote the line, and the line may hold a password.
    else if (found?.ok && found.value.command.isSecret(found.value.args))
      exchange.error("That has a stray quote or bracket. Put each such argument in double quotes.");
    else exchange.error(isUnknown ? found.error.message : tokens.error.message);
    exchange.commit();
  }

  #blockOf(exchange: Exchange): Promise<void> | undefined {
    return this.#blocked.size === 0 ? undefined : this.#blocked.get(personOf(exchange));
  }

  /** The line without private values, and without the arguments of a command that takes a password. */
  #loggableText({ message, where }: Exchange, addressed: string | undefined): string {
    const { evaluator, commands } = this.runtime;
    if (addressed === undefined) return this.runtime.mask(message.text);
    const tokens = evaluator.tokenize(addressed, where);
    const words = tokens.ok ? flatten(tokens.value) : addressed.split(/[\s[\]]+/);
    // Any word may start a command, as after `network command libera`.
    for (const start of words.keys()) {
      const found = commands.has(words[start] ?? "") ? commands.find(words.slice(start)) : undefined;
      if (!found?.ok || !found.value.command.isSecret(found.value.args)) continue;
      const shown = words.slice(0, words.length - found.value.args.length).join(" ");
      return this.runtime.mask(message.text.replace(addressed, () => `${shown} ********`));
    }
    return this.runtime.mask(message.text);
  }
}

function leadingWords(tokens: readonly Token[]): string[] {
  const nested = tokens.findIndex((token) => typeof token !== "string");
  return flatten(nested < 0 ? tokens : tokens.slice(0, nested));
}

function flatten(tokens: readonly Token[]): string[] {
  return tokens.flatMap((token) => (typeof token === "string" ? token : flatten(token)));
}
