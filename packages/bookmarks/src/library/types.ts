import type { Outcome } from "../errors.js";
import type { Selection } from "../jukebox/types.js";
import type { Medium, Playlist } from "../player.js";

export interface LibraryOptions {
  /** The local directories that hold audio. */
  readonly audio?: readonly string[] | undefined;
  /** The local directories that hold video. */
  readonly video?: readonly string[] | undefined;
  /** How many candidates an `ambiguous` error names. Default: 10. */
  readonly maxMatches?: number | undefined;
  /** Ends any rebuild early, and for good: for when the library is no longer wanted. */
  readonly signal?: AbortSignal | undefined;
}

/** What the last rebuild found. */
export interface LibrarySummary extends Record<Medium, { readonly directories: number; readonly files: number }> {
  /** One sentence for each directory or link that could not be read. */
  readonly problems: readonly string[];
}

/**
 * An index of media directories, held in memory. A path matches when it holds every term, in any case, and no term
 * that is written `-term`. The first call that needs the index builds it.
 */
export interface Library {
  /** Reads the directories again. Searches use the old index until the new one is whole. */
  rebuild(): Promise<LibrarySummary>;
  summary(): Promise<LibrarySummary>;
  /** The paths that match: directories, which end in a slash, and then files. */
  search(terms: readonly string[]): Promise<string[]>;
  /**
   * The one directory that `terms -terms [#N | @match]` means, ready for a jukebox to start. Several matches mean
   * the one that holds the others, or else their parent, if that holds nothing else and is not a configured directory.
   * It never holds a directory that a `-term` rules out.
   */
  select(medium: Medium, words: readonly string[]): Promise<Outcome<Selection>>;
  /** The one file that the terms match, as a place in its directory. */
  selectFile(terms: readonly string[]): Promise<Outcome<Selection>>;
  /** Whether a playlist lies within the directories for its medium. It needs no index. */
  contains(playlist: Playlist): boolean;
}
