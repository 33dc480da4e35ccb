import type { LibrarySummary } from "@bot/bookmarks";
import { additional, literal, many, type Plugin } from "@bot/core";
import { counted, requireCapability } from "../jukebox.js";
import type { Media } from "./media.js";
import type { KodiSettings } from "./settings.js";

// More than any reply can hold, even with no limit set.
const MOST_LISTED = 5000;
const PROBLEMS_LISTED = 3;

function describe(summary: LibrarySummary): string {
  const [audio, video] = (["audio", "video"] as const).map((medium) => {
    const { files, directories } = summary[medium];
    return `${counted(files, `${medium} file`)} in ${counted(directories, "directory", "directories")}`;
  });
  const unlisted = summary.problems.length - PROBLEMS_LISTED;
  const rest = unlisted > 0 ? [`${unlisted} more could not be read.`] : [];
  return [`The library has ${audio} and ${video}.`, ...summary.problems.slice(0, PROBLEMS_LISTED), ...rest].join(" ");
}

export function addLibraryCommands(plugin: Plugin<KodiSettings>, media: Media): void {
  plugin.command(
    "search",
    { args: { terms: many("something") }, help: "Lists the media whose paths hold every term and no -term." },
    async ({ terms }, chat) => {
      const paths = await media.library().search(terms);
      if (paths.length === 0) return chat.reply("Nothing in the library matches.");
      const listed = paths.slice(0, Math.min(media.maxMatches, MOST_LISTED));
      const rest = paths.length > listed.length ? ` and ${paths.length - listed.length} more` : "";
      chat.reply(`${counted(paths.length, "match", "matches")}: ${listed.join(", ")}${rest}`);
    },
  );

  plugin.command(
    "library",
    {
      args: { action: additional(literal(["info", "rebuild", "reload", "load", "save"]), "info") },
      help: "Tells the size of the media library. rebuild reads its directories again, as do reload and load.",
    },
    async ({ action }, chat) => {
      if (action === "save") return chat.reply("There is nothing to save: the library is read afresh at each start.");
      if (action === "info") return chat.reply(describe(await media.library().summary()));
      requireCapability(chat, chat.setting("capability"));
      chat.reply(describe(await media.library().rebuild()));
    },
  );
}
