import type { Where } from "@bot/registry";
import { type ArgumentError, type Token, tokenize } from "@bot/wrap";
import { describeError } from "bot-internal/errors";
import { CommandError } from "../errors.js";
import type { Exchange } from "../replies/exchange.js";
import type { Runtime } from "../runtime.js";
import { DeadlineError, withDeadline } from "../support/deadline.js";
import { isPromise, type Steps } from "../support/steps.js";
import { type Frame, Refusal, requireOneOf } from "./chat.js";
import { FrameState } from "./chat-state.js";
import type { Entry } from "./table.js";

// Aliases that each call several others multiply, so depth alone does not bound the work.
const MOST_COMMANDS_IN_A_MESSAGE = 500;
const DEEPEST_NESTING = 100;

/** Runs a command and those nested in it: look-up, capabilities, converters, handler. */
export class Evaluator {
  constructor(
    private readonly runtime: Runtime,
    /** Makes the sender's later commands wait for this work. */
    private readonly block: (exchange: Exchange, work: Promise<unknown>) => void,
  ) {}

  tokenize(line: string, where: Where): ReturnType<typeof tokenize> {
    const { settings } = this.runtime;
    const nests = settings.get("commands.nested");
    return tokenize(line, {
      brackets: nests ? settings.get("commands.nested.brackets", where) : "",
      pipeSyntax: nests && settings.get("commands.nested.pipeSyntax", where),
      quotes: settings.get("commands.quotes", where),
    });
  }

  /** Every failure is reported to the asker, and ends the whole message. */
  *evaluate(tokens: readonly Token[], frame: Frame): Steps<void> {
    const { exchange } = frame;
    let command: Entry | undefined;
    try {
      this.#checkLimits(frame);
      const words = yield* this.#expand(tokens, frame);
      if (exchange.hasFailed || words.length === 0) return;
      const found = this.runtime.commands.find(words);
      if (!found.ok && found.error.kind === "unknown" && this.#keepAsText(words, frame)) return;
      if (!found.ok) throw new CommandError(found.error.message);
      command = found.value.command;
      this.#checkCapabilities(command, frame);
      const parsed = command.parser.parse(found.value.args, new FrameState(frame));
      if (!parsed.ok) throw this.#toError(parsed.error, command, exchange);
      const work = command.run(parsed.value, frame);
      if (!isPromise(work)) return;
      const timed = withDeadline(work, this.runtime.settings.get("commands.timeout"), this.runtime.clock);
      if (command.blocking) this.block(exchange, timed);
      yield timed;
    } catch (error) {
      this.report(error, exchange, command ? `The command ${command.plugin} ${command.name}` : "A command");
    }
  }

  report(error: unknown, exchange: Exchange, subject: string): void {
    const { settings, log } = this.runtime;
    if (error instanceof Refusal) exchange.refuse(error.capabilities);
    else if (error instanceof CommandError) exchange.error(error.message);
    else if (error instanceof DeadlineError) {
      log.error(`${subject} did not finish: ${error.message}.`);
      exchange.error(`I stopped waiting for that command: ${error.message}.`);
    } else {
      log.error(`${subject} failed.`, error);
      const isDetailed = settings.get("reply.error.detailed") && error instanceof Error;
      exchange.error(isDetailed ? this.runtime.mask(describeError(error)) : exchange.phrase("error"));
    }
  }

  /** Replaces each nested command by its result, which is one word and is not parsed again. */
  *#expand(tokens: readonly Token[], frame: Frame): Steps<string[]> {
    const words: string[] = [];
    let room = this.runtime.settings.get("reply.maximumLength");
    for (const token of tokens) {
      if (typeof token === "string") {
        words.push(token);
        continue;
      }
      const results: string[] = [];
      yield* this.evaluate(token, { ...frame, depth: frame.depth + 1, results });
      if (frame.exchange.hasFailed) break;
      const result = results.join(" ").slice(0, room);
      room -= result.length;
      if (results.length > 0) words.push(result);
    }
    return words;
  }

  /** Where unknown commands get no error, `echo see [1]` means its brackets. */
  #keepAsText(words: readonly string[], { exchange: { where }, results }: Frame): boolean {
    const { settings } = this.runtime;
    if (!results || settings.get("reply.whenNotCommand", where)) return false;
    const [open = "", close = ""] = settings.get("commands.nested.brackets", where);
    results.push(open + words.join(" ") + close);
    return true;
  }

  #checkLimits({ exchange, depth }: Frame): void {
    const deepest = Math.min(this.runtime.settings.get("commands.nested.maximum"), DEEPEST_NESTING);
    if (depth > deepest) throw new CommandError(`Commands and aliases can nest only ${deepest} deep.`);
    if (++exchange.commandsRun > MOST_COMMANDS_IN_A_MESSAGE) {
      throw new CommandError(`One message can run only ${MOST_COMMANDS_IN_A_MESSAGE} commands.`);
    }
  }

  #checkCapabilities(command: Entry, frame: Frame): void {
    const { exchange, channel } = frame;
    const { user } = exchange;
    const holds = (capability: string) => this.runtime.access.check(user, capability).allowed;
    for (const name of command.impliedCapabilities) {
      if (!holds(name)) throw new Refusal([name]);
      if (channel !== undefined && !holds(`${channel},${name}`)) throw new Refusal([`${channel},${name}`]);
    }
    if (command.capabilities.length > 0) requireOneOf(command.capabilities, frame);
  }

  #toError({ kind, message, capability }: ArgumentError, command: Entry, exchange: Exchange): CommandError {
    if (kind === "permission") return capability ? new Refusal([capability]) : new CommandError(message);
    if (kind === "private") return new CommandError(exchange.phrase("requiresPrivacy"));
    if (kind !== "value" && kind !== "count") return new CommandError(message);
    return new CommandError(`${message} Usage: ${command.name} ${command.usage}`.trimEnd());
  }
}
