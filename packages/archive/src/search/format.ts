// The files of the search index, which the build writes and the browser reads. Paths are relative to the search page.

export const INDEX_VERSION = 1;
export const MANIFEST = "index.json";

/** Each kind of entry is a field of the MiniSearch index, so that it can be weighted and filtered by. */
export const KINDS = [
  "title",
  "person",
  "topic",
  "info",
  "idea",
  "action",
  "agreed",
  "accepted",
  "rejected",
  "help",
  "link",
  "vote",
  "done",
] as const;

export type Kind = (typeof KINDS)[number];

/** The texts of this many meetings share a file. */
export const MEETINGS_PER_FILE = 4;

export interface Manifest {
  readonly formatVersion: number;
  readonly segments: readonly string[];
}

/** A segment indexes some of the meetings. Its entries are numbered from 0, meeting after meeting. */
export interface SegmentTable {
  /** The first word of each file of words, in order. */
  readonly firstWords: readonly string[];
  readonly channels: readonly string[];
  /** The date is a number such as 20261221, or 0. */
  readonly meetings: readonly (readonly [channel: number, date: number, entries: number])[];
}

/** Where a word occurs in entries of one kind. Each entry's number is given as its distance from the one before. */
export type Postings = readonly [word: string, kind: number, steps: readonly number[]];

export interface WordsFile {
  readonly words: readonly Postings[];
}

/** The credit is who said it, or how much a person said. Line 0 stands for the meeting as a whole. */
export type Entry = readonly [kind: Kind, text: string, credit: string, line: number];

export interface MeetingTexts {
  readonly title: string;
  readonly channel: string;
  readonly date: string | null;
  /** URLs within the folder. */
  readonly minutes: string;
  readonly log: string | null;
  readonly entries: readonly Entry[];
}

export interface TextsFile {
  readonly meetings: readonly MeetingTexts[];
}

export const tablePath = (segment: string) => `segments/${segment}/table.json`;
export const wordsPath = (segment: string, file: number) => `segments/${segment}/words-${file}.json`;
export const textsPath = (segment: string, file: number) => `segments/${segment}/texts-${file}.json`;

export function dateNumber(date: string | null | undefined): number {
  return Number(date?.replaceAll("-", "") ?? 0);
}
