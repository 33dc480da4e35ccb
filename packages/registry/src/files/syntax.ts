import { splitName } from "../names.js";

/**
 * The syntax of a file.
 * - `conf`: `name: value` lines with backslash escapes, as Supybot and Limnoria write them.
 * - `ini`: `[section]` and `key = value`, as Willie and Sopel write them.
 * - `flat-ini`: `key = value` without sections, with `; comments` and `%(key)s`, as Sibyl writes them.
 */
export type FileFormat = "conf" | "ini" | "flat-ini";

/** One key and its value, as a file spells them. */
export interface Entry {
  readonly parts: readonly string[];
  /** The value, less the file's own escapes and the spaces around it. */
  readonly text: string;
  /** The value with its spaces, where the line is one on which they may be meant. */
  readonly padded?: string | undefined;
  readonly line: number;
  readonly lastLine: number;
  /** What stands before and after the value, to be kept when the value is replaced. */
  readonly lead: string;
  readonly trail: string;
  /** The keys whose values `%(key)s` has put into this one. */
  readonly borrows?: readonly (readonly string[])[] | undefined;
  /** The later lines of the value that look like keys of their own. */
  readonly swallowed?: readonly Swallowed[] | undefined;
}

export interface Swallowed {
  readonly parts: readonly string[];
  readonly line: number;
  /** Whether it is laid out as a long value that was wrapped on purpose. */
  readonly wrapped?: boolean;
}

export interface Remark {
  readonly line: number;
  readonly key?: string | undefined;
  readonly reason: string;
}

export interface Parsed {
  readonly entries: Entry[];
  readonly faults: Remark[];
  readonly warnings: Remark[];
  /** Each `[section]`, with the line of its header or last value. What precedes the first one has the name "". */
  readonly sections: { readonly name: string; end: number }[];
}

export interface Syntax {
  readonly hasSections: boolean;
  read(lines: readonly string[]): Parsed;
  /** The start of a line, up to its value. */
  lead(parts: readonly string[]): string;
  /** A value as it must be written after `lead` to be read again. */
  encode(text: string, lead: string, keepsSpaces: boolean): string;
}

/** The key that a broken line seems to have. A lone word is not repeated: it could be a password gone astray. */
export function guessKey(line: string): string | undefined {
  return /^([\w.#\\-]{1,200})[\s=:]/.exec(line.trim())?.[1];
}

/** The key that a continuation line would have if it stood alone. */
export function keyWithin(line: string): readonly string[] | undefined {
  const end = findSeparator(line, "=:");
  const key = line.slice(0, Math.max(end, 0)).trim();
  return /^\S+$/.test(key) && !line.startsWith("://", end) ? splitName(key) : undefined;
}

/** The index of the first of `marks` that has no backslash before it, and is not the `:` that starts a network. */
export function findSeparator(line: string, marks: string): number {
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    if (char === "\\") at++;
    else if (char === "." && line[at + 1] === ":" && /\S/.test(line.charAt(at + 2))) at++;
    else if (marks.includes(char)) return at;
  }
  return -1;
}
