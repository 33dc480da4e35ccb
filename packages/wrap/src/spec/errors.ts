import { echo, escapeControls } from "../text/echo.js";

/** Why `parse` refused a command. */
export interface ArgumentError {
  /**
   * - `value`: an argument is wrong.
   * - `count`: an argument is missing, or there is one too many.
   * - `permission`: the caller may not do this.
   * - `private`, `public`: the command must be sent in private, or in a channel.
   * - `state`: the bot is in no position to do this, or the chat state cannot tell.
   */
  readonly kind: "value" | "count" | "permission" | "private" | "public" | "state";
  /** Whole sentences for the caller, which read well after `Error: `. */
  readonly message: string;
  /** The argument at fault: its label, or an option such as `--limit`. */
  readonly argument?: string | undefined;
  /** What would have been right, such as `a positive integer`. */
  readonly expected?: string | undefined;
  /** What came instead. Left out when the spec has a secret. */
  readonly received?: string | undefined;
  /** The capability that the caller lacks, such as `admin` or `#dev,op`. */
  readonly capability?: string | undefined;
}

/** An error before it is put into words, which most never are: `optional` and `first` drop them. */
export interface Problem extends Partial<ArgumentError> {
  readonly kind: ArgumentError["kind"];
  /** A further sentence, which may quote what came. */
  readonly reason?: string | undefined;
}

/** Puts a problem into words. In a spec with a secret, any word may be the secret in the wrong place. */
export function toError(problem: Problem, secret: boolean): ArgumentError {
  const { reason, received, ...discreet } = problem;
  if (secret) return { ...discreet, message: problem.message ?? describe(discreet) };
  const message = problem.message ?? describe(problem) + (reason ? ` ${escapeControls(reason)}` : "");
  return received === undefined ? { ...discreet, message } : { ...discreet, received, message };
}

/** The error for words that no converter took. `skipped` is why an optional argument passed over the first. */
export function leftOver(words: string, skipped: Problem | undefined, secret: boolean): ArgumentError {
  if (secret) return { kind: "count", message: "Too many arguments." };
  if (!skipped) return { kind: "count", received: words, message: `Too many arguments: ${echo(words)} is left over.` };
  const error = toError(skipped, secret);
  return skipped.kind === "value" ? { ...error, kind: "count" } : error;
}

function describe({ kind, argument = "argument", expected, received }: Problem): string {
  const name = argument.startsWith("-") ? argument : `<${argument}>`;
  if (kind === "count") return `${name} ${name === argument ? "needs a value" : "is missing"}: expected ${expected}.`;
  return `${name} must be ${expected}${received === undefined ? "" : `, not ${echo(received)}`}.`;
}
