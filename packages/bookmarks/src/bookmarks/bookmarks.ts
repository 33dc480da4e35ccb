import { attempt, attemptAsync, BookmarkError, quote, unwrap } from "../errors.js";
import type { Jukebox } from "../jukebox/types.js";
import { samePath, withoutLogin } from "../paths.js";
import { openState } from "../state.js";
import { type Bookmark, checkName, formatRow } from "../store/row.js";
import { openStore, parseRows } from "../store/store.js";
import { containing, meantBy, namesOf, newest, noBookmarks, oneNamed } from "./names.js";
import { cueFor, fileToSave, findItem } from "./place.js";
import type { Bookmarks, BookmarksOptions, Restored, Resumed, Saved } from "./types.js";

type Place = Omit<Bookmark, "name">;

/** A bookmark as callers get it. The login of a share stays in the file, where `resume` finds it. */
const shown = (bookmark: Bookmark): Bookmark => ({ ...bookmark, directory: withoutLogin(bookmark.directory) });

/** Saves places in playlists to a bookmark file, and resumes them on a jukebox. */
export function createBookmarks(options: BookmarksOptions): Bookmarks {
  const { now = Date.now } = options;
  const store = openStore(options.file);
  const state = openState<"resumed" | "removed">(options.stateFile);
  const all = () => unwrap(store.read()).bookmarks;

  function jukebox(): Jukebox {
    if (options.jukebox) return options.jukebox;
    throw new BookmarkError("no-player", "There is no player: give createBookmarks a jukebox.");
  }

  async function currentPlace(): Promise<Place> {
    const playing = unwrap(await jukebox().status({ withLogin: true }));
    const { medium, directory, position, time } = playing;
    if (directory === undefined) throw new BookmarkError("invalid", "A stream has no directory to bookmark.");
    unwrap(jukebox().check({ medium, directory }));
    return { medium, directory, position, file: fileToSave(playing), time: Math.floor(time), added: now() / 1000 };
  }

  function save(bookmark: Bookmark): Saved {
    const replaced = all().find(({ name }) => name === bookmark.name);
    unwrap(store.save([bookmark]));
    return { bookmark: shown(bookmark), replaced: replaced && shown(replaced) };
  }

  async function set(name?: string): Promise<Saved> {
    if (name !== undefined) checkName(name);
    const place = await currentPlace();
    return save({ name: name ?? withoutLogin(place.directory), ...place });
  }

  function lastResumed(): Bookmark {
    const resumed = state.get("resumed");
    if (resumed === undefined)
      throw new BookmarkError("not-found", "Nothing was resumed, so name the bookmark to update.");
    const bookmark = all().find(({ name }) => name === resumed);
    if (bookmark) return bookmark;
    throw new BookmarkError("not-found", `The bookmark last resumed, ${quote(resumed)}, has been removed.`);
  }

  async function update(name?: string): Promise<Saved> {
    const place = await currentPlace();
    const old = name === undefined ? lastResumed() : oneNamed(all(), name);
    const marked = unwrap(jukebox().check(old));
    if (marked.medium !== place.medium || !samePath(marked.directory, place.directory)) {
      const [saved, playing] = [marked, place].map(({ medium, directory }) => `the ${medium} in ${quote(directory)}`);
      const message = `${quote(old.name)} is left as it was: it marks ${saved}, but ${playing} is playing.`;
      throw new BookmarkError("other-playlist", message);
    }
    return save({ name: old.name, ...place });
  }

  async function resume(name: string | undefined, next: boolean): Promise<Resumed> {
    const player = jukebox();
    const bookmark = name === undefined ? newest(all()) : oneNamed(all(), name);
    const { medium, directory } = bookmark;
    const cue = (files: readonly string[]) => attempt(() => cueFor(bookmark, files, next));
    state.check();
    const playing = unwrap(await player.start({ medium, directory, cue }));
    state.set({ resumed: bookmark.name });
    return { bookmark: shown(bookmark), playing, foundBy: findItem(bookmark, playing.files, next).by };
  }

  function remove(name: string): Bookmark[] {
    const doomed = name === "*" ? all() : meantBy(all(), name);
    if (doomed.length === 0) throw noBookmarks();
    const earlier = state.get("removed");
    // The note comes first, so that a crash between the two writes cannot lose a bookmark for good.
    state.set({ removed: doomed.map(formatRow).join("\n") });
    const deleted = store.delete(namesOf(doomed));
    if (!deleted.ok) state.set({ removed: earlier });
    unwrap(deleted);
    return doomed.map(shown);
  }

  function undo(): Restored {
    const removed = parseRows(state.get("removed") ?? "").bookmarks;
    if (removed.length === 0) throw new BookmarkError("not-found", "There is no removal to undo.");
    const taken = new Set(namesOf(all()));
    const restored = removed.filter(({ name }) => !taken.has(name));
    state.check();
    unwrap(store.save(restored));
    state.set({ removed: undefined });
    return { restored: restored.map(shown), skipped: removed.filter(({ name }) => taken.has(name)).map(shown) };
  }

  return {
    show: (part = "") =>
      attempt(() => {
        const { bookmarks, problems } = unwrap(store.read());
        return { bookmarks: containing(bookmarks, part).map(shown), problems };
      }),
    set: (name) => attemptAsync(() => set(name)),
    update: (name) => attemptAsync(() => update(name)),
    resume: (name, { next = false } = {}) => attemptAsync(() => resume(name, next)),
    remove: (name) => attempt(() => remove(name)),
    undo: () => attempt(undo),
  };
}
