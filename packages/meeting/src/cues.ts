import type { Fold } from "./fold/fold.js";
import { nickKey } from "./fold/people.js";
import { type CommandParser, commandParser } from "./fold/syntax.js";
import { Calendar, DAY_SECONDS, secondsOfDay } from "./log/calendar.js";
import type { Lines, ReadLine } from "./log/lines.js";
import { writtenDate } from "./log/stamp.js";
import type { ResolvedOptions } from "./options.js";

/** A `#startmeeting` this long after the one before opens a new meeting. An earlier one is a repeat. */
const FORGOTTEN_END_SECONDS = 30 * 60;
/** After this, OpenStack's MeetBot lets anyone end a meeting. */
const OVERDUE_SECONDS = 60 * 60;
/** A chair who ends a meeting again within this time and these lines means the same meeting. */
const SECOND_END = { seconds: 60 * 60, lines: 500 };
/** How many lines may pass before MeetBot's answer to a command. */
const ANSWER_LINES = 4;
const GREETING = /^Meeting started (\w{3} \w{3} +\d\d? [\d:]{8} \d{4}) (\S+?)(?:\. | and is due)/;

/** Tells where meetings begin and end in a log that our recorder did not write, by what follows the line at an index. */
export class Cues {
  readonly parse: CommandParser;
  readonly #lines: Lines;
  readonly #aliases: ResolvedOptions["aliases"];

  constructor(lines: Lines, { commandRe, aliases }: ResolvedOptions) {
    this.parse = commandParser(commandRe);
    this.#lines = lines;
    this.#aliases = aliases;
  }

  calls(name: string, line: ReadLine): boolean {
    if (line.kind !== "speech") return false;
    const called = this.parse(line.text)?.name;
    return called !== undefined && (called === name || this.#aliases?.[called] === name);
  }

  /** The old MeetBot's first words give away its nick, the date and the zone. */
  greeting(first: ReadLine, at: number) {
    for (const { nick, text } of this.#answers(at)) {
      const [, when = "", timeZone] = GREETING.exec(text) ?? [];
      if (timeZone === undefined || nick === first.nick) continue;
      // In somebody's own log the stamps are in their zone, not in the bot's.
      const sameClock = when.includes(` ${first.time.slice(0, 5)}`);
      return { bot: nickKey(nick), ...(sameClock ? { date: writtenDate(when), timeZone } : {}) };
    }
    return undefined;
  }

  startsAnother(line: ReadLine, at: number, fold: Fold): boolean {
    if (!this.calls("startmeeting", line)) return false;
    if (this.#answers(at).some(({ text }) => text.includes("Can't start another meeting"))) return false;
    const isAnotherDay = line.date !== undefined && line.date !== fold.calendar.date;
    return isAnotherDay || secondsSinceStart(line, fold) >= FORGOTTEN_END_SECONDS;
  }

  /** Some bots let others than a chair end a meeting. Then they say so, or their own log stops there. */
  isAcceptedEnd(line: ReadLine, at: number, fold: Fold): boolean {
    if (fold.state.bot === undefined || !this.calls("endmeeting", line)) return false;
    const answers = this.#answers(at);
    if (answers.length === 0) return secondsSinceStart(line, fold) >= OVERDUE_SECONDS;
    return answers.some((answer) => isClosing(answer, fold));
  }

  /** When MeetBot failed to save, its meeting ran on until a chair ended it again. */
  endsAgain(end: ReadLine, at: number, { state, calendar }: Fold): boolean {
    // Only the difference counts, so any day will do for a log that names none.
    const later = new Calendar(calendar.date ?? "2000-01-01");
    const secondsAt = ({ time, date }: ReadLine) => {
      later.advance(time, date);
      return Date.parse(later.date ?? "") / 1000 + secondsOfDay(time);
    };
    const endedAt = secondsAt(end);
    for (const line of this.#lines.range(at + 1, at + 1 + SECOND_END.lines)) {
      if (line.time !== "" && secondsAt(line) - endedAt > SECOND_END.seconds) return false;
      if (this.calls("startmeeting", line) || line.text.startsWith("Meeting ended ")) return false;
      if (this.calls("endmeeting", line) && state.isChair(line.nick)) return true;
    }
    return false;
  }

  #answers(at: number): readonly ReadLine[] {
    return [...this.#lines.range(at + 1, at + 1 + ANSWER_LINES)];
  }
}

/** Whether the bot that opened the meeting says that it is over. */
export function isClosing({ kind, nick, text }: ReadLine, { state: { bot } }: Fold): boolean {
  return bot !== undefined && kind === "speech" && text.startsWith("Meeting ended ") && nickKey(nick) === bot;
}

function secondsSinceStart({ time }: ReadLine, { state }: Fold): number {
  return (secondsOfDay(time) - secondsOfDay(state.startTime) + DAY_SECONDS) % DAY_SECONDS;
}
