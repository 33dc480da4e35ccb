import { type Jukebox, type Outcome, type Playing, parseTime } from "@bot/bookmarks";
import { additional, any, type Chat, converter, many, type Plugin } from "@bot/core";
import { describePlaying, orAdvise, requireCapability } from "../jukebox.js";
import type { Media } from "./media.js";
import type { KodiSettings } from "./settings.js";

const seekTime = converter("time such as 20:29, +30 or -1:00", (word) => {
  const time = parseTime(word.replace(/^[+-]/, ""));
  if (!time.ok) return undefined;
  const from: "here" | "start" = /^[+-]/.test(word) ? "here" : "start";
  return { seconds: word.startsWith("-") ? -time.value : time.value, from };
});

function describe(playing: Playing): string {
  return `${playing.paused ? "Paused on" : "Playing"} ${describePlaying(playing)}.`;
}

export function addPlaybackCommands(plugin: Plugin<KodiSettings>, media: Media): void {
  /** Checks the speaker, acts, and reports what Kodi was then seen to be doing. */
  async function control(
    chat: Chat<KodiSettings>,
    act: (jukebox: Jukebox) => Promise<Outcome<Playing>>,
    report = describe,
  ): Promise<void> {
    requireCapability(chat, chat.setting("capability"));
    chat.reply(report(orAdvise(await act(media.jukebox()))));
  }

  // The jukebox keeps requests in order. Those that search first must block, or a quick `seek` would overtake them.
  for (const medium of ["audio", "video"] as const) {
    const help =
      `Plays the ${medium} directory whose path holds every term and no -term. ` +
      "A last word #N starts at item N, and @word at the first file that matches.";
    plugin.command(`${medium}s`, { args: { terms: many("something") }, help, blocking: true }, ({ terms }, chat) =>
      control(
        chat,
        async (jukebox) => jukebox.start(orAdvise(await media.library([medium]).select(medium, terms))),
        (playing) => `Playing ${playing.directory}: ${describePlaying(playing)}.`,
      ),
    );
  }

  plugin.command(
    "play",
    {
      args: { terms: any("something") },
      help: "Plays on after a pause, or plays the one file that the terms match.",
      blocking: true,
    },
    ({ terms }, chat) =>
      control(chat, async (jukebox) =>
        terms.length === 0
          ? jukebox.setPaused(false)
          : jukebox.start(orAdvise(await media.library().selectFile(terms))),
      ),
  );

  plugin.command("pause", { help: "Pauses what is playing." }, (_, chat) =>
    control(chat, (jukebox) => jukebox.setPaused(true)),
  );

  plugin.command("stop", { help: "Stops what is playing." }, (_, chat) =>
    control(
      chat,
      (jukebox) => jukebox.stop(),
      (playing) => `Stopped ${describePlaying(playing)}.`,
    ),
  );

  const steps = { count: additional("positiveInt", 1) };
  plugin.command("next", { args: steps, help: "Goes on to the next item of the playlist." }, ({ count }, chat) =>
    control(chat, (jukebox) => jukebox.skip(count)),
  );

  plugin.command("prev", { args: steps, help: "Goes back to the previous item of the playlist." }, ({ count }, chat) =>
    control(chat, (jukebox) => jukebox.skip(-count)),
  );

  plugin.command(
    "jump",
    { args: { item: "positiveInt" }, help: "Goes to an item of the playlist, counted from 1." },
    ({ item }, chat) => control(chat, (jukebox) => jukebox.jump(item - 1)),
  );

  plugin.command(
    "seek",
    { args: { time: seekTime }, help: "Goes to a time such as 20:29, or by one such as +30 or -1:00." },
    ({ time }, chat) => control(chat, (jukebox) => jukebox.seek(time.seconds, time.from)),
  );

  plugin.command("info", { help: "Tells what is playing." }, async (_, chat) => {
    const status = await media.jukebox().status();
    const isIdle = !status.ok && status.error.code === "nothing-playing";
    chat.reply(isIdle ? status.error.message : describe(orAdvise(status)));
  });
}
