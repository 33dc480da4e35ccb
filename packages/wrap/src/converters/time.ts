import type { ChatState } from "../chat-state.js";
import { type Rule, rule, silentRule, type Wording } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
import { parseDuration, parseTimeOfDay, type TimeOfDay } from "../text/time.js";

// Enough for six units, each as "and 5 minutes".
const DURATION_WORDS = 18;

/** A rule for a value that may be typed as several words. It takes as many as make sense together. */
function phraseRule<Value>(
  wording: Wording,
  mostWords: number,
  convert: (phrase: string, chat: ChatState) => Value | undefined,
): Rule<Value, true> {
  return rule<Value>(wording, (input) => {
    const word = input.peek();
    if (word === undefined) return input.missing(wording.expected);
    for (let count = Math.min(mostWords, input.remaining); count > 0; count--) {
      const value = convert(input.phrase(count), input.chat);
      if (value === undefined) continue;
      input.advance(count);
      return value;
    }
    return input.invalid(wording.expected, word);
  });
}

function unixTime(chat: ChatState): number {
  return Math.floor((chat.now?.() ?? Date.now()) / 1000);
}

export const now: Converter<number> = silentRule({ label: "now", expected: "nothing" }, ({ chat }) => unixTime(chat));

export const duration: Converter<number> = phraseRule(
  { label: "duration", expected: "a duration such as 1h30m" },
  DURATION_WORDS,
  parseDuration,
);

// One word only: in `ban bo 60 days of spam`, Supybot's users mean 60 seconds and a reason.
export const expiry: Converter<number> = phraseRule(
  { label: "seconds", expected: "a number of seconds or a duration such as 1h30m" },
  1,
  (word, chat) => {
    const seconds = parseDuration(word);
    return seconds ? unixTime(chat) + Math.ceil(seconds) : seconds;
  },
);

export const timeOfDay: Converter<TimeOfDay> = phraseRule(
  { label: "time", expected: "a time of day such as 9:30 or 5pm" },
  2,
  parseTimeOfDay,
);
