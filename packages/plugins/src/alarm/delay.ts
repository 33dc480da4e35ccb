import { CommandError, parseDuration } from "@bot/core";

const LONGEST_DAYS = 3650;
const MOST_WORDS = 12;

/**
 * Splits `1 hour 30 minutes take the bread out` into seconds and a note. Unlike the `duration` converter it wants a
 * unit, so that `5 mintues` is an error rather than five seconds.
 */
export function splitDelay(text: string): { seconds: number; note: string } {
  const words = text
    .replace(/^half an? /i, "0.5 ")
    .replace(/^an? /i, "1 ")
    .replace(/^(\d+) (?:([a-z]+) and a half|and a half ([a-z]+))\b/i, "$1.5 $2$3")
    .split(" ");
  for (let count = Math.min(words.length, MOST_WORDS); count > 0; count--) {
    const phrase = words.slice(0, count).join(" ");
    const seconds = /[a-z]/i.test(phrase) ? parseDuration(phrase) : undefined;
    if (seconds === undefined) continue;
    if (seconds >= 1 && seconds <= LONGEST_DAYS * 86_400) return { seconds, note: words.slice(count).join(" ") };
    throw new CommandError(`The delay must be from one second to ${LONGEST_DAYS} days.`);
  }
  const start = words.slice(0, 2).join(" ").slice(0, 60);
  throw new CommandError(`Expected a delay with a unit, such as 30 minutes or 1h30m, but got "${start}".`);
}
