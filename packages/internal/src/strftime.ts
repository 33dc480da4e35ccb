export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** What a wall clock and a calendar show at some instant. */
export interface WallTime {
  /** `YYYY-MM-DD` */
  readonly date: string;
  /** `HH:MM:SS` */
  readonly time: string;
}

const COMPOSITES = new Map([
  ["c", "%a %b %e %H:%M:%S %Y"],
  ["D", "%m/%d/%y"],
  ["F", "%Y-%m-%d"],
  ["h", "%b"],
  ["R", "%H:%M"],
  ["r", "%I:%M:%S %p"],
  ["T", "%H:%M:%S"],
  ["X", "%H:%M:%S"],
  ["x", "%m/%d/%y"],
]);
const DAY_MS = 86_400_000;

/** C's strftime in the C locale, with the flag `-` for no padding. An unknown code stays as it is. */
export function strftime(format: string, wall: WallTime, timeZone: string, instant: number): string {
  const at = new Date(`${wall.date}T${wall.time}Z`);
  const dayOfYear = (day: Date) => Math.floor((day.getTime() - Date.UTC(day.getUTCFullYear(), 0, 1)) / DAY_MS);
  const pad = (value: number, width = 2, filler = "0") => String(value).padStart(width, filler);
  const weekday = at.getUTCDay();
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(at.getTime() + (3 - sinceMonday) * DAY_MS);
  const offset = Math.round((at.getTime() - instant) / 60_000);
  const codes: Record<string, string | undefined> = {
    a: WEEKDAYS[weekday]?.slice(0, 3),
    A: WEEKDAYS[weekday],
    b: MONTHS[at.getUTCMonth()]?.slice(0, 3),
    B: MONTHS[at.getUTCMonth()],
    C: wall.date.slice(0, 2),
    d: pad(at.getUTCDate()),
    e: pad(at.getUTCDate(), 2, " "),
    g: pad(thursday.getUTCFullYear() % 100),
    G: String(thursday.getUTCFullYear()),
    H: pad(at.getUTCHours()),
    I: pad(at.getUTCHours() % 12 || 12),
    j: pad(dayOfYear(at) + 1, 3),
    m: pad(at.getUTCMonth() + 1),
    M: pad(at.getUTCMinutes()),
    p: at.getUTCHours() < 12 ? "AM" : "PM",
    s: String(Math.floor(instant / 1000)),
    S: pad(at.getUTCSeconds()),
    u: String(sinceMonday + 1),
    U: pad(Math.floor((dayOfYear(at) + 7 - weekday) / 7)),
    V: pad(Math.floor(dayOfYear(thursday) / 7) + 1),
    w: String(weekday),
    W: pad(Math.floor((dayOfYear(at) + 7 - sinceMonday) / 7)),
    y: wall.date.slice(2, 4),
    Y: wall.date.slice(0, 4),
    z: `${offset < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(offset) / 60))}${pad(Math.abs(offset) % 60)}`,
    Z: timeZone.replaceAll("/", "_"),
    "%": "%",
  };
  const expand = (text: string): string =>
    text.replace(/%(-?)([a-zA-Z%])/g, (whole, unpadded: string, code: string) => {
      const composite = COMPOSITES.get(code);
      const value = composite ? expand(composite) : (codes[code] ?? whole);
      return unpadded ? value.replace(/^[0 ]+(?=\d)/, "") : value;
    });
  return expand(format);
}
