import { essentials, type PluginCatalog } from "@bot/core";

/** Every built-in plugin, by name. Pass it to `createBot`; a plugin's code is imported only when it is loaded. */
export const plugins: PluginCatalog = {
  ...essentials,
  Alarm: () => import("./alarm/index.js"),
  Bookmark: () => import("./bookmark/index.js"),
  Kodi: () => import("./kodi/index.js"),
};
