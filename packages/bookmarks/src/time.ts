import { fail, ok } from "bot-internal/result";
import { BookmarkError, type Outcome, quote } from "./errors.js";

/** The longest time that can be written down and read again, in seconds. */
export const LONGEST_TIME = 1_000_000 * 3600 - 1;

/** Reads `h:mm:ss`, `m:ss` or plain seconds, and gives whole seconds. As in Sibyl, `1:75` is 2:15. */
export function parseTime(text: string): Outcome<number> {
  const clock = /^(\d{1,10}(?::\d{1,10}){0,2})(?:\.\d+)?$/.exec(text.trim())?.[1];
  const seconds = clock?.split(":").reduce((total, part) => total * 60 + Number(part), 0);
  if (seconds !== undefined && seconds <= LONGEST_TIME) return ok(seconds);
  return fail(new BookmarkError("invalid", `Expected a time such as 20:29 or 1:02:03, but got ${quote(text)}.`));
}

/** Writes seconds as `m:ss`, or as `h:mm:ss` from one hour. A fraction is dropped. */
export function formatTime(seconds: number): string {
  const { hours, minutes, seconds: rest } = splitTime(seconds);
  const pad = (part: number) => String(part).padStart(2, "0");
  return hours > 0 ? `${hours}:${pad(minutes)}:${pad(rest)}` : `${minutes}:${pad(rest)}`;
}

export function splitTime(seconds: number): { hours: number; minutes: number; seconds: number } {
  const whole = Math.max(0, Math.floor(seconds));
  return { hours: Math.floor(whole / 3600), minutes: Math.floor(whole / 60) % 60, seconds: whole % 60 };
}
