import type { Result } from "bot-internal/result";

/**
 * A refusal that the user should read. Throw it from a command, at any depth, to stop with `Error: message`.
 * Any other error counts as a bug: it is logged, and the user is only told that something went wrong.
 */
export class CommandError extends Error {
  override readonly name = "CommandError";
}

/** Something wrong in one of the bot's files. */
export interface Problem {
  /** An error stops the bot, or one of its plugins, from starting; a warning does not. */
  readonly severity: "error" | "warning";
  /** Names the file and the line where there is one. */
  readonly message: string;
}

/** Why a bot cannot start: everything that is wrong, a line each. */
export class StartError extends Error {
  override readonly name = "StartError";

  constructor(readonly problems: readonly string[]) {
    super(problems.join("\n"));
  }
}

/**
 * The value of a result. A failure stops the command, and its message becomes the error reply.
 *
 * @example
 * orRefuse(plugin.settings.set("sides", sides));
 */
export function orRefuse<Value>(result: Result<Value, { readonly message: string }>): Value {
  if (result.ok) return result.value;
  throw new CommandError(result.error.message);
}
