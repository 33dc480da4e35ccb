/** Which of a player's two playlists is meant. */
export type Medium = "audio" | "video";

/** Both media, in the order of their numbers in Kodi and in the bookmark file. */
export const MEDIA: readonly Medium[] = ["audio", "video"];

/** The files of one medium in a directory and all its sub-directories, in the player's order. */
export interface Playlist {
  readonly medium: Medium;
  readonly directory: string;
}

/** What a player is doing. Times are in seconds. */
export interface PlayerStatus {
  readonly medium: Medium;
  /** The index in the playlist, from 0. It is -1 for something played outside any playlist. */
  readonly position: number;
  /** The whole path or address of what is playing. */
  readonly path: string;
  readonly time: number;
  /** 0 until the player knows it, and for a live stream. */
  readonly duration: number;
  readonly paused: boolean;
}

/**
 * What this library needs of a media player. `createKodi` makes one; write your own for another player.
 *
 * Paths are as the player sees them. A method may resolve before the player has acted, since the caller watches
 * `status` until it has. Reject with a `BookmarkError` for a failure that users should hear of.
 */
export interface Player {
  /** Undefined when nothing is playing. */
  status(): Promise<PlayerStatus | undefined>;
  /** The paths in the playlist that is loaded. */
  items(medium: Medium): Promise<string[]>;
  /** The paths that `load` would give, found without disturbing what is playing. */
  preview(playlist: Playlist): Promise<string[]>;
  /** Replaces the loaded playlist and gives its paths. It is called only while nothing is playing. */
  load(playlist: Playlist): Promise<string[]>;
  /** Plays an item of the loaded playlist from its start. */
  open(medium: Medium, position: number): Promise<void>;
  seek(medium: Medium, seconds: number): Promise<void>;
  setPaused(medium: Medium, paused: boolean): Promise<void>;
  stop(medium: Medium): Promise<void>;
}
