import { join } from "node:path";
import { createTestBot } from "@bot/core/testing";
import { onTestFinished } from "vitest";
import { scriptedKodi } from "../../../test/support/kodi-scripted.js";
import { scratch } from "../../../test/support/scratch.js";
import bookmark from "../src/bookmark/index.js";
import kodiPlugin from "../src/kodi/index.js";

const FILES = [
  "audio/podcasts/night vale/ep1.mp3",
  "audio/podcasts/night vale/ep2.mp3",
  "audio/podcasts/night vale/ep10.mp3",
  "audio/music/night music/song.mp3",
  "video/the serial/part1.mkv",
  "video/the serial/part2.mkv",
  "private/my diary/monday.mp3",
];

/** A bot with Kodi and Bookmark loaded, some media, and a scripted Kodi. */
export async function mediaBot(settings = {}) {
  const root = scratch(Object.fromEntries(FILES.map((name) => [name, ""])));
  const kodi = await scriptedKodi();
  const bot = await createTestBot({
    plugins: [kodiPlugin, bookmark],
    channel: "#test",
    settings: {
      "plugins.Kodi.address": kodi.address,
      "plugins.Kodi.audio_dirs": join(root, "audio"),
      "plugins.Kodi.video_dirs": join(root, "video"),
      "reply.mores.instant": 5,
      ...settings,
    },
  });
  onTestFinished(() => bot.stop());
  return { bot, kodi, root };
}
