import type { Person } from "../minutes.js";

const NOT_IN_A_NICK = /[^\w[\]\\`^{}|\-\u00c0-\u1fff\u3040-\ud7ff]+/;
const JOINERS = new Set(["and", "or", "with"]);
// Someone with one of these nicks owns an action only if it opens with them or marks them: "@will", "will:".
const COMMON_WORDS = new Set(
  "a all an and any as at be by can do for go i in is it may me new next not of on or so the to up us we will".split(
    " ",
  ),
);

/** Nicks are the same in any letter case. */
export function nickKey(nick: string): string {
  return nick.toLowerCase();
}

/** Everyone in a meeting, with how much they said. */
export class People {
  readonly #byKey = new Map<string, { nick: string; lines: number }>();
  /** Spares the usual line the folding of its nick's case. */
  readonly #bySpelling = new Map<string, { lines: number }>();
  /** Whether some nick holds a character that IRC would not allow, as `ana:example.org` does. */
  #unusual = false;

  count(nick: string): void {
    const known = this.#bySpelling.get(nick);
    if (known) {
      known.lines++;
      return;
    }
    const person = this.add(nick);
    // People know best how their own nick is spelled.
    if (person.lines++ === 0) person.nick = nick;
    this.#bySpelling.set(nick, person);
  }

  add(nick: string): { nick: string; lines: number } {
    const person = this.#byKey.get(nickKey(nick)) ?? { nick, lines: 0 };
    this.#byKey.set(nickKey(nick), person);
    this.#unusual ||= NOT_IN_A_NICK.test(nick);
    return person;
  }

  has(nick: string): boolean {
    return this.#byKey.has(nickKey(nick));
  }

  list(): Person[] {
    return [...this.#byKey.values()].map((person) => ({ ...person })).sort((a, b) => b.lines - a.lines);
  }

  /** The people whom a text names, in its order. The text's words are looked up, so a crowd costs nothing more. */
  namedIn(text: string): string[] {
    const lower = nickKey(text);
    const words = lower.split(NOT_IN_A_NICK);
    if (this.#unusual) words.push(...lower.split(/[\s,]+/).map((word) => word.replace(/^[@(]|[.:;)!?]$/g, "")));
    const named = new Set<string>();
    let opening = true;
    for (const word of words) {
      if (word === "") continue;
      const person = this.#byKey.get(word) ?? this.#unwrapped(word);
      // In "ana will ask", "will" is a verb, although it follows a name.
      const plain = person && COMMON_WORDS.has(word) && !isAddressed(lower, word, opening && named.size === 0);
      if (person && !plain) named.add(person.nick);
      else if (!JOINERS.has(word)) opening = false;
    }
    return [...named];
  }

  /** Finds `bo` in `[bo]` and `bo--`. */
  #unwrapped(word: string) {
    if (!"[{`_-".includes(word.charAt(0)) && !"]}`-".includes(word.charAt(word.length - 1))) return undefined;
    return this.#byKey.get(word.replace(/^[[{`-]{1,3}|[\]}`-]{1,3}$/g, ""));
  }
}

function isAddressed(text: string, word: string, first: boolean): boolean {
  return first || new RegExp(String.raw`@${word}\b|\b${word}:|^[^\s,]+(?:,| and| &) ${word} (?:to|will)\b`).test(text);
}
