import { attempt, BookmarkError, quote, unwrap } from "../errors.js";
import {
  isStream,
  isWithin,
  parentOf,
  relativeTo,
  translate,
  withoutLogin,
  withoutSecrets,
  withSlash,
} from "../paths.js";
import type { PlayerStatus, Playlist } from "../player.js";
import { openState } from "../state.js";
import { ConfirmedSteps, titleOf } from "./confirm.js";
import { createTurns } from "./turns.js";
import type { Cue, Jukebox, JukeboxOptions, Playing, Selection } from "./types.js";

/** Wraps a player in the calls that people ask for: start this directory there, skip, seek, pause. */
export function createJukebox(options: JukeboxOptions): Jukebox {
  const { player, paths = [], allows = () => true, timeout = 30_000 } = options;
  const steps = new ConfirmedSteps(player, timeout);
  const state = openState<"medium" | "directory">(options.stateFile);
  const inTurn = createTurns();
  const toRemote = (directory: string) => withSlash(translate(paths, directory, "remote"));

  function check({ medium, directory: given }: Playlist): Playlist {
    // Sibyl read Samba shares itself, so its bookmarks may name one by its address.
    const directory = given.includes("://") ? translate(paths, given, "local") : given;
    if (allows({ medium, directory })) return { medium, directory };
    throw new BookmarkError(
      "forbidden",
      `${quote(withoutSecrets(directory))} is outside the ${medium} directories that may be played.`,
    );
  }

  function directoryOf({ medium, path }: PlayerStatus): string | undefined {
    const started = state.get("medium") === medium ? state.get("directory") : undefined;
    if (started !== undefined && isWithin(toRemote(started), path)) return started;
    return isStream(path) ? undefined : withSlash(translate(paths, parentOf(path), "local"));
  }

  function namesIn(directory: string | undefined, items: readonly string[]): string[] {
    const remote = directory === undefined ? undefined : toRemote(directory);
    return items.map((item) => (remote && relativeTo(remote, item)) || titleOf(item));
  }

  function describe(status: PlayerStatus, loaded: readonly string[], withLogin = false): Playing {
    const { path, ...progress } = status;
    const items = loaded.includes(path) ? loaded : [path];
    const position = items[status.position] === path ? status.position : items.indexOf(path);
    const directory = directoryOf(status);
    const shown = withLogin ? directory : directory && withoutLogin(directory);
    return { ...progress, position, file: titleOf(path), directory: shown, files: namesIn(directory, items) };
  }

  function locate(cue: NonNullable<Selection["cue"]>, directory: string, items: readonly string[]): Cue {
    const found = typeof cue === "function" ? unwrap(cue(namesIn(directory, items))) : cue;
    itemAt(items, found.position);
    return found;
  }

  async function start(selection: Selection): Promise<Playing> {
    const { medium, directory } = check(selection);
    const { cue = { position: 0 } } = selection;
    const playlist = { medium, directory: toRemote(directory) };
    state.check();
    const before = await player.status();
    if (before) {
      locate(cue, directory, await player.preview(playlist));
      await steps.stop(before.medium);
    }
    const items = await player.load(playlist);
    const { position, time } = locate(cue, directory, items);
    state.set({ medium, directory: withSlash(directory) });
    return describe(await steps.open(medium, position, itemAt(items, position), time), items);
  }

  /** Takes a turn on what is playing, and describes the status that `act` leaves. */
  function control(act: (status: PlayerStatus, items: readonly string[]) => Promise<PlayerStatus>, withLogin = false) {
    return inTurn(async () => {
      const status = await player.status();
      if (!status?.path) throw new BookmarkError("nothing-playing", "Nothing is playing.");
      const loaded = await player.items(status.medium);
      const items = loaded.includes(status.path) ? loaded : [];
      // A state file that cannot be read must fail the call before it acts, not after.
      directoryOf(status);
      return describe(await act(status, items), items, withLogin);
    });
  }

  async function jump({ medium }: PlayerStatus, items: readonly string[], position: number): Promise<PlayerStatus> {
    const path = itemAt(items, position);
    await steps.stop(medium);
    return steps.open(medium, position, path);
  }

  return {
    status: ({ withLogin } = {}) => control(async (status) => status, withLogin),
    check: (playlist) => attempt(() => check(playlist)),
    start: (selection) => inTurn(() => start(selection)),
    jump: (position) => control((status, items) => jump(status, items, position)),
    skip: (count) =>
      control((status, items) => {
        const position = describe(status, items).position + count;
        if (position < 0) throw new BookmarkError("not-found", "The playlist has no earlier item.");
        if (position >= items.length) throw finished(titleOf(items.at(-1) ?? status.path));
        return jump(status, items, position);
      }),
    seek: (seconds, from = "start") =>
      control(async (status) => {
        if (!Number.isFinite(seconds)) throw new BookmarkError("invalid", `Expected seconds, but got ${seconds}.`);
        const after = await steps.seek(status, from === "here" ? status.time + seconds : seconds);
        // Kodi plays on when paused audio is sought.
        return status.paused ? steps.setPaused(status.medium, true) : after;
      }),
    setPaused: (paused) => control(({ medium }) => steps.setPaused(medium, paused)),
    stop: () =>
      control(async (status) => {
        await steps.stop(status.medium);
        return status;
      }),
  };
}

export function finished(lastFile: string): BookmarkError {
  return new BookmarkError("finished", `The playlist is finished: ${quote(lastFile)} is its last item.`);
}

// Kodi would take any position past the end for the last item.
function itemAt(items: readonly string[], position: number): string {
  const item = items[position];
  if (item !== undefined) return item;
  throw new BookmarkError("not-found", `There is no item ${position + 1}: the playlist has ${items.length}.`);
}
