import { type LogLine, withoutStatus } from "./line.js";

/** What follows the stamp. An `event` is a join, a part, a notice or the like: understood, and nobody's speech. */
export type Body = Omit<LogLine, "time"> | "event";

const NICK = String.raw`[\p{L}\p{N}_\[\]\\${"`"}^{}|][\p{L}\p{M}\p{N}_\[\]\\${"`"}^{}|./-]{0,63}`;
const BRACKETED = /^< {0,20}([^\s<>]{1,255}) {0,20}>(?:[\s:]|$)/;
const IN_MARKDOWN = /^(?:`<([^\s<>]{1,255})>`|\\?(?:<|&lt;) ?([^\s<>]{1,255}?)(?:\\>|&gt;))(?:\s|$)/;
const ACTION = /^(?:\*|—|•)\s+(\S+)\s*/;
const EVENT = /^(?:-!-|\*\*\*|-->|<--|--|=!=|===?|[→←⇐⇒↔ⓘ]|-\S{1,255}-(?=\s))\s*/;
const RENAMED = /^(\S+) (?:is now known as|changed nick to|→) (\S+)$/;
// Some clients write these as they write a /me.
const WITH_HOST = /^(?:[([][^\s@]*@[^)\]]*[)\]] (?:has )?(?:joined|left|quit)\b)/;
const LIKE_AN_EVENT =
  /^(?:has (?:joined|left) [#&]|has (?:joined|left|quit)(?:$| \(| IRC)|(?:joined|left) the channel|sets (?:mode|ban)\b|(?:has changed|changes) (?:the )?topic\b|(?:gives|removes) (?:voice|channel \S+ status) )/;

/** Reads what clients agree on: `<nick> text`, `* nick text`, and events behind a marker. */
export function readMarked(rest: string): Body | undefined {
  const speech = BRACKETED.exec(rest);
  // Some loggers give a /me to the nick "*".
  if (speech?.[1] === "*") return readMarked(`* ${rest.slice(speech[0].length)}`);
  if (speech) return said(speech[1], rest.slice(speech[0].length));
  const escaped = IN_MARKDOWN.exec(rest);
  if (escaped) return said(escaped[1] ?? escaped[2], fromMarkdown(rest.slice(escaped[0].length)));
  const event = EVENT.exec(rest);
  if (event) return renaming(rest.slice(event[0].length)) ?? "event";
  const action = ACTION.exec(rest);
  if (!action) return undefined;
  const nick = withoutStatus(action[1] ?? "");
  const text = rest.slice(action[0].length);
  // HexChat starts every status line with a star and a tab.
  const status =
    rest[1] === "\t" && /^(?:Now talking on|Topic for|You are now known|Disconnected) /.test(rest.slice(2));
  if (status || !nick || isHostEvent(text) || LIKE_AN_EVENT.test(text)) return "event";
  return renaming(`${nick} ${text}`) ?? { kind: "action", nick, text };
}

/** Whether the text of a seeming /me is a join or a part, with the host that no person would type. */
export function isHostEvent(text: string): boolean {
  return WITH_HOST.test(text);
}

/** Makes a reader for `nick<tab>text`, as WeeChat has it, and `nick: text`. Prose can look like these. */
export function bareReader(): (rest: string) => Body | undefined {
  const bare = new RegExp(String.raw`^[@+%~&!]?(${NICK})(?:\t|:(?:\s|$))`, "u");
  return (rest) => {
    const match = bare.exec(rest);
    return match ? said(match[1], rest.slice(match[0].length)) : undefined;
  };
}

function said(nick = "", text: string): Body {
  return { kind: "speech", nick: withoutStatus(nick) || nick, text: text.trim() };
}

function renaming(text: string): Body | undefined {
  const [, from, to] = RENAMED.exec(text) ?? [];
  return from && to ? { kind: "note", nick: "", text: `${withoutStatus(from)} is now known as ${to}` } : undefined;
}

function fromMarkdown(text: string): string {
  return text.replace(/\[(\w{2,8}:[^\s[\]]{1,2000})\]\(\1\)/g, "$1").replace(/\\([#*_`<>[\]])/g, "$1");
}
