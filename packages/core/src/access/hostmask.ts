import { foldCase } from "bot-internal/irc-case";
import type { Sender } from "../transport.js";

/** Someone's full address: `nick!ident@host`. */
export function hostmaskOf({ nick, ident, host }: Sender): string {
  return `${nick}!${ident}@${host}`;
}

/** Whether text has the form `nick!ident@host`. Wildcards are allowed. */
export function isHostmask(text: string): boolean {
  return /^[^\s!@]+![^\s@]+@\S+$/.test(text);
}

/** Whether `text` fits a pattern in which `*` is any text and `?` any character, in any IRC letter case. */
export function matchesGlob(pattern: string, text: string): boolean {
  const [glob, subject] = [foldCase(pattern), foldCase(text)];
  // Only the latest star is ever returned to, so no pattern can take exponential time.
  let star = -1;
  let retryAt = 0;
  let inGlob = 0;
  for (let at = 0; at < subject.length; ) {
    if (glob[inGlob] === "*") [star, retryAt] = [inGlob++, at];
    else if (glob[inGlob] === "?" || glob[inGlob] === subject[at]) [inGlob, at] = [inGlob + 1, at + 1];
    else if (star >= 0) [inGlob, at] = [star + 1, ++retryAt];
    else return false;
  }
  while (glob[inGlob] === "*") inGlob++;
  return inGlob === glob.length;
}

/** The parts of a hostmask that a ban keeps. `exact` keeps them all. */
export type BanmaskPart = "exact" | "nick" | "user" | "host";

/** Widens `nick!ident@host` to a mask for a ban or an ignore, such as `*!*@host`. */
export function banmaskOf(hostmask: string, parts: readonly BanmaskPart[]): string {
  const [, nick, ident, host] = /^(.*?)!(.*?)@(.*)$/.exec(hostmask) ?? [];
  if (parts.length === 0 || parts.includes("exact") || host === undefined) return hostmask;
  const keep = (part: BanmaskPart, text = "*") => (parts.includes(part) ? text : "*");
  const mask = `${keep("nick", nick)}!${keep("user", ident)}@${keep("host", host)}`;
  // Widening a typed pattern such as `ana!*@*` must not make it match everybody.
  return mask === "*!*@*" ? hostmask : mask;
}
