import { type Input, REFUSED, type Refused } from "../spec/input.js";
import { cannotTell, type Rule, rule, silentRule, type Wording } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
import { parseDuration, parseTimeOfDay, type TimeOfDay } from "../text/time.js";

// Enough for six units, each as "and 5 minutes".
const DURATION_WORDS = 18;

/** A rule for a value that may be typed as several words. It takes as many as make sense together. */
function phraseRule<Value>(
  wording: Wording,
  mostWords: number,
  convert: (phrase: string) => Value | undefined,
): Rule<Value, true> {
  return rule<Value>(wording, (input) => {
    const word = input.peek();
    if (word === undefined) return input.missing(wording.expected);
    for (let count = Math.min(mostWords, input.remaining); count > 0; count--) {
      const value = convert(input.phrase(count));
      if (value === undefined) continue;
      input.advance(count);
      return value;
    }
    return input.invalid(wording.expected, word);
  });
}

function unixTime(input: Input): number | Refused {
  const time = input.chat.now?.() ?? Date.now();
  return Number.isFinite(time) ? Math.floor(time / 1000) : cannotTell(input, "the time");
}

export const now: Converter<number> = silentRule<number>({ label: "now", expected: "nothing" }, unixTime);

export const duration: Converter<number> = phraseRule(
  { label: "duration", expected: "a duration such as 1h30m" },
  DURATION_WORDS,
  parseDuration,
);

const EXPIRY = { label: "seconds", expected: "a number of seconds or a duration such as 1h30m" };

// One word only: in `ban bo 60 days of spam`, Supybot's users mean 60 seconds and a reason.
const delay = phraseRule(EXPIRY, 1, parseDuration);

export const expiry: Converter<number> = rule<number>(EXPIRY, (input, label) => {
  const seconds = delay.read(input, label);
  if (seconds === REFUSED || seconds === 0) return seconds;
  const time = unixTime(input);
  return time === REFUSED ? time : time + Math.ceil(seconds);
});

export const timeOfDay: Converter<TimeOfDay> = phraseRule(
  { label: "time", expected: "a time of day such as 9:30 or 5pm" },
  2,
  parseTimeOfDay,
);
