/// <reference path="./irc-framework.d.ts" />
// The parser alone: irc-framework's entry loads twice as many modules, for a client whose every part we would override.
import parse from "irc-framework/src/irclineparser.js";

/** A line from the server. Parts that it lacks are empty. */
export interface Line {
  readonly tags: Readonly<Record<string, string | undefined>>;
  /** The source as written: a server's name, or `nick!ident@hostname`. */
  readonly prefix: string;
  readonly nick: string;
  readonly ident: string;
  readonly hostname: string;
  /** In capitals. */
  readonly command: string;
  readonly params: readonly string[];
}

export const parseLine: (text: string) => Line = parse;

/** When the server says that the line was sent. */
export function serverTime(line: Line): number | undefined {
  const time = line.tags.time === undefined ? Number.NaN : Date.parse(line.tags.time);
  return Number.isNaN(time) ? undefined : time;
}

/** The explanation at the end of a numeric or an ERROR. */
export function explanation(line: Line): string {
  return printable(line.params.at(-1) ?? "");
}

/** Makes someone else's words fit for a log: short, and free of control characters. */
export function printable(text: string): string {
  return text.slice(0, 300).replace(/[\x00-\x1f\x7f-\x9f]/g, "?");
}
