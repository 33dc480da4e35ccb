import { Fold } from "./fold/fold.js";
import { nickKey } from "./fold/people.js";
import type { Venue } from "./fold/state.js";
import { type CommandParser, commandParser } from "./fold/syntax.js";
import { Calendar, DAY_SECONDS, secondsOfDay } from "./log/calendar.js";
import type { Lines, ReadLine } from "./log/lines.js";
import { type Header, headerProblem, parseNote } from "./log/notes.js";
import type { ReadLog } from "./log/read.js";
import { writtenDate } from "./log/stamp.js";
import type { Meeting } from "./minutes.js";
import type { ResolvedOptions } from "./options.js";

/** Something in a log that did not do what its author meant. */
export interface Warning {
  /** The line of the file, counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** A meeting that was read from a log. */
export interface ReplayedMeeting extends Meeting {
  readonly warnings: readonly Warning[];
}

/** A `#startmeeting` this long after the one before opens a new meeting. An earlier one is a repeat. */
const FORGOTTEN_END_SECONDS = 30 * 60;
/** How many lines may pass before MeetBot's answer to a command. */
const ANSWER_LINES = 4;
const GREETING = /^Meeting started (\w{3} \w{3} +\d\d? [\d:]{8} \d{4}) (\S+?)(?:\. | and is due)/;

/** Finds the meetings in a log, and folds each. */
export class Splitter {
  readonly #lines: Lines;
  readonly #unread: readonly number[];
  readonly #venue: Venue;
  readonly #options: ResolvedOptions;
  readonly #parse: CommandParser;
  readonly #calendar: Calendar;
  #at = 0;
  #nextUnread = 0;

  constructor(log: ReadLog, venue: Venue, options: ResolvedOptions) {
    this.#lines = log.lines;
    this.#unread = log.unread;
    this.#venue = venue;
    this.#options = options;
    this.#parse = commandParser(options.commandRe);
    this.#calendar = new Calendar(venue.date);
  }

  /** The next meeting that opens with `#startmeeting`. */
  next(): ReplayedMeeting | undefined {
    for (let line = this.#lines.at(this.#at); line; line = this.#lines.at(++this.#at)) {
      this.#calendar.advance(line.time, line.date);
      if (line.kind !== "speech") continue;
      const header = this.#headerAfter(this.#at);
      if (header || this.#calls("startmeeting", line)) return this.#fold(line, header, false);
    }
    return undefined;
  }

  /** All of the log as one meeting, which everyone chairs since nobody was told that there would be minutes. */
  whole(): ReplayedMeeting | undefined {
    for (let line = this.#lines.at(this.#at); line; line = this.#lines.at(++this.#at)) {
      this.#calendar.advance(line.time, line.date);
      if (line.kind !== "note") return this.#fold(line, undefined, true);
    }
    return undefined;
  }

  #fold(first: ReadLine, header: Header | undefined, whole: boolean): ReplayedMeeting {
    const warnings: Warning[] = [];
    const from = this.#at;
    let current = first;
    const warn = (message: string) => warnings.push({ line: current.source, message });
    const greeting = header || whole ? undefined : this.#greeting(first);
    const fold = new Fold({
      first,
      header,
      venue: {
        ...this.#venue,
        date: first.date ?? greeting?.date ?? this.#calendar.date,
        timeZone: greeting?.timeZone ?? this.#venue.timeZone,
      },
      options: this.#options,
      react: (reaction) => reaction.type === "refuse" && warn(`${reaction.nick}: ${reaction.reason}`),
    });
    const { state } = fold;
    state.bot = greeting?.bot;
    state.everyoneChairs = whole;

    for (let line: ReadLine | undefined = first; line; line = this.#lines.at(++this.#at)) {
      if (line !== first && (this.#headerAfter(this.#at) || (!header && this.#startsAnother(line, fold)))) break;
      current = line;
      fold.add(line, line.date);
      if (!state.ended) continue;
      if (!header && (whole || this.#endsAgain(fold))) {
        state.ended = false;
        warn("The meeting goes on after this #endmeeting, so the minutes do too.");
      } else {
        this.#at++;
        break;
      }
    }
    if (whole) state.ended = true;
    if (!state.ended) warn("The meeting has no #endmeeting from a chair, so the minutes stop at this line.");
    this.#calendar.advance(current.time, fold.calendar.date ?? undefined);
    warnings.push(...this.#unreadBetween(first.source, current.source));
    const log = this.#lines.range(from, this.#at, header ? "with notes" : "without notes");
    return { minutes: fold.minutes(), log, warnings: warnings.sort((a, b) => a.line - b.line) };
  }

  #calls(name: string, line: ReadLine): boolean {
    if (line.kind !== "speech") return false;
    const called = this.#parse(line.text)?.name;
    return called !== undefined && (called === name || this.#options.aliases?.[called] === name);
  }

  #headerAfter(index: number): Header | undefined {
    const next = this.#lines.noteAt(index + 1);
    if (!next) return undefined;
    const problem = headerProblem(next.text);
    if (problem) throw new Error(`line ${next.source}: ${problem}`);
    const note = parseNote(next.text);
    return note?.type === "header" ? note.header : undefined;
  }

  #answers(): readonly ReadLine[] {
    return [...this.#lines.range(this.#at + 1, this.#at + 1 + ANSWER_LINES)];
  }

  /** The old MeetBot's first words give away its nick, the date and the zone. */
  #greeting(first: ReadLine) {
    for (const { nick, text } of this.#answers()) {
      const [, when = "", timeZone] = GREETING.exec(text) ?? [];
      if (timeZone === undefined || nick === first.nick) continue;
      // In somebody's own log the stamps are in their zone, not in the bot's.
      const sameClock = when.includes(` ${first.time.slice(0, 5)}`);
      return { bot: nickKey(nick), ...(sameClock ? { date: writtenDate(when), timeZone } : {}) };
    }
    return undefined;
  }

  #startsAnother(line: ReadLine, { state, calendar }: Fold): boolean {
    if (!this.#calls("startmeeting", line)) return false;
    if (this.#answers().some(({ text }) => text.includes("Can't start another meeting"))) return false;
    const elapsed = (secondsOfDay(line.time) - secondsOfDay(state.startTime) + DAY_SECONDS) % DAY_SECONDS;
    return elapsed >= FORGOTTEN_END_SECONDS || (line.date !== undefined && line.date !== calendar.date);
  }

  /** When MeetBot failed to save, its meeting ran on until a chair ended it again. */
  #endsAgain({ state }: Fold): boolean {
    for (let index = this.#at + 1, line = this.#lines.at(index); line; line = this.#lines.at(++index)) {
      if (this.#calls("startmeeting", line) || line.text.startsWith("Meeting ended ")) return false;
      if (this.#calls("endmeeting", line) && state.isChair(line.nick)) return true;
    }
    return false;
  }

  #unreadBetween(first: number, last: number): Warning[] {
    const inside: number[] = [];
    for (let line = this.#unread[this.#nextUnread]; line && line < last; line = this.#unread[++this.#nextUnread]) {
      if (line > first) inside.push(line);
    }
    const [line] = inside;
    if (line === undefined) return [];
    const which = inside.length === 1 ? "This line is" : `This line and ${inside.length - 1} more are`;
    return [{ line, message: `${which} in no known log format, and left out.` }];
  }
}
