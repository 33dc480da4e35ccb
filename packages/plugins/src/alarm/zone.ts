import type { TimeOfDay } from "@bot/core";
import { zoneFormat, zoneOffset } from "bot-internal/zone";

const DAY = 86_400_000;

/** A zone's name in its proper case, such as `Asia/Tokyo` for `asia/tokyo`, or undefined if there is no such zone. */
export function findZone(name: string): string | undefined {
  try {
    const known = zoneFormat(name).resolvedOptions().timeZone;
    // Intl also swaps some of today's names for old ones, such as Kyiv for Kiev. People should see what they typed.
    return known.toLowerCase() === name.toLowerCase() ? known : name;
  } catch {
    return undefined;
  }
}

/** The zone of the machine that the bot runs on. */
export function systemZone(): string {
  return findZone(new Intl.DateTimeFormat().resolvedOptions().timeZone) ?? "UTC";
}

/** Makes a function from an instant to what the zone's clocks show then, as if that were UTC. */
function wallClock(timeZone: string): (instant: number) => number {
  const offsetAt = zoneOffset(timeZone);
  return (instant) => instant + offsetAt(instant);
}

/**
 * The first instant after `now` at which the zone's clocks show this time. A time that daylight saving skips comes
 * as much later as the clocks jumped: 2:30 becomes 3:30.
 */
export function nextTimeOfDay({ hour, minute, second }: TimeOfDay, zone: string, now: number): number {
  const shown = wallClock(zone);
  for (let wall = new Date(shown(now)).setUTCHours(hour, minute, second, 0); ; wall += DAY) {
    const withOffsetAt = (instant: number) => wall - (shown(instant) - instant);
    const [before, after] = [withOffsetAt(wall - DAY), withOffsetAt(wall + DAY)];
    const real = [before, after].filter((instant) => shown(instant) === wall);
    const next = (real.length > 0 ? real : [before]).find((instant) => instant > now);
    if (next !== undefined) return next;
  }
}

/** Such as `09:00 on 2026-03-29, Asia/Tokyo`, with seconds if there are any. */
export function formatInstant(instant: number, savedZone: string): string {
  // A zone that was saved long ago, or typed into the file, may be unknown here.
  const zone = findZone(savedZone) ?? "UTC";
  const iso = new Date(wallClock(zone)(instant)).toISOString();
  return `${iso.slice(11, 19).replace(/:00$/, "")} on ${iso.slice(0, 10)}, ${zone}`;
}
