import { nearest } from "bot-internal/distance";
import { Cues, isClosing } from "./cues.js";
import { commandTable } from "./fold/commands.js";
import { Fold } from "./fold/fold.js";
import type { Venue } from "./fold/state.js";
import { Calendar } from "./log/calendar.js";
import type { Lines, ReadLine } from "./log/lines.js";
import { type Header, headerProblem, parseNote } from "./log/notes.js";
import type { ReadLog } from "./log/read.js";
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

/** Finds the meetings in a log, and folds each. */
export class Splitter {
  readonly #lines: Lines;
  readonly #unread: readonly number[];
  readonly #venue: Venue;
  readonly #options: ResolvedOptions;
  readonly #cues: Cues;
  readonly #calendar: Calendar;
  readonly #commands: ReadonlyMap<string, unknown>;
  #at = 0;
  #nextUnread = 0;

  constructor(log: ReadLog, venue: Venue, options: ResolvedOptions) {
    this.#lines = log.lines;
    this.#unread = log.unread;
    this.#venue = venue;
    this.#options = options;
    this.#cues = new Cues(log.lines, options);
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
      if (this.#headerAfter(this.#at) || this.#cues.calls("startmeeting", line)) break;
      const name = this.#cues.parse(line.text)?.name ?? "";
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
    const cues = this.#cues;
    const from = this.#at;
    let current = first;
    const warn = (message: string) => warnings.push({ line: current.source, message });
    const greeting = header || whole ? undefined : cues.greeting(first, from);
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
      const at = this.#at;
      if (line !== first && (this.#headerAfter(at) || (!header && cues.startsAnother(line, at, fold)))) break;
      current = line;
      if (!header && cues.isAcceptedEnd(line, at, fold)) fold.allowToEnd(line.nick);
      fold.add(line, line.date);
      const closedByBot = !header && isClosing(line, fold);
      state.ended ||= closedByBot;
      if (!state.ended) continue;
      if (!header && !closedByBot && (whole || cues.endsAgain(line, at, fold))) {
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

  #headerAfter(index: number): Header | undefined {
    const next = this.#lines.noteAt(index + 1);
    if (!next) return undefined;
    const problem = headerProblem(next.text);
    if (problem) throw new Error(`line ${next.source}: ${problem}`);
    const note = parseNote(next.text);
    return note?.type === "header" ? note.header : undefined;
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
