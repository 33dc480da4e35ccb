import { BookmarkError, quote } from "../errors.js";
import { withoutSecrets } from "../paths.js";
import { MEDIA, type Medium, type Player, type PlayerStatus, type Playlist } from "../player.js";
import { splitTime } from "../time.js";
import { type KodiOptions, Rpc } from "./rpc.js";

// Listing a directory can mean waking a disk and walking a network share.
const LISTING_PATIENCE = 4;
// Kodi turns down large requests.
const BATCH_SIZE = 400;

const idOf = (medium: Medium) => MEDIA.indexOf(medium);
const isRefusal = (error: unknown) => error instanceof BookmarkError && error.code === "refused";

/**
 * A {@link Player} that drives Kodi through its JSON-RPC web interface. It connects on first use.
 * Turn on "Allow remote control via HTTP" in Kodi's service settings.
 */
export function createKodi(options: KodiOptions): Player {
  const rpc = new Rpc(options);

  async function readStatus(): Promise<PlayerStatus | undefined> {
    const active = await rpc.call("Player.GetActivePlayers", {}, ({ activePlayers }) => activePlayers);
    const medium = MEDIA.find((each) => active.some(({ playerid }) => playerid === idOf(each)));
    if (!medium) return undefined;
    const playerid = idOf(medium);
    const { item } = await rpc.call("Player.GetItem", { playerid, properties: ["file"] }, ({ item }) => item);
    const { position, time, totaltime, speed } = await rpc.call(
      "Player.GetProperties",
      { playerid, properties: ["position", "time", "totaltime", "speed"] },
      ({ progress }) => progress,
    );
    return { medium, position, path: item.file, time, duration: totaltime, paused: speed === 0 };
  }

  async function items(medium: Medium): Promise<string[]> {
    const params = { playlistid: idOf(medium), properties: ["file"] };
    const reply = await rpc.call("Playlist.GetItems", params, ({ items }) => items, LISTING_PATIENCE);
    return reply.items.map(({ file }) => file);
  }

  async function append({ medium, directory }: Playlist): Promise<string[]> {
    const playlistid = idOf(medium);
    // Shuffle outlasts the playlist that it was set for. Kodi will not change it while the other medium plays.
    await rpc.send("Player.SetShuffle", { playerid: playlistid, shuffle: false }).catch((error) => {
      if (!isRefusal(error)) throw error;
    });
    await rpc.send("Playlist.Add", { playlistid, item: { directory } }, LISTING_PATIENCE).catch((error) => {
      if (!isRefusal(error)) throw error;
      const message = `Kodi finds no ${medium} files in ${quote(withoutSecrets(directory))}.`;
      throw new BookmarkError("not-found", message, { cause: error });
    });
    return items(medium);
  }

  return {
    status: () =>
      readStatus().catch((error) => {
        // Kodi refuses to tell of a player that gave way to the other one between two calls.
        if (!isRefusal(error)) throw error;
        return readStatus();
      }),
    items,

    // Kodi lists only its own media sources, except into a playlist. So add to the end of one, look, and take it back.
    async preview(playlist) {
      const playlistid = idOf(playlist.medium);
      const { size } = await rpc.call(
        "Playlist.GetProperties",
        { playlistid, properties: ["size"] },
        ({ size }) => size,
      );
      const added = (await append(playlist)).slice(size);
      const removals = added.map((_, index) => ({ playlistid, position: size + index })).reverse();
      for (let start = 0; start < removals.length; start += BATCH_SIZE) {
        await rpc.sendEach("Playlist.Remove", removals.slice(start, start + BATCH_SIZE));
      }
      return added;
    },

    async load(playlist) {
      await rpc.send("Playlist.Clear", { playlistid: idOf(playlist.medium) });
      return append(playlist);
    },
    open: (medium, position) => rpc.send("Player.Open", { item: { playlistid: idOf(medium), position } }),
    seek: (medium, seconds) => rpc.send("Player.Seek", { playerid: idOf(medium), value: { time: splitTime(seconds) } }),
    setPaused: (medium, paused) => rpc.send("Player.PlayPause", { playerid: idOf(medium), play: !paused }),
    stop: (medium) => rpc.send("Player.Stop", { playerid: idOf(medium) }),
  };
}
