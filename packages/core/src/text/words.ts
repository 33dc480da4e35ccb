import { types } from "@bot/registry";

const IRREGULAR = new Map(
  Object.entries({
    child: "children",
    person: "people",
    man: "men",
    woman: "women",
    mouse: "mice",
    foot: "feet",
    tooth: "teeth",
    index: "indices",
    life: "lives",
    knife: "knives",
    leaf: "leaves",
    half: "halves",
    hero: "heroes",
    potato: "potatoes",
    die: "dice",
    quiz: "quizzes",
    alias: "aliases",
    status: "statuses",
    bus: "buses",
    cache: "caches",
    movie: "movies",
    cookie: "cookies",
    series: "series",
    sheep: "sheep",
    fish: "fish",
  }),
);

/** Joins a list as English does: `a`, `a and b`, `a, b, and c`. */
export function commaAndify(items: Iterable<unknown>, { comma = ",", and = "and" } = {}): string {
  const words = Array.from(items, String);
  if (words.length < 3) return words.join(` ${and} `);
  return [...words.slice(0, -1), `${and} ${words.at(-1)}`].join(`${comma} `);
}

/** The plural of an English noun, in the same letter case: `Match` gives `Matches`. */
export function pluralize(noun: string): string {
  const lower = noun.toLowerCase();
  const regular = /[^aeiou]y$/.test(lower)
    ? `${lower.slice(0, -1)}ies`
    : `${lower}${/(s|x|z|ch|sh)$/.test(lower) ? "es" : "s"}`;
  return inCaseOf(noun, IRREGULAR.get(lower) ?? regular);
}

/** The singular of an English noun: the reverse of {@link pluralize}. */
export function depluralize(noun: string): string {
  const lower = noun.toLowerCase();
  const irregular = [...IRREGULAR].find(([singular, plural]) => lower === plural || lower === singular)?.[0];
  const regular = lower.replace(/(?<=\w[^aeiou])ies$|(?<=ss|x|zz|ch|sh)es$|(?<!s)s$/, (ending) =>
    ending === "ies" ? "y" : "",
  );
  return inCaseOf(noun, irregular ?? regular);
}

/** A count with its noun: `nItems(2, "thread", "active")` gives `2 active threads`. */
export function nItems(count: number, noun: string, between?: string): string {
  return [count, between, count === 1 ? noun : pluralize(noun)].filter((part) => part !== undefined).join(" ");
}

/** Shortens text to at most `length` characters, at a space where it can, and ends it with `...`. */
export function ellipsisify(text: string, length: number): string {
  const characters = [...text];
  if (characters.length <= length) return text;
  const room = Math.max(length - 3, 0);
  const space = characters.lastIndexOf(" ", room);
  return `${characters
    .slice(0, space > 0 ? space : room)
    .join("")
    .trimEnd()}${"...".slice(0, length)}`;
}

/** Trims text, and makes each run of white space in it one space. */
export function normalizeWhitespace(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

/** Reads true, on, yes, enable, enabled or 1, and their opposites, in any case. Anything else is undefined. */
export function toBool(text: string): boolean | undefined {
  const parsed = types.boolean.parse(text);
  return parsed.ok ? parsed.value : undefined;
}

/** Keeps the letters that `word` shares with `model` as they are there, and shouts if the model does. */
function inCaseOf(model: string, word: string): string {
  if (model.length > 1 && model === model.toUpperCase() && model !== model.toLowerCase()) return word.toUpperCase();
  return word.replace(/./gs, (letter, index: number) =>
    model[index]?.toLowerCase() === letter ? (model[index] ?? letter) : letter,
  );
}
