import type { PluginCatalog } from "../index.js";

/**
 * Owner, Misc and Config: the plugins that every bot and every test needs. They live here so that the test kit has them
 * without @bot/plugins, whose catalog includes them. Like any plugin, they use the public API alone.
 */
export const essentials: PluginCatalog = {
  Config: () => import("./config/index.js"),
  Misc: () => import("./misc/index.js"),
  Owner: () => import("./owner/index.js"),
};
