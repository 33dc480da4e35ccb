import { isClientEvent } from "./events.js";
import { type LogLine, withoutStatus } from "./line.js";
import { formatNote } from "./notes.js";

/** What follows the stamp. An `event` is a join, a part, a notice or the like: understood, and nobody's speech. */
export type Body = Omit<LogLine, "time"> | "event" | OwnRenaming;

/** The log's owner took a new nick. Clients leave out the former one. */
interface OwnRenaming {
  readonly kind: "ownRenaming";
  readonly nick: string;
}

const NICK = String.raw`[\p{L}\p{N}_\[\]\\${"`"}^{}|][\p{L}\p{M}\p{N}_\[\]\\${"`"}^{}|./-]{0,63}`;
const BRACKETED = /^< {0,20}([^\s<>]{1,255}) {0,20}>(?:[\s:]|$)/;
const IN_MARKDOWN = /^(?:`<([^\s<>]{1,255})>`|\\?(?:<|&lt;) ?([^\s<>]{1,255}?)(?:\\?>|&gt;))(?:\s|$)/;
const IN_BOLD = /^\*\*(\\?<[^\s<>]{1,255}>|&lt;[^\s<>]{1,255}?&gt;)\*\*/;
const DISPLAY_NAME = /^<([^\s<>][^<>\t]{0,62}[^\s<>])>(?:\s|$)/;
const ACTION = /^(?:\*|-\*-|—|•)\s+(\S+)\s*/;
const EVENT = /^(?:-!-|<->|\*\*\*|-->|<--|--|=!=|===?|[→←⇐⇒↔ⓘ]|(?:-\S{1,255}-|>\S{1,255}<)(?=\s))\s*/;
// irssi lists who is in a channel on joining it.
const NAMES = /^\[(?:Users [#&]\S*|[ @+%~&]\S+ *)\](?:$| \[)/;
const RENAMED = /^(\S+) (?:is now known as|changed nick to|→) (\S+?)\.?$/;
const OWNER_RENAMED = /^You(?:'re| are) now known as (\S+?)\.?$/;
// Konversation's column of nicks names the kind of an event.
const NAMED_EVENT = /^(?:Nick|Join|Part|Quit|Mode|Topic|Kick)\t/;

/** Reads what clients agree on: `<nick> text`, `* nick text`, and events behind a marker. */
export function readMarked(rest: string): Body | undefined {
  const speech = BRACKETED.exec(rest);
  // Some loggers give a /me to the nick "*". Quassel marks a change of nick with "<->".
  if (speech?.[1] === "*") return readMarked(`* ${rest.slice(speech[0].length)}`);
  if (speech && speech[1] !== "-") return said(speech[1], rest.slice(speech[0].length));
  const unbolded = rest.replace(IN_BOLD, "$1");
  const escaped = speech ? undefined : IN_MARKDOWN.exec(unbolded);
  if (escaped) return said(escaped[1] ?? escaped[2], fromMarkdown(unbolded.slice(escaped[0].length)));
  if (NAMES.test(rest)) return "event";
  const action = ACTION.exec(rest);
  const event = action ? undefined : (EVENT.exec(rest) ?? NAMED_EVENT.exec(rest));
  if (event) return renaming(rest.slice(event[0].length)) ?? "event";
  // Textual and Pidgin put no marker before an event.
  if (!action) return rest.includes(" now known as ") && /^[^\s:]+ /.test(rest) ? renaming(rest) : undefined;
  const nick = withoutStatus(action[1] ?? "");
  const text = rest.slice(action[0].length);
  if (!nick) return "event";
  const renamed = renaming(`${nick} ${text}`);
  if (renamed) return renamed;
  // Textual puts a colon after the nick.
  return isClientEvent(nick, text) ? "event" : { kind: "action", nick: nick.replace(/(?<=.):$/, ""), text };
}

/** Reads `<Ana Lee> text`, from a chat with display names. Without a stamp before it, this could be HTML. */
export function readNamed(rest: string): Body | undefined {
  const speech = DISPLAY_NAME.exec(rest);
  return speech ? said(speech[1], rest.slice(speech[0].length)) : undefined;
}

/** Makes a reader for `nick<tab>text`, as WeeChat has it, and `nick: text`. Prose can look like these. */
export function bareReader(): (rest: string) => Body | undefined {
  const bare = new RegExp(String.raw`^[@+%~&!]?(${NICK})(?:\t|:(?:\s|$))`, "u");
  return (rest) => {
    const match = bare.exec(rest);
    return match ? said(match[1], rest.slice(match[0].length)) : undefined;
  };
}

export function isOwnRenaming(text: string): boolean {
  return OWNER_RENAMED.test(text);
}

/** Reads `=== ana is now known as ana_`, which Ubuntu's logs have without a stamp. */
export function readUnstampedRenaming(line: string): Body | undefined {
  return line.startsWith("=== ") ? renaming(line.slice(4)) : undefined;
}

function said(written = "", text: string): Body {
  // irssi writes "ana:#dev" in a window that shows more than one channel.
  const nick = withoutStatus(written).replace(/:[@+]?#.*/, "");
  return { kind: "speech", nick: nick || written, text: text.trim() };
}

function renaming(text: string): Body | undefined {
  const own = OWNER_RENAMED.exec(text)?.[1];
  if (own) return { kind: "ownRenaming", nick: own };
  const [, from, to] = RENAMED.exec(text) ?? [];
  if (!from || !to) return undefined;
  return { kind: "note", nick: "", text: formatNote({ type: "renamed", from: withoutStatus(from), to }) };
}

function fromMarkdown(text: string): string {
  return text.replace(/\[(\w{2,8}:[^\s[\]]{1,2000})\]\(\1\)/g, "$1").replace(/\\([#*_`<>[\]])/g, "$1");
}
