import { join } from "node:path";
import { createJukebox, createKodi, createLibrary, type Jukebox, type Library, type Medium } from "@bot/bookmarks";
import { CommandError, type Plugin } from "@bot/core";
import type { KodiSettings } from "./settings.js";

/** The jukebox and the library as the settings now describe them. Each is made anew when its settings change. */
export class Media {
  readonly #plugin: Plugin<KodiSettings>;
  #jukebox: Jukebox | undefined;
  #library: Library;
  #rebuilds = new AbortController();

  constructor(plugin: Plugin<KodiSettings>) {
    this.#plugin = plugin;
    this.#library = this.#makeLibrary();
    for (const name of ["address", "username", "password", "timeout", "remote"] as const) {
      plugin.settings.onChange(name, () => {
        this.#jukebox = undefined;
      });
    }
    for (const name of ["audioDirs", "videoDirs", "maxMatches"] as const) {
      plugin.settings.onChange(name, () => {
        this.#library = this.#makeLibrary();
      });
    }
    plugin.onUnload(() => this.#rebuilds.abort());
  }

  get maxMatches(): number {
    const limit = this.#plugin.settings.get("maxMatches");
    return limit < 1 ? Number.POSITIVE_INFINITY : limit;
  }

  jukebox(): Jukebox {
    const { settings, dataDirectory } = this.#plugin;
    const address = settings.get("address");
    if (address.trim() === "") {
      throw new CommandError("No player is configured. Set supybot.plugins.Kodi.address to Kodi's host:port.");
    }
    this.#jukebox ??= createJukebox({
      player: createKodi({
        address,
        username: settings.get("username"),
        password: settings.get("password"),
        timeout: settings.get("timeout") * 1000,
      }),
      paths: settings.get("remote"),
      allows: (playlist) => this.#library.contains(playlist),
      stateFile: join(dataDirectory, "playing.json"),
    });
    return this.#jukebox;
  }

  /** The library, which must have a directory for at least one of `media`. */
  library(media: readonly Medium[] = ["audio", "video"]): Library {
    const names = media.map((medium) => `${medium}Dirs` as const);
    if (names.some((name) => this.#plugin.settings.get(name).length > 0)) return this.#library;
    throw new CommandError(
      `No ${media.join(" or ")} directory is configured. Set supybot.plugins.Kodi.${names.join(" or ")}.`,
    );
  }

  #makeLibrary(): Library {
    const { settings, log } = this.#plugin;
    this.#rebuilds.abort();
    this.#rebuilds = new AbortController();
    const library = createLibrary({
      audio: settings.get("audioDirs"),
      video: settings.get("videoDirs"),
      maxMatches: this.maxMatches,
      signal: this.#rebuilds.signal,
    });
    // Start on the index now, so that the first search does not have to wait for the disks.
    library.summary().then(
      ({ problems }) => {
        for (const problem of problems.slice(0, 20)) log.warn(problem);
      },
      (error) => log.error("The library could not be built.", error),
    );
    return library;
  }
}
