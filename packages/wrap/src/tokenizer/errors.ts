import { fail, type Result } from "bot-internal/result";

/** Why a line could not be split. The message quotes none of the line's words, so it cannot leak a password. */
export interface TokenizeError {
  /** `syntax` for a stray quote, bracket or pipe; `limit` for a line that is too long or too deeply nested. */
  readonly kind: "syntax" | "limit";
  /** What is wrong, at which character (counted from 1), and how to write what was meant. */
  readonly message: string;
  /** The index in the line of the character at fault, from 0. */
  readonly position: number;
}

type Failure = Result<never, TokenizeError>;

export function unclosedQuote(line: string, position: number): Failure {
  const mark = line.charAt(position);
  const fix = `Add a closing ${mark}, or write ${mark}\\${mark}${mark} for the mark itself.`;
  return fail({ kind: "syntax", position, message: `The ${locate(line, position)} is never closed. ${fix}` });
}

export function unclosedBracket(line: string, position: number, close: string, quotes: string): Failure {
  return stray(line, position, quotes, `is never closed. Add a ${close} to end the nested command`);
}

export function unopenedBracket(line: string, position: number, open: string, quotes: string): Failure {
  return stray(line, position, quotes, `closes nothing. Add a ${open} to start a nested command`);
}

export function emptyPipe(line: string, position: number, side: "before" | "after", quotes: string): Failure {
  return stray(line, position, quotes, `has no command ${side} it. Add one`);
}

export function tooDeep(line: string, position: number, limit: number): Failure {
  const message = `The ${locate(line, position)} nests commands more than ${limit} deep. Use fewer levels.`;
  return fail({ kind: "limit", position, message });
}

export function tooLong(line: string, limit: number): Failure {
  const message = `The command is ${line.length} characters long, and the limit is ${limit}.`;
  return fail({ kind: "limit", position: limit, message });
}

function stray(line: string, position: number, quotes: string, problem: string): Failure {
  const mark = quotes.charAt(0);
  const asText = mark ? `, or put it in quotes to use it as text: ${mark}${line[position]}${mark}` : "";
  return fail({ kind: "syntax", position, message: `The ${locate(line, position)} ${problem}${asText}.` });
}

function locate(line: string, position: number): string {
  return `${line[position]} at character ${[...line.slice(0, position)].length + 1}`;
}
