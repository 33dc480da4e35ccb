import { addDays, toDate } from "./calendar.js";

/** The time at the start of a line, with whatever else it states. */
export interface Stamp {
  readonly time: string;
  readonly date: string | undefined;
  /** `UTC`, or an offset such as `UTC-05:00`. */
  readonly zone: string | undefined;
  /** The line after the stamp. */
  readonly rest: string;
}

const DATE = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`,
  // 03/04/2024 may be March or April, so it is passed over rather than guessed.
  String.raw`\d\d?[-/.]\d\d?[-/.]\d{2,4}`,
  // "12-Mar-2026", as Supybot's ChannelLogger first had it, and "Thu, 12 Mar 2026".
  String.raw`(?:\p{L}{3,9},? )?(?<firstDay>\d\d?)[- ](?<middleMonth>\p{L}{3,9})[- ](?<lastYear>\d{4})`,
  // HexChat's "Mar 04", which has no year, in whatever language.
  String.raw`(?:\p{L}{3} |\p{L}{3,9}, )?(?<monthName>\p{L}{3,9})\.? {1,2}(?<monthDay>\d\d?)(?:,? (?<monthYear>\d{4}))?`,
].join("|");
const TIME = String.raw`(?<hour>\d\d?):(?<minute>[0-5]\d)(?::(?<second>[0-6]\d)(?:[.,]\d{1,9})?)?(?:\s?(?<half>[AP]M)\b)?`;
const ZONE = String.raw`(?: ?(?<zone>Z|UTC|[+-]\d\d:?\d\d)(?=[\])\s]))?`;
// A year as in "Thu Mar 12 18:00:00 2026", or a zone such as "CET", whose letters do not say which it is.
const TAIL = String.raw`(?: (?<tailYear>(?:19|20)\d\d)(?=\]| <)| [A-Z]{2,4}T(?=\]))?`;

/** Reads the stamps of one log. `known` gives its latest date or just its year, for stamps that have no year. */
export function stampReader(known: () => string | undefined): (line: string) => Stamp | undefined {
  const stamp = new RegExp(
    String.raw`^[[(]?(?:(?:${DATE})(?:T|,? |\] ?\[))?${TIME}${ZONE}${TAIL}(?:[\])]\s*| - (?=[^\s:]+: )|\s+|(?=<))`,
    "iu",
  );
  return (line) => {
    const match = stamp.exec(line);
    if (!match?.groups) return undefined;
    const { hour, minute, second = "00", half, zone, ...day } = match.groups;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    if (hours > 23) return undefined;
    return {
      time: `${String(hours).padStart(2, "0")}:${minute}:${second}`,
      date: dateOf(day, known()),
      zone: zone && zoneLabel(zone),
      rest: line.slice(match[0].length),
    };
  };
}

function dateOf(parts: Record<string, string | undefined>, known: string | undefined): string | undefined {
  if (parts.year) return toDate(parts.year, parts.month, parts.day);
  if (parts.lastYear) return toDate(parts.lastYear, parts.middleMonth, parts.firstDay);
  if (!parts.monthName) return undefined;
  const inYear = (year: string) => toDate(year, parts.monthName, parts.monthDay);
  const stated = parts.monthYear ?? parts.tailYear;
  if (stated) return inYear(stated);
  if (known === undefined) return undefined;
  const year = known.slice(0, 4);
  const date = inYear(year);
  // A log runs forward, so January after December is in the next year.
  return date && date < known && addDays(date, 180) < known ? inYear(String(Number(year) + 1)) : date;
}

function zoneLabel(zone: string): string {
  return /[1-9]/.test(zone) ? `UTC${zone.slice(0, 3)}:${zone.slice(-2)}` : "UTC";
}

const BANNER = /^(?:--- (?:Log opened|Day changed)|\*{4} BEGIN LOGGING AT|Session (?:Start|Time):) (.{1,60})$/;

/** The date in a line with which irssi, HexChat or mIRC opens a log or a new day. */
export function bannerDate(line: string): string | undefined {
  const text = BANNER.exec(line)?.[1];
  return text === undefined ? undefined : writtenDate(text);
}

/** The date in `Wed Jun  3 05:00:49 2009`, with or without the time. */
export function writtenDate(text: string): string | undefined {
  const [, month, day, year] = /^\w{3} (\w{3}) +(\d\d?) (?:[\d:]{8} )?(\d{4})/.exec(text) ?? [];
  return toDate(year, month, day);
}
