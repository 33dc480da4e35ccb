/** One thing that is wrong with a configuration. It never holds a private value. */
export interface Problem {
  /** The whole story in one line: where, what was expected and what came. */
  readonly message: string;
  /** The full name of the setting, if the problem belongs to one. */
  readonly key?: string | undefined;
  readonly file?: string | undefined;
  /** Counts from 1. */
  readonly line?: number | undefined;
}

const MOST_PROBLEMS_IN_A_MESSAGE = 100;

/** Why a load, a save or a change failed. The message has a line for each problem. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
  readonly problems: readonly Problem[];
  /** The warnings of a load that failed. One may explain a problem, so the message ends with them. */
  readonly warnings: readonly Problem[];

  constructor(problems: readonly Problem[], warnings: readonly Problem[] = []) {
    super([...linesOf(problems, ""), ...linesOf(warnings, "warning: ")].join("\n"));
    this.problems = problems;
    this.warnings = warnings;
  }
}

function linesOf(problems: readonly Problem[], label: string): string[] {
  const lines = problems.slice(0, MOST_PROBLEMS_IN_A_MESSAGE).map(({ message }) => label + message);
  return problems.length > lines.length ? [...lines, `... and ${problems.length - lines.length} more`] : lines;
}

/** What stands in for a private value. Its length says nothing about the value's. */
export const MASK = "********";

export function problem(reason: string, place: Omit<Problem, "message"> = {}): Problem {
  const position = place.file && place.line ? `${place.file}:${place.line}` : place.file;
  return { ...place, message: [position, place.key, reason].filter(Boolean).join(": ") };
}

export function refuse(reason: string, place?: Omit<Problem, "message">): { ok: false; error: ConfigError } {
  return { ok: false, error: new ConfigError([problem(reason, place)]) };
}

/** Quotes input for a message: on one line, and cut short. */
export function cite(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function either(choices: readonly string[]): string {
  return choices.length < 2 ? choices.join("") : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}
