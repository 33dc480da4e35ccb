import { describeError } from "bot-internal/errors";
import { load } from "../lazy.js";
import { defaultSettings } from "../options.js";

/** A line that has the form of a command. */
export interface Invocation {
  /** In lower case. */
  readonly name: string;
  readonly text: string;
}

export type CommandParser = (line: string) => Invocation | undefined;

/** Makes the parser for a `commandRe`. Throws if it is no pattern with two groups. */
export function commandParser(source: string): CommandParser {
  if (source === defaultSettings.commandRe) return parseUsual;
  const pattern = compile(source);
  return (line) => {
    const matcher = pattern.matcher(line);
    if (!matcher.lookingAt()) return undefined;
    const name = matcher.group(1) ?? "";
    const text = matcher.group(2) ?? "";
    return { name: name.toLowerCase(), text: (matcher.end(1) === matcher.start(2) ? unglue(text) : text).trim() };
  };
}

function parseUsual(line: string): Invocation | undefined {
  if (line.charCodeAt(0) !== 0x23) return undefined;
  const head = /^#\w+/.exec(line)?.[0];
  if (!head) return undefined;
  return { name: head.slice(1).toLowerCase(), text: unglue(line.slice(head.length)).trim() };
}

/** Drops the colon of `#info: x`. */
function unglue(text: string): string {
  return text.replace(/^[:,;.!?=：，、。–—-]+/, "");
}

// The pattern may come from a channel's operator or a log's header, so it runs on an engine that cannot hang.
function compile(source: string) {
  const expected = "expected a regular expression with two groups, the command's name and its text";
  try {
    const pattern = load("re2js").RE2JS.compile(source);
    if (pattern.groupCount() >= 2) return pattern;
  } catch (error) {
    throw new Error(`${expected}, got "${source}" (${describeError(error)})`);
  }
  throw new Error(`${expected}, got "${source}"`);
}
