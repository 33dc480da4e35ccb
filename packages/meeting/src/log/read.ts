import { type Body, bareReader, isOwnRenaming, readMarked, readNamed, readUnstampedRenaming } from "./dialects.js";
import { type LogLine, stripCodes, withoutStatus } from "./line.js";
import { Lines } from "./lines.js";
import { formatNote, parseNote } from "./notes.js";
import { formerNick } from "./own-nick.js";
import { bannerDate, stampReader } from "./stamp.js";

/** The most lines that a log may have. */
const MAX_LINES = 1_000_000;

export interface ReadLog {
  readonly lines: Lines;
  /** The numbers of the lines that are neither blank nor understood. */
  readonly unread: number[];
  /** The zone, where the stamps state it. */
  zone: string | undefined;
}

// From the surest sign of speech to the weakest. A log is read in the first way that finds speech in it,
// so that the prose around a pasted log, "Note: ..." and the like, is never taken for a speaker.
const WAYS = [
  { stamped: true, bare: false },
  { stamped: true, bare: true },
  { stamped: false, bare: false },
  { stamped: false, bare: true },
] as const;
type Way = (typeof WAYS)[number];

/** Reads a log in any of the formats that we know. `year` completes stamps that have none. */
export function readLog(input: string, year?: string): ReadLog {
  const text = stripCodes(input.includes("\r") ? input.replace(/\r{1,2}\n?/g, "\n") : input);
  for (const way of WAYS) {
    const { log, passedOver } = new Reader(text, way, year).read();
    // Any document has a few lines like "Title: x". In a log, most are.
    const against = way.bare && !way.stamped ? log.unread.length : passedOver;
    if (log.lines.spoken > against) return way.stamped ? log : withoutBullets(log);
  }
  return { lines: new Lines(), unread: [], zone: undefined };
}

/** Without stamps, "* ana waves" is a /me only if ana speaks too. Otherwise it is a bullet. */
function withoutBullets(log: ReadLog): ReadLog {
  const all = log.lines.all();
  const speakers = new Set(all.filter(({ kind }) => kind === "speech").map(({ nick }) => nick));
  const lines = new Lines();
  for (const line of all) if (line.kind !== "action" || speakers.has(line.nick)) lines.add(line);
  return { ...log, lines };
}

const MEETBOT_SPEECH = /(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d <[^\s<>@+%~&!*][^\s<>]*> /y;
const MEETBOT_OPENING = /^[\d:]{8} <\S+> #startmeeting\b.*\n(?:.*\n){0,3}[\d:]{8} <\S+> Meeting started /i;
const MEETBOT_OTHER = /^(\d\d:\d\d:\d\d) (?:-!-|\* (\S+)|<([^\s<>]+)>$)\s*/;
// A pasted log may sit behind Markdown's ">" or bullets, or reST's "|". One that Python printed starts with "b'".
const MARGIN = /^(?:[>|] +|[-*+] +(?=[[(]?\d{1,4}[-:]\d)|b'(?=\d{4}-))/;

class Reader {
  readonly log: ReadLog;
  /** How many lines the next way of reading would have taken for speech. */
  passedOver = 0;
  readonly #text: string;
  readonly #way: Way;
  /** The latest date that the log stated, or at first just a year. */
  #known: string | undefined;
  #readStamp: ReturnType<typeof stampReader> | undefined;
  #readBare: ReturnType<typeof bareReader> | undefined;
  #bannerDate: string | undefined;
  /** MeetBot and our recorder log no events, so all that looks like a /me is one. */
  #byMeetBot: boolean;
  #ownNick: string | undefined;
  /** The last line that a wrapped one may continue. */
  readonly #wrapped = { source: -1, indent: 0 };

  constructor(text: string, way: Way, year: string | undefined) {
    this.log = { lines: new Lines(text, Math.min(text.length, MAX_LINES)), unread: [], zone: undefined };
    this.#text = text;
    this.#way = way;
    this.#known = year;
    this.#byMeetBot = MEETBOT_OPENING.test(text.slice(0, 4096));
  }

  read(): this {
    const text = this.#text;
    const meetbotSpeech = new RegExp(MEETBOT_SPEECH);
    for (let start = 0, source = 1; start < text.length; source++) {
      if (source > MAX_LINES) throw new Error(`it has more than ${MAX_LINES} lines, which is the limit`);
      const found = text.indexOf("\n", start);
      const end = found < 0 ? text.length : found;
      meetbotSpeech.lastIndex = start;
      if (this.#bannerDate === undefined && meetbotSpeech.test(text)) {
        this.log.lines.addSpeechAt(start, source);
        this.#mayWrap(source, 0);
      } else if (end > start) {
        this.#readLine(text.slice(start, end), source);
      }
      start = end + 1;
    }
    return this;
  }

  #mayWrap(source: number, indent: number): void {
    this.#wrapped.source = source;
    this.#wrapped.indent = indent;
  }

  #push(kind: LogLine["kind"], time: string, nick: string, text: string, source: number, date = this.#bannerDate) {
    this.log.lines.add({ kind, time, nick, text, source, date });
    this.#bannerDate = undefined;
  }

  #readLine(raw: string, source: number): void {
    const bare = raw.trim().replace(MARGIN, "");
    if (bare === "" || this.#readMeetBot(bare, source)) return;
    // A log copied from a web page has no-break spaces.
    const line = bare.replaceAll("\u00a0", " ");
    if (this.#readBanner(line) || (line !== bare && this.#readMeetBot(line, source))) return;
    const indent = raw.length - raw.trimStart().length;
    this.#readStamp ??= stampReader(() => this.#known);
    const stamp = this.#readStamp(line);
    this.#known = stamp?.date ?? this.#known;
    // WeeChat's own remarks have nothing in the column of nicks.
    if (stamp && line.startsWith("\t\t", line.length - stamp.rest.length - 2)) return;
    const body = stamp || !this.#way.stamped ? this.#readBody(stamp?.rest ?? line) : readUnstampedRenaming(line);
    if (body === "event") return;
    if (body?.kind === "ownRenaming") {
      this.#renameOwner(body.nick, stamp?.time ?? "", source, stamp?.date);
    } else if (body) {
      this.#push(body.kind, stamp?.time ?? "", body.nick, body.text, source, stamp?.date);
      this.log.zone ??= stamp?.zone;
      this.#mayWrap(source, indent);
    } else if (!this.#continues(line, source, indent)) {
      this.log.unread.push(source);
    }
  }

  #renameOwner(to: string, time: string, source: number, date: string | undefined): void {
    const from = this.#ownNick ?? formerNick(this.log.lines, to);
    this.#ownNick = to;
    if (from) this.#push("note", time, "", formatNote({ type: "renamed", from, to }), source, date);
  }

  #readMeetBot(line: string, source: number): boolean {
    const match = MEETBOT_OTHER.exec(line);
    if (!match) return false;
    const [head, time = "", actor, silent] = match;
    const text = line.slice(head.length);
    if (actor ? !this.#byMeetBot : !silent && isOwnRenaming(text)) return false;
    if (actor) {
      this.#push("action", time, actor, text, source);
    } else if (silent) {
      this.#push("speech", time, withoutStatus(silent) || silent, "", source);
    } else {
      const note = parseNote(text);
      this.#byMeetBot ||= note?.type === "header";
      this.#push("note", time, "", text, source, note?.type === "day" ? note.date : undefined);
    }
    return true;
  }

  #readBanner(line: string): boolean {
    const date = bannerDate(line);
    if (date) [this.#bannerDate, this.#known] = [date, date];
    return date !== undefined || /^(?:--- Log closed|\*{4} ENDING LOGGING|Session Close:)/.test(line);
  }

  #readBody(rest: string): Body | undefined {
    const marked = readMarked(rest) ?? (this.#way.stamped ? readNamed(rest) : undefined);
    if (marked) return marked;
    this.#readBare ??= bareReader();
    const bare = this.#readBare(rest);
    if (this.#way.bare) return bare;
    if (bare && this.#way.stamped) this.passedOver++;
    return undefined;
  }

  /** A log copied from a terminal has its long lines wrapped, with the rest indented under the text. */
  #continues(line: string, source: number, indent: number): boolean {
    if (this.#wrapped.source !== source - 1 || indent < this.#wrapped.indent + 4) return false;
    this.log.lines.extendLast(line);
    this.#wrapped.source = source;
    return true;
  }
}
