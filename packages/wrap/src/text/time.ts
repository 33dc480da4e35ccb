const UNITS = [
  { seconds: 1, names: ["s", "sec", "secs", "second", "seconds"] },
  { seconds: 60, names: ["m", "min", "mins", "minute", "minutes"] },
  { seconds: 3_600, names: ["h", "hr", "hrs", "hour", "hours"] },
  { seconds: 86_400, names: ["d", "day", "days"] },
  { seconds: 604_800, names: ["w", "wk", "wks", "week", "weeks"] },
  { seconds: 31_536_000, names: ["y", "yr", "yrs", "year", "years"] },
];

// Ten thousand years: far enough for anyone, and near enough that adding it to today gives a valid Date.
const LONGEST_DURATION = 10_000 * 31_536_000;

/**
 * The **seconds** in a length of time. The units are s, m, h, d, w and y (365 days), short or spelt out.
 * A number alone is seconds.
 *
 * @example
 * parseDuration("1h30m"); // 5400
 * parseDuration("2 days and 1.5 hours"); // 178200
 * parseDuration("soon"); // undefined
 */
export function parseDuration(text: string): number | undefined {
  const trimmed = text.trim().toLowerCase();
  const seconds = /^\d+(?:\.\d+)?$/.test(trimmed) ? Number(trimmed) : sumOfParts(trimmed);
  if (seconds === undefined || seconds > LONGEST_DURATION) return undefined;
  return Math.round(seconds * 1000) / 1000;
}

function sumOfParts(text: string): number | undefined {
  const part = /(\d+(?:\.\d+)?) *([a-z]+)(?:,? *(?:and +)?(?=\d)|$)/y;
  let total = 0;
  do {
    const [, amount, name = ""] = part.exec(text) ?? [];
    const unit = UNITS.find(({ names }) => names.includes(name));
    if (!unit) return undefined;
    total += Number(amount) * unit.seconds;
  } while (part.lastIndex < text.length);
  return total;
}

/** A time on the 24-hour clock, with no date and no zone. */
export interface TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

/** Reads `9:05`, `21:05:30`, `9pm` or `9:05 p.m.`. A number alone is not a time. */
export function parseTimeOfDay(text: string): TimeOfDay | undefined {
  const match = /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d))?)?(?: ?([ap])\.?m\.?)?$/.exec(text.toLowerCase());
  if (!match) return undefined;
  const [, hours, minutes, seconds, half] = match;
  const time = { hour: Number(hours), minute: Number(minutes ?? 0), second: Number(seconds ?? 0) };
  if (half === undefined) return minutes !== undefined && time.hour < 24 ? time : undefined;
  if (time.hour < 1 || time.hour > 12) return undefined;
  return { ...time, hour: (time.hour % 12) + (half === "p" ? 12 : 0) };
}
