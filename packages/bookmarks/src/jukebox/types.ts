import type { Outcome } from "../errors.js";
import type { PathPair } from "../paths.js";
import type { Player, PlayerStatus, Playlist } from "../player.js";

/** Where in a playlist to start. */
export interface Cue {
  /** From 0. */
  readonly position: number;
  /** In seconds. Default: 0. */
  readonly time?: number | undefined;
}

/** A playlist, and where to start in it. */
export interface Selection extends Playlist {
  /** A place, or a function that finds one among the files, each named from the directory down. Default: the start. */
  readonly cue?: Cue | ((files: readonly string[]) => Outcome<Cue>) | undefined;
}

/** What is playing, as read back from the player. */
export interface Playing extends Omit<PlayerStatus, "path"> {
  /** The file's name. */
  readonly file: string;
  /**
   * The playlist's local directory, less any login. For what was started some other way, the file's own; undefined
   * for a stream.
   */
  readonly directory: string | undefined;
  /** The playlist's files, each named from the directory down. `position` is always an index of it. */
  readonly files: readonly string[];
}

export interface JukeboxOptions {
  readonly player: Player;
  /** Directories that the player knows by another name. The jukebox takes and gives local names. */
  readonly paths?: readonly PathPair[] | undefined;
  /** Which playlists may be started or bookmarked, such as a library's `contains`. Default: all. */
  readonly allows?: ((playlist: Playlist) => boolean) | undefined;
  /** Where to note the playlist that is on, so that a later process knows it. Default: in memory. */
  readonly stateFile?: string | undefined;
  /** How long the player may take to start, stop or seek, in milliseconds. Default: 30,000. */
  readonly timeout?: number | undefined;
}

/** Plays directories as playlists. Calls take turns, and each succeeds only once the player is seen to have acted. */
export interface Jukebox {
  /**
   * Fails with `nothing-playing` when the player is idle, as do all the calls but `start` and `check`.
   * `withLogin` leaves the login in a `directory` that is an address: to store and start again, never to show.
   */
  status(options?: { readonly withLogin?: boolean | undefined }): Promise<Outcome<Playing>>;
  /** Gives the playlist under its local name, or fails with `forbidden` if it is not allowed. */
  check(playlist: Playlist): Outcome<Playlist>;
  /** If the directory or the item does not exist, what was playing plays on. */
  start(selection: Selection): Promise<Outcome<Playing>>;
  /** Goes to the start of an item, counted from 0. */
  jump(position: number): Promise<Outcome<Playing>>;
  /** Goes on by `count` items, or back if it is negative. Past the last it fails with `finished`, and plays on. */
  skip(count: number): Promise<Outcome<Playing>>;
  /** Goes to a time, or by a number of seconds from where it is. What was paused stays paused. */
  seek(seconds: number, from?: "start" | "here"): Promise<Outcome<Playing>>;
  setPaused(paused: boolean): Promise<Outcome<Playing>>;
  /** Gives what was playing. */
  stop(): Promise<Outcome<Playing>>;
}
