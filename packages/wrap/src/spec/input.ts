import type { ChatState } from "../chat-state.js";
import type { Problem } from "./errors.js";

/** What a rule returns in place of a value. It is registered, so that the ESM and CJS builds agree on it. */
export const REFUSED: unique symbol = Symbol.for("@bot/wrap/refused");
export type Refused = typeof REFUSED;

/** What the command's channel is after a list whose items found different ones. */
export const SEVERAL: unique symbol = Symbol.for("@bot/wrap/several");
type Settled = string | typeof SEVERAL | undefined;

/** A place in the input to go back to. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly channel: Settled;
}

const NO_PROBLEM: Problem = { kind: "state" };

/** The words of one call that are still unread. They are never changed, so going back costs nothing. */
export class Input {
  /** Whether words are taken from the end. */
  backwards = false;
  /** The channel that the command is about, once a converter has settled it. */
  channel: Settled = undefined;
  /** Why the last refusal came. */
  problem = NO_PROBLEM;
  /** By context, the places from which it was refused, and why. See `Trail`. */
  deadEnds: Map<object, Map<string, Problem>> | undefined = undefined;
  private start = 0;
  private end: number;
  private skipped: { readonly problem: Problem; readonly remaining: number } | undefined = undefined;

  constructor(
    private readonly words: readonly string[],
    readonly chat: ChatState,
    readonly secret: boolean,
  ) {
    this.end = words.length;
  }

  get remaining(): number {
    return this.end - this.start;
  }

  /** The next word, or one `offset` words further on. */
  peek(offset = 0): string | undefined {
    if (offset >= this.end - this.start) return undefined;
    return this.words[this.backwards ? this.end - 1 - offset : this.start + offset];
  }

  /** All that is unread as one string, in the order of reading. */
  join(): string {
    let text = this.peek() ?? "";
    for (let offset = 1; offset < this.remaining; offset++) text += ` ${this.peek(offset)}`;
    return text;
  }

  /** The next `count` words as one string, in the order they were typed. */
  phrase(count: number): string {
    const start = this.backwards ? this.end - count : this.start;
    return this.words.slice(start, start + count).join(" ");
  }

  advance(count = 1): void {
    if (this.backwards) this.end -= count;
    else this.start += count;
  }

  mark(): Mark {
    return { start: this.start, end: this.end, channel: this.channel };
  }

  restore(mark: Mark): void {
    this.start = mark.start;
    this.end = mark.end;
    this.channel = mark.channel;
  }

  /** An input that holds `word` alone, for the same chat and channel. */
  only(word: string): Input {
    const inner = new Input([word], this.chat, this.secret);
    inner.channel = this.channel;
    return inner;
  }

  refuse(problem: Problem): Refused {
    this.problem = problem;
    return REFUSED;
  }

  missing(expected: string): Refused {
    return this.refuse({ kind: "count", expected });
  }

  invalid(expected: string, received: string, reason?: string): Refused {
    return this.refuse({ kind: "value", expected, received, reason });
  }

  /** Goes on without the argument that was just refused, and keeps the problem in case the word is left over. */
  skip(label: string): void {
    const problem = { ...this.problem, argument: this.problem.argument ?? label };
    if (!this.skippedHere) this.skipped = { problem, remaining: this.remaining };
  }

  /** Why an optional argument passed over the next word, if one did. */
  get skippedHere(): Problem | undefined {
    return this.skipped?.remaining === this.remaining ? this.skipped.problem : undefined;
  }
}
