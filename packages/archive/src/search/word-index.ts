import MiniSearch from "minisearch";
import { compareText } from "../collections.js";
import type { Steps } from "../steps.js";
import { KINDS, type Kind, type Postings } from "./format.js";
import { isCommon, normalize, splitWords } from "./words.js";

/** About how many bytes a file of words has. A search loads one for each of its words from each segment. */
const WORDS_FILE_SIZE = 8000;
/** MiniSearch gives out its index in one go, which for a large one is slow and holds up the event loop. */
const BATCH = 30;

/** MiniSearch's index of some entries, which are numbered in the order in which they come. */
export class WordIndex {
  /** For each word and kind, the entries that have it. */
  readonly #words = new Map<string, Map<number, number[]>>();
  readonly #batch = new MiniSearch({ fields: [...KINDS], tokenize: splitWords, processTerm });
  #count = 0;

  add(kind: Kind, text: string): void {
    this.#batch.add({ id: this.#count++, [kind]: text });
    if (this.#batch.documentCount === BATCH) this.#takeBatch();
  }

  /** The content of the files of words, in order. All that concerns one word is in one file. */
  *cut(): Steps<Postings[][]> {
    this.#takeBatch();
    const files: Postings[][] = [];
    let size = Number.POSITIVE_INFINITY;
    for (const [word, byKind] of [...this.#words].sort((a, b) => compareText(a[0], b[0]))) {
      const postings = [...byKind].map(([kind, entries]): Postings => [word, kind, stepsOf(entries)]);
      const added = JSON.stringify(postings).length;
      if (size + added > WORDS_FILE_SIZE) {
        files.push([]);
        size = 0;
      }
      files.at(-1)?.push(...postings);
      size += added;
      yield;
    }
    return files;
  }

  #takeBatch(): void {
    const { index, documentIds } = this.#batch.toJSON();
    for (const [word, fields] of index) {
      const byKind = this.#words.get(word) ?? new Map<number, number[]>();
      this.#words.set(word, byKind);
      for (const [field, counts] of Object.entries(fields)) {
        const entries = byKind.get(Number(field)) ?? [];
        byKind.set(Number(field), entries);
        for (const shortId of Object.keys(counts)) entries.push(documentIds[shortId]);
      }
    }
    this.#batch.removeAll();
  }
}

function processTerm(word: string, kind?: string): string | null {
  const term = normalize(word);
  // Somebody may be called An.
  return kind === "person" || !isCommon(term) ? term : null;
}

function stepsOf(entries: readonly number[]): number[] {
  return entries.map((entry, at) => entry - (entries[at - 1] ?? 0));
}
