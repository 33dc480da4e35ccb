import type { Outcome } from "../errors.js";
import type { Jukebox, Playing } from "../jukebox/types.js";
import type { Bookmark } from "../store/row.js";
import type { StoreContents } from "../store/store.js";

export interface BookmarksOptions {
  /** The bookmark file, in Sibyl's format. It is made on the first save. */
  readonly file: string;
  /** Without one, `set`, `update` and `resume` fail with `no-player`, and the rest work. */
  readonly jukebox?: Jukebox | undefined;
  /** Where to note what was last resumed and removed, so that a later process knows it. Default: in memory. */
  readonly stateFile?: string | undefined;
  /** The time in milliseconds since 1970. Default: `Date.now`. */
  readonly now?: (() => number) | undefined;
}

/** A bookmark that was just saved. */
export interface Saved {
  readonly bookmark: Bookmark;
  /** What stood under that name before. */
  readonly replaced: Bookmark | undefined;
}

/** A bookmark that the player was seen to reach. */
export interface Resumed {
  readonly bookmark: Bookmark;
  readonly playing: Playing;
  /**
   * - `file`: the bookmark's file is there.
   * - `namesake`: several files have its name, or its folder has a new one. The nearest to its old number was taken.
   * - `position`: it is gone, and the item with its old number stood in for it.
   * - `order`: it is gone, and the first file whose name sorts after it was started from 0:00.
   */
  readonly foundBy: "file" | "namesake" | "position" | "order";
}

/** What became of the last removal. */
export interface Restored {
  readonly restored: Bookmark[];
  /** Those whose names have been used again since. The newer bookmark stays. */
  readonly skipped: Bookmark[];
}

/** Named places in playlists. Where a call takes a name, an exact match wins; failing that, part of a name will do. */
export interface Bookmarks {
  /** The bookmarks whose names contain `part` in any case, or all; and the file's malformed rows. */
  show(part?: string): Outcome<StoreContents>;
  /** Saves the place that is playing. The default name is the playlist's directory. */
  set(name?: string): Promise<Outcome<Saved>>;
  /** Moves a bookmark, by default the one last resumed, to the place that is playing, but never to another playlist. */
  update(name?: string): Promise<Outcome<Saved>>;
  /** Plays on from a bookmark, by default the newest, and leaves it as it is. `next` starts the item after it. */
  resume(name?: string, options?: { readonly next?: boolean | undefined }): Promise<Outcome<Resumed>>;
  /** Removes the bookmark with this name, else all whose names contain it; `*` removes all. Gives what went. */
  remove(name: string): Outcome<Bookmark[]>;
  /** Brings back what the last `remove` took. */
  undo(): Outcome<Restored>;
}
