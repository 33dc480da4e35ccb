import type { WallTime } from "bot-internal/strftime";
import { zoneOffset } from "bot-internal/zone";

export { strftime, type WallTime } from "bot-internal/strftime";

/** Makes the clock of an IANA zone. Throws if there is no such zone. */
export function wallClock(timeZone: string): (instant: number) => WallTime {
  const offsetAt = checkedOffset(timeZone);
  return (instant) => {
    const text = new Date(instant + offsetAt(instant)).toISOString();
    return { date: text.slice(0, 10), time: text.slice(11, 19) };
  };
}

function checkedOffset(timeZone: string): (instant: number) => number {
  try {
    return zoneOffset(timeZone);
  } catch {
    throw new Error(`expected an IANA time zone such as UTC or Europe/Berlin, got "${timeZone}"`);
  }
}
