/** One word of the command line, such as `replay`. Each lives in `commands/` and is loaded only when it is run. */
export interface Command {
  /** What `--help` prints: usage, options and examples. */
  readonly help: string;
  /** Runs with the arguments after the command's name, and gives the exit code. */
  run(args: string[]): Promise<number> | number;
}

/** A failure that the user can mend. It is shown as one message, with no stack trace, and the exit code is 1. */
export class UserError extends Error {}

/** A wrong command line. It is shown with a pointer to `--help`, and the exit code is 2. */
export class UsageError extends UserError {}
