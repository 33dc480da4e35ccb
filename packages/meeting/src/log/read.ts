import { type Body, bareReader, isHostEvent, readMarked } from "./dialects.js";
import { type LogLine, stripCodes } from "./line.js";
import { parseNote } from "./notes.js";
import { bannerDate, stampReader } from "./stamp.js";

/** The most lines that a log may have. */
export const MAX_LINES = 1_000_000;

/** A line of a meeting, and where it came from. */
export interface ReadLine extends LogLine {
  text: string;
  /** Its number in the file. */
  readonly source: number;
  /** The date, where the file states it for this line. */
  readonly date: string | undefined;
}

export interface ReadLog {
  readonly lines: ReadLine[];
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
    const reader = new Reader(way, year);
    reader.read(text);
    const spoken = reader.log.lines.reduce((count, line) => count + (line.kind === "speech" ? 1 : 0), 0);
    if (spoken > reader.passedOver) return reader.log;
  }
  return { lines: [], unread: [], zone: undefined };
}

const MEETBOT_SPEECH = /(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d <[^\s<>@+%~&!*][^\s<>]*> /y;
const MEETBOT_OTHER = /^(\d\d:\d\d:\d\d) (?:-!-|\* (\S+)|<([^\s<>]+)>$)\s*/;

class Reader {
  readonly log: ReadLog = { lines: [], unread: [], zone: undefined };
  /** How many lines the next way of reading would have taken for speech. */
  passedOver = 0;
  readonly #way: Way;
  #year: string | undefined;
  #readStamp: ReturnType<typeof stampReader> | undefined;
  #readBare: ReturnType<typeof bareReader> | undefined;
  #bannerDate: string | undefined;
  #recorded = false;
  /** The last line that a wrapped one may continue. */
  #wrapped = { source: -1, indent: 0 };

  constructor(way: Way, year: string | undefined) {
    this.#way = way;
    this.#year = year;
  }

  read(text: string): void {
    const meetbotSpeech = new RegExp(MEETBOT_SPEECH);
    for (let start = 0, source = 1; start < text.length; source++) {
      if (source > MAX_LINES) throw new Error(`it has more than ${MAX_LINES} lines, which is the limit`);
      const found = text.indexOf("\n", start);
      const end = found < 0 ? text.length : found;
      // Nearly every line of a MeetBot log is speech, and is cut straight from the text.
      meetbotSpeech.lastIndex = start;
      if (meetbotSpeech.test(text)) {
        const said = meetbotSpeech.lastIndex;
        const time = text.slice(start, start + 8);
        this.#push("speech", time, text.slice(start + 10, said - 2), text.slice(said, end).trim(), source);
      } else if (end > start) {
        this.#readLine(text.slice(start, end), source);
      }
      start = end + 1;
    }
  }

  #push(kind: LogLine["kind"], time: string, nick: string, text: string, source: number, date = this.#bannerDate) {
    this.log.lines.push({ kind, time, nick, text, source, date });
    this.#bannerDate = undefined;
  }

  #readLine(raw: string, source: number): void {
    // Besides spaces, a pasted log may sit behind Markdown's ">" or reST's "|".
    const line = raw.trim().replace(/^[>|] +/, "");
    if (line === "" || this.#readMeetBot(line, source) || this.#readBanner(line)) return;
    const indent = raw.length - raw.trimStart().length;
    this.#readStamp ??= stampReader(() => this.#year);
    const stamp = this.#readStamp(line);
    const body = stamp || !this.#way.stamped ? this.#readBody(stamp?.rest ?? line) : undefined;
    if (body === "event") return;
    if (body) {
      this.#push(body.kind, stamp?.time ?? "", body.nick, body.text, source, stamp?.date);
      this.log.zone ??= stamp?.zone;
      this.#wrapped = { source, indent };
    } else if (!this.#continues(line, source, indent)) {
      this.log.unread.push(source);
    }
  }

  #readMeetBot(line: string, source: number): boolean {
    const match = MEETBOT_OTHER.exec(line);
    if (!match) return false;
    const [head, time = "", actor, silent] = match;
    const text = line.slice(head.length);
    if (actor) {
      if (this.#recorded || !isHostEvent(text)) this.#push("action", time, actor, text, source);
    } else if (silent) {
      this.#push("speech", time, silent, "", source);
    } else {
      const note = parseNote(text);
      this.#recorded ||= note?.type === "header";
      this.#push("note", time, "", text, source, note?.type === "day" ? note.date : undefined);
    }
    return true;
  }

  #readBanner(line: string): boolean {
    const date = bannerDate(line);
    if (date) [this.#bannerDate, this.#year] = [date, date.slice(0, 4)];
    return date !== undefined || /^(?:--- Log closed|\*{4} ENDING LOGGING|Session Close:)/.test(line);
  }

  #readBody(rest: string): Body | undefined {
    const marked = readMarked(rest);
    if (marked) return marked;
    this.#readBare ??= bareReader();
    const bare = this.#readBare(rest);
    if (this.#way.bare) return bare;
    if (bare && this.#way.stamped) this.passedOver++;
    return undefined;
  }

  /** A log copied from a terminal has its long lines wrapped, with the rest indented under the text. */
  #continues(line: string, source: number, indent: number): boolean {
    const last = this.log.lines.at(-1);
    if (!last || this.#wrapped.source !== source - 1 || indent < this.#wrapped.indent + 4) return false;
    last.text += last.text === "" ? line : ` ${line}`;
    this.#wrapped.source = source;
    return true;
  }
}
