import { definePlugin } from "@bot/core";
import { jukeboxService } from "../jukebox.js";
import { addLibraryCommands } from "./library.js";
import { Media } from "./media.js";
import { addPlaybackCommands } from "./playback.js";
import { settings } from "./settings.js";

export default definePlugin({
  name: "Kodi",
  help: "Finds audio and video in the configured directories, and plays it on Kodi.",
  settings,
  async configure({ ask, settings }) {
    for (const name of ["address", "username", "password", "audioDirs", "videoDirs"] as const) {
      await ask.setting(settings.handle(name));
    }
  },
  setup(plugin) {
    const media = new Media(plugin);
    plugin.provide(jukeboxService, () => media.jukebox());
    addPlaybackCommands(plugin, media);
    addLibraryCommands(plugin, media);
  },
});
