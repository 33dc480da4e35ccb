// This runs in the browser. It knows no DOM, so that it can be tested without one.
import { foldCase } from "bot-internal/irc-case";
import MiniSearch, { type AsPlainObject } from "minisearch";
import { compareText } from "../collections.js";
import {
  dateNumber,
  type Entry,
  INDEX_VERSION,
  KINDS,
  MANIFEST,
  type Manifest,
  MEETINGS_PER_FILE,
  type MeetingTexts,
  type SegmentTable,
  type TextsFile,
  tablePath,
  textsPath,
  type WordsFile,
  wordsPath,
} from "./format.js";
import { isCommon, isPrefix, matches, normalize, splitWords } from "./words.js";

const MAX_WORDS = 8;
const BOOST = { title: 2, topic: 1.5, agreed: 1.3, accepted: 1.3, rejected: 1.3, vote: 1.3, action: 1.2 };
/** Entries are all short, so their length says nothing, and need not be loaded. */
const RANKING = { k: 1.2, b: 0, d: 0.5 };
const ANY_LENGTHS = KINDS.map(() => 1);

export interface Query {
  readonly text: string;
  readonly channel?: string | undefined;
  readonly kinds?: readonly string[] | undefined;
  /** `YYYY-MM-DD`. Both days are included. */
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

export interface Hit {
  readonly meeting: MeetingTexts;
  readonly entry: Entry;
}

export interface Answer {
  /** The words that were looked for. */
  readonly words: readonly string[];
  readonly total: number;
  /** Loads some of the hits, which are ordered best first, and then newest first. */
  hits(start: number, count: number): Promise<Hit[]>;
}

/** Gives the parsed JSON of a file of the index. */
export type Load = <Content>(path: string) => Promise<Content>;

/** A meeting's place in the index. */
interface Row {
  readonly segment: string;
  readonly position: number;
  readonly channel: string;
  readonly date: number;
  readonly firstEntry: number;
}

interface OpenSegment {
  readonly name: string;
  readonly firstWords: readonly string[];
  /** What to add to its entries' numbers to make them unique among all segments. */
  readonly offset: number;
}

/** Searches an index that is cut up by word: it loads the parts that a query names, and lets MiniSearch answer. */
export class Searcher {
  readonly #load: Load;
  readonly #segments: OpenSegment[] = [];
  /** The meeting of each entry. */
  readonly #rows: Row[] = [];

  static async open(load: Load): Promise<Searcher> {
    const { formatVersion, segments } = await load<Manifest>(MANIFEST);
    if (formatVersion !== INDEX_VERSION) throw new Error("the index has a newer format, so reload this page");
    const tables = segments.map(async (name) => ({ name, table: await load<SegmentTable>(tablePath(name)) }));
    return new Searcher(load, await Promise.all(tables));
  }

  private constructor(load: Load, tables: readonly { name: string; table: SegmentTable }[]) {
    this.#load = load;
    for (const { name, table } of tables) {
      this.#segments.push({ name, firstWords: table.firstWords, offset: this.#rows.length });
      const channels = table.channels.map((channel) => foldCase(channel));
      for (const [position, [channel, date, entries]] of table.meetings.entries()) {
        const row = { segment: name, position, channel: channels[channel] ?? "", date, firstEntry: this.#rows.length };
        for (let entry = 0; entry < entries; entry++) this.#rows.push(row);
      }
    }
  }

  /** Finds the entries that have every word. */
  async search(query: Query): Promise<Answer> {
    const words = wordsOf(query.text);
    const index = MiniSearch.loadJS(await this.#partOfIndex(words, query), { fields: [...KINDS] });
    const results = index.search(words.join(" "), {
      tokenize: () => words,
      combineWith: "AND",
      prefix: isPrefix,
      boost: BOOST,
      bm25: RANKING,
    });
    const dateOf = (entry: number) => this.#rows[entry]?.date ?? 0;
    results.sort((a, b) => b.score - a.score || dateOf(b.id) - dateOf(a.id) || a.id - b.id);
    return {
      words,
      total: results.length,
      hits: async (start, count) => {
        const hits = await Promise.all(results.slice(start, start + count).map(({ id }) => this.#hit(id)));
        return hits.flat();
      },
    };
  }

  /** A MiniSearch index that holds only these words, and only the entries that pass the filters. */
  async #partOfIndex(words: readonly string[], query: Query): Promise<AsPlainObject> {
    const files = this.#segments.flatMap(({ name, firstWords, offset }) =>
      filesFor(words, firstWords).map(async (file) => ({
        offset,
        ...(await this.#load<WordsFile>(wordsPath(name, file))),
      })),
    );
    const passes = filterOf(query);
    const kinds = KINDS.map((kind) => !query.kinds?.length || query.kinds.includes(kind));
    const index = new Map<string, Record<number, Record<number, number>>>();
    const documentIds: Record<number, number> = {};
    const fieldLength: Record<number, number[]> = {};
    for (const { offset, words: postings } of await Promise.all(files)) {
      for (const [word, kind, steps] of postings) {
        if (!kinds[kind] || !words.some((wanted) => matches(word, wanted))) continue;
        const byKind = index.get(word) ?? {};
        const counts = byKind[kind] ?? {};
        index.set(word, Object.assign(byKind, { [kind]: counts }));
        let entry = offset;
        for (const step of steps) {
          entry += step;
          if (!passes(this.#rows[entry])) continue;
          counts[entry] = 1;
          documentIds[entry] = entry;
          fieldLength[entry] = ANY_LENGTHS;
        }
      }
    }
    return {
      serializationVersion: 2,
      documentCount: this.#rows.length,
      nextId: this.#rows.length,
      fieldIds: Object.fromEntries(KINDS.map((kind, id) => [kind, id])),
      averageFieldLength: ANY_LENGTHS,
      storedFields: {},
      documentIds,
      fieldLength,
      index: [...index],
    };
  }

  async #hit(id: number): Promise<Hit[]> {
    const row = this.#rows[id];
    if (!row) return [];
    const file = await this.#load<TextsFile>(textsPath(row.segment, Math.floor(row.position / MEETINGS_PER_FILE)));
    const meeting = file.meetings[row.position % MEETINGS_PER_FILE];
    const entry = meeting?.entries[id - row.firstEntry];
    return meeting && entry ? [{ meeting, entry }] : [];
  }
}

function wordsOf(text: string): string[] {
  const all = [...new Set(splitWords(text).map(normalize))].filter(Boolean);
  const telling = all.filter((word) => !isCommon(word));
  return (telling.length > 0 ? telling : all).slice(0, MAX_WORDS);
}

/** Which of a segment's files may have these words, or words that begin with them. */
function filesFor(words: readonly string[], firstWords: readonly string[]): number[] {
  const files = new Set<number>();
  for (const wanted of words) {
    let file = firstWords.findLastIndex((first) => compareText(first, wanted) <= 0);
    if (file >= 0) files.add(file);
    while (matches(firstWords[++file] ?? "", wanted)) files.add(file);
  }
  return [...files];
}

function filterOf({ channel, from, to }: Query): (row: Row | undefined) => boolean {
  const wanted = channel && foldCase(channel);
  const [first, last] = [dateNumber(from), dateNumber(to) || Number.POSITIVE_INFINITY];
  const inTime = (date: number) => (date === 0 ? !from && !to : date >= first && date <= last);
  return (row) => row !== undefined && (!wanted || row.channel === wanted) && inTime(row.date);
}
