import { essentials, type HomeOptions, type PluginCatalog, type Where } from "@bot/core";
import type { MeetingOptions } from "@bot/meeting";

/** Every built-in plugin, by name. Pass it to `createBot`; a plugin's code is imported only when it is loaded. */
export const plugins: PluginCatalog = {
  ...essentials,
  Admin: () => import("./admin/index.js"),
  Alarm: () => import("./alarm/index.js"),
  Alias: () => import("./alias/index.js"),
  Bookmark: () => import("./bookmark/index.js"),
  Channel: () => import("./channel/index.js"),
  ChannelLogger: () => import("./channel-logger/index.js"),
  Kodi: () => import("./kodi/index.js"),
  MeetBot: () => import("./meetbot/index.js"),
  Network: () => import("./network/index.js"),
  User: () => import("./user/index.js"),
  Utilities: () => import("./utilities/index.js"),
};

/**
 * Reads MeetBot's settings from a bot's config file, so that a replay gives what that bot would have. It gives a
 * function from a place to the options of @bot/meeting, and rejects with a `CommandError` if a setting is wrong.
 */
export async function readMeetingOptions(
  bot: Pick<HomeOptions, "file" | "env">,
): Promise<(where?: Where) => MeetingOptions> {
  const { readOptionsFile } = await import("./meetbot/settings/from-file.js");
  return readOptionsFile(bot);
}
