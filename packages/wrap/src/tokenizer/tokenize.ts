import { ok, type Result } from "bot-internal/result";
import { LIMITS } from "../limits.js";
import {
  emptyPipe,
  type TokenizeError,
  tooDeep,
  tooLong,
  unclosedBracket,
  unclosedQuote,
  unopenedBracket,
} from "./errors.js";
import { closingQuote, unescapeQuoted } from "./quoting.js";

/** A word, or a nested command as a list of tokens. */
export type Token = string | Token[];

/** The syntax that {@link tokenize} reads. */
export interface TokenizeOptions {
  /** The pair that encloses a nested command, or `""` for no nesting. Default: `"[]"`. */
  readonly brackets?: "[]" | "<>" | "{}" | "()" | "" | undefined;
  /** Whether `a | b` means `b [a]`. Default: false. */
  readonly pipeSyntax?: boolean | undefined;
  /** The punctuation marks that can each enclose a word, such as `"'`. Default: `"` alone. */
  readonly quotes?: string | undefined;
  /** The longest line to read. Default: 131,072. */
  readonly maxLength?: number | undefined;
  /** How deep brackets and pipes together may nest. Default: 100. */
  readonly maxDepth?: number | undefined;
}

/** A command that is still being read. */
interface Command {
  readonly parent: Command | undefined;
  /** Where its bracket opened. */
  readonly start: number;
  /** How many brackets enclose it. */
  readonly depth: number;
  tokens: Token[];
  /** How many levels are nested in `tokens`. */
  height: number;
  /** What came before its last pipe, which becomes its last argument. */
  piped: { readonly tokens: Token[]; readonly height: number; readonly position: number } | undefined;
}

const PIPE = 0x7c;
const NONE = -1;

/**
 * Splits a line into words and nested commands. A quote counts only at the start of a word, and escapes only inside
 * quotes, so `it's`, `5"` and `C:\tmp` need no care.
 *
 * @example
 * tokenize('say "two words" [ping]'); // { ok: true, value: ["say", "two words", ["ping"]] }
 */
export function tokenize(line: string, options: TokenizeOptions = {}): Result<Token[], TokenizeError> {
  const { brackets = "[]", quotes = '"', maxLength = LIMITS.lineLength, maxDepth = LIMITS.depth } = options;
  if (line.length > maxLength) return tooLong(line, maxLength);
  const open = brackets ? brackets.charCodeAt(0) : NONE;
  const close = brackets ? brackets.charCodeAt(1) : NONE;
  const pipe = options.pipeSyntax ? PIPE : NONE;

  let command = begin(undefined, 0);
  for (let at = 0; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (isBlank(code)) continue;
    if (code === open) {
      command = begin(command, at);
      if (command.depth > maxDepth) return tooDeep(line, at, maxDepth);
    } else if (code === close) {
      const { parent } = command;
      if (!parent) return unopenedBracket(line, at, brackets.charAt(0), quotes);
      if (command.piped && !finishPipe(command)) return emptyPipe(line, command.piped.position, "after", quotes);
      nest(parent, command);
      command = parent;
    } else if (code === pipe) {
      if (command.tokens.length === 0) return emptyPipe(line, at, "before", quotes);
      startPipe(command, at);
      if (command.depth + (command.piped?.height ?? 0) >= maxDepth) return tooDeep(line, at, maxDepth);
    } else if (isOneOf(code, quotes)) {
      const end = closingQuote(line, at);
      if (end < 0) return unclosedQuote(line, at);
      command.tokens.push(unescapeQuoted(line.slice(at + 1, end), line.charAt(at)));
      at = end;
    } else {
      const end = endOfWord(line, at, open, close, pipe);
      command.tokens.push(line.slice(at, end));
      at = end - 1;
    }
  }
  if (command.parent) return unclosedBracket(line, command.start, brackets.charAt(1), quotes);
  if (command.piped && !finishPipe(command)) return emptyPipe(line, command.piped.position, "after", quotes);
  return ok(command.tokens);
}

function begin(parent: Command | undefined, start: number): Command {
  return { parent, start, depth: parent ? parent.depth + 1 : 0, tokens: [], height: 0, piped: undefined };
}

function nest(outer: Command, inner: Pick<Command, "tokens" | "height">): void {
  outer.tokens.push(inner.tokens);
  outer.height = Math.max(outer.height, inner.height + 1);
}

function startPipe(command: Command, position: number): void {
  finishPipe(command);
  command.piped = { tokens: command.tokens, height: command.height, position };
  command.tokens = [];
  command.height = 0;
}

/** Hands what was piped to the command after the pipe. False if there is no such command. */
function finishPipe(command: Command): boolean {
  if (command.tokens.length === 0) return false;
  if (command.piped) nest(command, command.piped);
  return true;
}

function endOfWord(line: string, start: number, open: number, close: number, pipe: number): number {
  for (let at = start + 1; at < line.length; at++) {
    const code = line.charCodeAt(at);
    if (isBlank(code) || code === open || code === close || code === pipe) return at;
  }
  return line.length;
}

// Other control characters are IRC formatting, and other spaces (such as U+3000) are part of a word.
function isBlank(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x09 || code === 0x0a || code === 0x0d || code === 0);
}

function isOneOf(code: number, chars: string): boolean {
  for (let index = 0; index < chars.length; index++) if (chars.charCodeAt(index) === code) return true;
  return false;
}
