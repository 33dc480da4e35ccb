import { join } from "node:path";
import { type Bookmarks, createBookmarks, type Jukebox } from "@bot/bookmarks";
import { additional, any, type Chat, definePlugin, setting, types } from "@bot/core";
import { capabilitySetting, jukeboxService, orAdvise, requireCapability } from "../jukebox.js";
import { describeRemoved, describeRestored, describeResumed, describeSaved, describeShown } from "./replies.js";

const settings = {
  file: setting(types.path, { default: "data/bookmarks.txt", help: "The bookmark file, in Sibyl's format." }),
  resumeNext: setting(types.boolean, {
    default: false,
    scope: "channel",
    help: "Whether resume starts the item after the saved one, unless it is told `current`.",
  }),
  capability: capabilitySetting("change bookmarks or resume one"),
};

/** Splits `[name] [next|current]`. In `resume up next`, a bookmark named "up next" is meant unless there is an "up". */
function parseResume(words: readonly string[], bookmarks: Bookmarks): { name?: string | undefined; next?: boolean } {
  const [whole, start] = [words.join(" "), words.slice(0, -1).join(" ")];
  const last = words.at(-1)?.toLowerCase();
  if (last !== "next" && last !== "current") return { name: whole || undefined };
  const names = orAdvise(bookmarks.show()).bookmarks.map(({ name }) => name);
  if (start !== "" && names.includes(whole) && !names.includes(start)) return { name: whole };
  return { name: start || undefined, next: last === "next" };
}

export default definePlugin({
  name: "Bookmark",
  help: "Saves your place in a Kodi playlist, and resumes it at that second.",
  settings,
  dependencies: ["Kodi"],
  setup(plugin) {
    // All that it knows is in its two files, so each command opens them by the settings of the moment.
    const open = (jukebox?: Jukebox) =>
      createBookmarks({
        file: plugin.settings.get("file"),
        stateFile: join(plugin.dataDirectory, "state.json"),
        now: () => plugin.clock.now(),
        jukebox,
      });

    function openToChange(chat: Chat<typeof settings>, needs?: "player"): Bookmarks {
      requireCapability(chat, chat.setting("capability"));
      return open(needs && plugin.use(jukeboxService)());
    }

    const args = { name: additional("text") };
    const help = "Lists the bookmarks, or gives the item, time and file of those whose names hold the text.";
    for (const command of ["bookmark", "bookmark show"]) {
      plugin.command(command, { args, help }, ({ name }, chat) =>
        chat.reply(describeShown(orAdvise(open().show(name)), name)),
      );
    }

    plugin.command(
      "bookmark set",
      { args, blocking: true, help: "Saves the place that is playing. The default name is the playlist's directory." },
      async ({ name }, chat) => chat.reply(describeSaved(orAdvise(await openToChange(chat, "player").set(name)))),
    );

    plugin.command(
      "bookmark update",
      {
        args,
        blocking: true,
        help: "Moves a bookmark, by default the one last resumed, to the place that is playing in its playlist.",
      },
      async ({ name }, chat) => chat.reply(describeSaved(orAdvise(await openToChange(chat, "player").update(name)))),
    );

    plugin.command(
      "bookmark remove",
      { args: { name: "text" }, help: "Removes the bookmark with this name, else all that hold it. * removes all." },
      ({ name }, chat) => chat.reply(describeRemoved(orAdvise(openToChange(chat).remove(name)))),
    );

    plugin.command("bookmark undo", { help: "Brings back what was last removed." }, (_, chat) =>
      chat.reply(describeRestored(orAdvise(openToChange(chat).undo()))),
    );

    plugin.command(
      "resume",
      {
        args: { name: any("something") },
        blocking: true,
        help: "Plays on from a bookmark, by default the newest. End with `next` for the item after it, or `current`.",
      },
      async ({ name: words }, chat) => {
        const bookmarks = openToChange(chat, "player");
        const { name, next = chat.setting("resumeNext") } = parseResume(words, bookmarks);
        chat.reply(describeResumed(orAdvise(await bookmarks.resume(name, { next }))));
      },
    );
  },
});
