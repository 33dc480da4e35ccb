import { nearest } from "bot-internal/distance";
import { commandTable } from "./fold/commands.js";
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
/** A chair who ends a meeting again within this time and these lines means the same meeting. */
const SECOND_END = { seconds: 60 * 60, lines: 500 };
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
  readonly #commands: ReadonlyMap<string, unknown>;
  #at = 0;
  #nextUnread = 0;

  constructor(log: ReadLog, venue: Venue, options: ResolvedOptions) {
    this.#lines = log.lines;
    this.#unread = log.unread;
    this.#venue = venue;
    this.#options = options;
    this.#parse = commandParser(options.commandRe);
    this.#commands = commandTable(options);
    this.#calendar = new Calendar(venue.date);
  }

  /** The next meeting that opens with `#startmeeting`. */
  next(): ReplayedMeeting | undefined {
    const before = this.#skipToStart();
    const first = this.#lines.at(this.#at);
    if (!first) return undefined;
    const meeting = this.#fold(first, this.#headerAfter(this.#at), false);
    return { ...meeting, warnings: [...before, ...meeting.warnings, ...this.#skipToStart()] };
  }

  /** All of the log as one meeting, which everyone chairs since nobody was told that there would be minutes. */
  whole(): ReplayedMeeting | undefined {
    for (let line = this.#lines.at(this.#at); line; line = this.#lines.at(++this.#at)) {
      this.#calendar.advance(line.time, line.date);
      if (line.kind !== "note") return this.#fold(line, undefined, true);
    }
    return undefined;
  }

  /** Passes over what is said outside a meeting, and warns of the commands in it. */
  #skipToStart(): Warning[] {
    const warnings: Warning[] = [];
    for (let line = this.#lines.at(this.#at); line; line = this.#lines.at(++this.#at)) {
      this.#calendar.advance(line.time, line.date);
      if (line.kind !== "speech") continue;
      if (this.#headerAfter(this.#at) || this.#calls("startmeeting", line)) break;
      const name = this.#parse(line.text)?.name ?? "";
      const isSlip = !this.#commands.has(name) && nearest(name, ["startmeeting"]);
      if (!isSlip && !this.#commands.has(name)) continue;
      const why = isSlip
        ? "is not a command. Did you mean #startmeeting?"
        : "is outside any meeting, so it did nothing.";
      warnings.push({ line: line.source, message: `${line.nick}: #${name} ${why}` });
    }
    return warnings;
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
      const watched = !header && state.bot !== undefined;
      if (watched && this.#calls("endmeeting", line) && this.#wasAccepted(state.bot)) fold.allowToEnd(line.nick);
      fold.add(line, line.date);
      const closedByBot = watched && !whole && isClosing(line, state.bot);
      state.ended ||= closedByBot;
      if (!state.ended) continue;
      if (!header && !closedByBot && (whole || this.#endsAgain(fold, line))) {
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

  /** Some bots let others than a chair end a meeting. Then they say so, or their own log stops there. */
  #wasAccepted(bot: string | undefined): boolean {
    const answers = this.#answers();
    return answers.length === 0 || answers.some((line) => isClosing(line, bot));
  }

  /** When MeetBot failed to save, its meeting ran on until a chair ended it again. */
  #endsAgain({ state, calendar }: Fold, end: ReadLine): boolean {
    const later = new Calendar(calendar.date ?? "2000-01-01");
    const secondsAt = ({ time, date }: ReadLine) => {
      later.advance(time, date);
      return Date.parse(later.date ?? "") / 1000 + secondsOfDay(time);
    };
    const endedAt = secondsAt(end);
    for (const line of this.#lines.range(this.#at + 1, this.#at + 1 + SECOND_END.lines)) {
      if (line.time !== "" && secondsAt(line) - endedAt > SECOND_END.seconds) return false;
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

function isClosing({ kind, nick, text }: ReadLine, bot: string | undefined): boolean {
  return kind === "speech" && text.startsWith("Meeting ended ") && nickKey(nick) === bot;
}
