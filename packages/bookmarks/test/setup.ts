import { join } from "node:path";
import { scriptedKodi } from "../../../test/support/kodi-scripted.js";
import { scratch } from "../../../test/support/scratch.js";
import { createBookmarks, createJukebox, createKodi, type JukeboxOptions } from "../src/index.js";

const FILES = ["vale/ep2.mp3", "vale/ep4.mp3", "vale/ep10.mp3", "news/monday.mp3", "film/1.mkv"];

/** Some media, a scripted Kodi, and the library on top. `restart` makes all anew from the files, as a new process would. */
export async function setUp(files = FILES, options: (root: string) => Partial<JukeboxOptions> = () => ({})) {
  const root = scratch(Object.fromEntries(files.map((name) => [name, ""])));
  const kodi = await scriptedKodi();
  const file = join(root, "bookmarks.txt");
  let now = 1_700_000_000_000;
  function restart() {
    const player = createKodi({ address: kodi.address });
    const jukebox = createJukebox({ player, stateFile: join(root, "jukebox.json"), ...options(root) });
    return {
      jukebox,
      bookmarks: createBookmarks({ file, jukebox, stateFile: join(root, "state.json"), now: () => now++ }),
    };
  }
  const audio = (name: string, position = 0, time = 0) =>
    ({ medium: "audio", directory: join(root, name), cue: { position, time } }) as const;
  return { root, kodi, file, audio, restart, ...restart() };
}
