// This runs in the browser. It knows no DOM, so that it can be tested without one.
import { foldCase } from "bot-internal/irc-case";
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
  type Postings,
  type SegmentTable,
  type TextsFile,
  tablePath,
  textsPath,
  type WordsFile,
  wordsPath,
} from "./format.js";
import { type Occurrences, rank } from "./rank.js";
import { isCommon, matches, normalize, splitWords } from "./words.js";

/** One for each bit of a byte. */
const MAX_WORDS = 8;
/** Ranking takes time, and a word may be in a tenth of all entries. */
const MAX_RANKED = 1000;
const LAST_DATE = dateNumber("9999-12-31");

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
  /** How many of them can be listed. */
  readonly listed: number;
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

/** Searches an index that is cut up by word: it loads the parts that a query names, and no others. */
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
    const occurrences = await this.#occurrences(words, query.kinds);
    const passes = filterOf(query);
    const found = withEveryWord(words, occurrences, this.#rows.length).filter((entry) => passes(this.#rows[entry]));
    const ranked = rank(words, occurrences, this.#newest(found), this.#rows.length);
    return {
      words,
      total: found.length,
      listed: ranked.length,
      hits: async (start, count) => {
        const hits = await Promise.all(ranked.slice(start, start + count).map((entry) => this.#hit(entry)));
        return hits.flat();
      },
    };
  }

  /** Each entry and its age become one number, as plain numbers sort many times faster than by a comparison. */
  #newest(entries: readonly number[]): number[] {
    const count = this.#rows.length;
    const keys = new Float64Array(entries).map((entry) => (LAST_DATE - (this.#rows[entry]?.date ?? 0)) * count + entry);
    return Array.from(keys.sort().subarray(0, MAX_RANKED), (key) => key % count);
  }

  async #occurrences(words: readonly string[], kinds: readonly string[] = []): Promise<Occurrences[]> {
    const isWanted = ([word, kind]: Postings) =>
      words.some((wanted) => matches(word, wanted)) && (kinds.length === 0 || kinds.includes(KINDS[kind] ?? ""));
    const files = this.#segments.flatMap(({ name, firstWords, offset }) =>
      filesFor(words, firstWords).map(async (file) => {
        const loaded = await this.#load<WordsFile>(wordsPath(name, file));
        return loaded.words.filter(isWanted).map((postings) => decode(postings, offset));
      }),
    );
    return (await Promise.all(files)).flat();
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

function decode([word, kind, steps]: Postings, offset: number): Occurrences {
  let entry = offset;
  const entries = steps.map((step) => {
    entry += step;
    return entry;
  });
  return { word, kind, entries };
}

function withEveryWord(words: readonly string[], occurrences: readonly Occurrences[], count: number): number[] {
  const all = 2 ** words.length - 1;
  const seen = new Uint8Array(count);
  const found: number[] = [];
  for (const { word, entries } of occurrences) {
    const bits = words.reduce((sum, wanted, bit) => (matches(word, wanted) ? sum + 2 ** bit : sum), 0);
    for (const entry of entries) {
      const before = seen[entry] ?? 0;
      seen[entry] = before | bits;
      if (before !== all && seen[entry] === all) found.push(entry);
    }
  }
  return found;
}

function filterOf({ channel, from, to }: Query): (row: Row | undefined) => boolean {
  const wanted = channel && foldCase(channel);
  const [first, last] = [dateNumber(from), dateNumber(to) || LAST_DATE];
  const inTime = (date: number) => (date === 0 ? !from && !to : date >= first && date <= last);
  return (row) => row !== undefined && (!wanted || row.channel === wanted) && inTime(row.date);
}
