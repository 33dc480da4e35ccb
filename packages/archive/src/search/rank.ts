import MiniSearch from "minisearch";
import { KINDS } from "./format.js";
import { isPrefix } from "./words.js";

const BOOST = { title: 2, topic: 1.5, agreed: 1.3, accepted: 1.3, rejected: 1.3, vote: 1.3, action: 1.2 };
/** Entries are all short, so their length says nothing, and need not be loaded. */
const RANKING = { k: 1.2, b: 0, d: 0.5 };
const ANY_LENGTHS = KINDS.map(() => 1);

/** The entries of one kind that have a word. */
export interface Occurrences {
  readonly word: string;
  readonly kind: number;
  readonly entries: readonly number[];
}

/**
 * Puts together the part of MiniSearch's index that concerns some entries, and lets it order them, best first.
 * Equals keep their order. `count` is the number of entries in the whole index.
 */
export function rank(
  words: string[],
  occurrences: readonly Occurrences[],
  entries: readonly number[],
  count: number,
): number[] {
  const positions = new Map(entries.map((entry, position) => [entry, position]));
  const index = new Map<string, Record<number, Record<number, number>>>();
  for (const { word, kind, entries: having } of occurrences) {
    const byKind = index.get(word) ?? {};
    const counts = byKind[kind] ?? {};
    for (const entry of having) {
      const position = positions.get(entry);
      if (position !== undefined) counts[position] = 1;
    }
    index.set(word, { ...byKind, [kind]: counts });
  }
  const part = {
    serializationVersion: 2,
    documentCount: count,
    nextId: entries.length,
    fieldIds: Object.fromEntries(KINDS.map((kind, id) => [kind, id])),
    averageFieldLength: ANY_LENGTHS,
    storedFields: {},
    documentIds: Object.fromEntries(entries.map((_, position) => [position, position])),
    fieldLength: Object.fromEntries(entries.map((_, position) => [position, ANY_LENGTHS])),
    index: [...index],
  };
  return MiniSearch.loadJS(part, { fields: [...KINDS] })
    .search(words.join(" "), {
      tokenize: () => words,
      combineWith: "AND",
      prefix: isPrefix,
      boost: BOOST,
      bm25: RANKING,
    })
    .sort((a, b) => b.score - a.score || a.id - b.id)
    .flatMap(({ id }) => entries[id] ?? []);
}
