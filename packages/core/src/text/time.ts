import { strftime } from "bot-internal/strftime";
import { commaAndify, nItems } from "./words.js";

const UNITS = { year: 365 * 86_400, week: 7 * 86_400, day: 86_400, hour: 3600, minute: 60, second: 1 };

/** How {@link timeElapsed} words a length of time. */
export interface ElapsedOptions {
  /** `1h 30m` in place of `1 hour and 30 minutes`. */
  readonly short?: boolean | undefined;
  /** The units to use. Default: all. What is less than the smallest is dropped. */
  readonly units?: readonly (keyof typeof UNITS)[] | undefined;
}

/** A number of seconds in words: `timeElapsed(5400)` gives `1 hour and 30 minutes`. A negative number adds `ago`. */
export function timeElapsed(seconds: number, { short = false, units }: ElapsedOptions = {}): string {
  const sizes = Object.entries(UNITS).filter(([unit]) => units?.some((wanted) => wanted === unit) ?? true);
  const word = (count: number, unit: string) => (short ? `${count}${unit.charAt(0)}` : nItems(count, unit));
  const parts: string[] = [];
  let left = Math.abs(seconds);
  for (const [unit, size] of sizes) {
    if (left >= size) parts.push(word(Math.floor(left / size), unit));
    left %= size;
  }
  if (parts.length === 0) return word(0, sizes.at(-1)?.[0] ?? "second");
  return `${short ? parts.join(" ") : commaAndify(parts)}${seconds < 0 ? " ago" : ""}`;
}

/** A moment in the machine's own time zone, written by strftime codes: `formatLocalTime("%H:%M", clock.now())`. */
export function formatLocalTime(format: string, time: number): string {
  const minutesAhead = -new Date(time).getTimezoneOffset();
  const wall = new Date(time + minutesAhead * 60_000).toISOString();
  // A zone's name would need Intl, which is large in memory.
  const zone = minutesAhead === 0 ? "UTC" : `UTC${minutesAhead > 0 ? "+" : ""}${minutesAhead / 60}`;
  return strftime(format, { date: wall.slice(0, 10), time: wall.slice(11, 19) }, zone, time);
}
