import { MONTHS } from "bot-internal/strftime";

export const DAY_SECONDS = 86_400;

/** Whether the text is a day that exists, as `YYYY-MM-DD`. */
export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && addDays(text, 0) === text;
}

/** `YYYY-MM-DD` if that day exists. The month is a number or an English name. */
export function toDate(year = "", month = "", day = ""): string | undefined {
  const named = MONTHS.findIndex((name) => name.slice(0, 3).toLowerCase() === month.slice(0, 3).toLowerCase());
  const date = `${year}-${(named < 0 ? month : String(named + 1)).padStart(2, "0")}-${day.padStart(2, "0")}`;
  return isDate(date) ? date : undefined;
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_SECONDS * 1000).toISOString().slice(0, 10);
}

export function secondsOfDay(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.split(":").map(Number);
  return hours * 3600 + minutes * 60 + seconds;
}

/** Follows the date through lines that carry only a time. */
export class Calendar {
  date: string | null;
  #time = "";

  constructor(date: string | null) {
    this.date = date;
  }

  /** Moves on to the next line, which may state its date. */
  advance(time: string, stated?: string): void {
    if (stated !== undefined) {
      this.date = stated;
    } else if (time < this.#time && secondsOfDay(this.#time) - secondsOfDay(time) > DAY_SECONDS / 2) {
      // A smaller step back is the end of summer time, or a clock that was set.
      this.date &&= addDays(this.date, 1);
    }
    this.#time = time;
  }
}
