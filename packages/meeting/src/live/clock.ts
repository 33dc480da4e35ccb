import type { WallTime } from "bot-internal/strftime";

export { strftime, type WallTime } from "bot-internal/strftime";

/** Makes the clock of an IANA zone. Throws if there is no such zone. */
export function wallClock(timeZone: string): (instant: number) => WallTime {
  // Intl is slow to load and large in memory, and most meetings are in UTC.
  const offsetAt = timeZone === "UTC" ? () => 0 : zoneOffset(timeZone);
  return (instant) => {
    const text = new Date(instant + offsetAt(instant)).toISOString();
    return { date: text.slice(0, 10), time: text.slice(11, 19) };
  };
}

function zoneOffset(timeZone: string): (instant: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw new Error(`expected an IANA time zone such as UTC or Europe/Berlin, got "${timeZone}"`);
  }
  return (instant) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  };
}
