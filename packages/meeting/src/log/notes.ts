import { isDate } from "./calendar.js";

/** Line 2 of a recorded meeting: all that a replay needs to know and MeetBot's format has no place for. */
export interface Header {
  readonly channel: string;
  readonly network: string | null;
  readonly date: string;
  readonly timeZone: string;
  /** These two are present only where they differ from the default. */
  readonly commandRe?: string | undefined;
  readonly urlProtocols?: readonly string[] | undefined;
}

/** Something that happened besides speech, and that a replay must know of to reach the same minutes. */
export type Note =
  | { type: "header"; header: Header }
  | { type: "day"; date: string }
  | { type: "renamed"; from: string; to: string }
  | { type: "bot"; nick: string }
  | { type: "notBot"; nick: string }
  | { type: "chair"; nick: string }
  | { type: "mayEnd"; nick: string; reason: string }
  | { type: "action"; id: string; text: string }
  | { type: "gap"; since: string }
  | { type: "torn"; fragment: string }
  | { type: "closed"; reason: string };

const LOG_VERSION = 1;
const HEADER = /^Meeting log, format (\d+): (.*)$/s;

export function formatNote(note: Note): string {
  switch (note.type) {
    case "header":
      return `Meeting log, format ${LOG_VERSION}: ${JSON.stringify(note.header).replaceAll("\x7f", "\\u007f")}`;
    case "day":
      return `Day changed to ${note.date}`;
    case "renamed":
      return `${note.from} is now known as ${note.to}`;
    case "bot":
      return `${note.nick} is the meeting bot`;
    case "notBot":
      return `${note.nick} is no longer the meeting bot`;
    case "chair":
      return `${note.nick} was made a chair by an administrator`;
    case "mayEnd":
      return `${note.nick} may end the meeting: ${note.reason}`;
    case "action":
      return `Open action ${note.id}: ${note.text}`;
    case "gap":
      return `Gap: the bot was away, and may have missed lines since ${note.since}`;
    case "torn":
      return `Cut short: ${note.fragment}`;
    case "closed":
      return `Meeting closed: ${note.reason}`;
  }
}

const FORMS: readonly (readonly [RegExp, (first: string, second: string) => Note | undefined])[] = [
  [HEADER, (version, json) => (Number(version) === LOG_VERSION ? parseHeader(json) : undefined)],
  [/^Day changed to (\S+)$/, (date) => (isDate(date) ? { type: "day", date } : undefined)],
  [/^(\S+) is now known as (\S+)$/, (from, to) => ({ type: "renamed", from, to })],
  [/^(\S+) is the meeting bot$/, (nick) => ({ type: "bot", nick })],
  [/^(\S+) is no longer the meeting bot$/, (nick) => ({ type: "notBot", nick })],
  [/^(\S+) was made a chair by an administrator$/, (nick) => ({ type: "chair", nick })],
  [/^(\S+) may end the meeting: (.*)$/s, (nick, reason) => ({ type: "mayEnd", nick, reason })],
  [/^Open action (\S+): ?(.*)$/s, (id, text) => ({ type: "action", id, text })],
  [/^Gap: the bot was away, and may have missed lines since (\S+)$/, (since) => ({ type: "gap", since })],
  [/^Meeting closed: ?(.*)$/s, (reason) => ({ type: "closed", reason })],
];

/** Gives nothing for a note that has no effect, such as a torn line or a client's "has joined". */
export function parseNote(text: string): Note | undefined {
  for (const [pattern, build] of FORMS) {
    const match = pattern.exec(text);
    if (match) return build(match[1] ?? "", match[2] ?? "");
  }
  return undefined;
}

/** Whether a file is a log of our recorder, and so in UTF-8 whatever other logs are in. */
export function isRecorded(bytes: Uint8Array): boolean {
  return /^[^\n]*\n[\d:]{8} -!- Meeting log, format /.test(Buffer.from(bytes.subarray(0, 4096)).toString("latin1"));
}

/** Why a note that claims to be a header cannot be used, if it cannot. */
export function headerProblem(text: string): string | undefined {
  const version = HEADER.exec(text)?.[1];
  if (version === undefined || parseNote(text)) return undefined;
  return Number(version) === LOG_VERSION
    ? "the log's header is damaged"
    : `the log has format ${version}, and this version reads format ${LOG_VERSION}`;
}

function parseHeader(json: string): Note | undefined {
  try {
    const { channel, network = null, date, timeZone, commandRe, urlProtocols } = JSON.parse(json);
    const texts = [channel, network ?? "", date, timeZone, commandRe ?? "", ...(urlProtocols ?? [])];
    const valid = texts.every((text) => typeof text === "string") && Array.isArray(urlProtocols ?? []) && isDate(date);
    return valid
      ? { type: "header", header: { channel, network, date, timeZone, commandRe, urlProtocols } }
      : undefined;
  } catch {
    return undefined;
  }
}
