import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mediaBot } from "./kodi-setup.js";

test("Kodi and Bookmark are documented", async () => {
  (await mediaBot()).bot.assertDocumented();
});

test("audios and videos take terms, -terms, #N and @match", async () => {
  const { bot, kodi, root } = await mediaBot();
  await bot.assertResponse(
    'audios "night " -/music #2',
    `Playing ${root}/audio/podcasts/night vale/: item 2 of 3, "ep2.mp3", at 0:00 of 2:00:00.`,
  );
  await bot.assertRegexp("videos serial @part2", 'item 2 of 2, "part2.mkv"');
  await bot.assertError('audios "night "', { matching: "2 audio directories match" });
  await bot.assertError('audios "night vale" #4', { matching: "no item 4: the playlist has 3" });
  await bot.assertHelp("audios");
  expect(kodi.playing?.file).toBe(join(root, "video/the serial/part2.mkv"));
});

test("the transport commands report what Kodi then does", async () => {
  const { bot, kodi } = await mediaBot();
  await bot.assertResponse("info", "Nothing is playing.");
  await bot.assertError("pause", { matching: "Nothing is playing" });
  await bot.assertRegexp("play vale/ep2", "item 2 of 3");
  await bot.assertRegexp("next", "item 3 of 3");
  await bot.assertError("next", { matching: "playlist is finished" });
  await bot.assertRegexp("prev 2", "item 1 of 3");
  await bot.assertRegexp("jump 2", "item 2 of 3");
  await bot.assertRegexp("seek 1:15:00", "at 1:15:00");
  await bot.assertRegexp("seek -90", "at 1:13:30");
  await bot.assertRegexp("pause", "^Paused");
  await bot.assertRegexp("seek +0:30", "^Paused.* at 1:14:00");
  await bot.assertError("seek soon", { matching: "20:29" });
  await bot.assertRegexp("play", "^Playing");
  await bot.assertResponse("info", 'Playing item 2 of 3, "ep2.mp3", at 1:14:00 of 2:00:00.');
  await bot.assertRegexp("stop", "^Stopped item 2");
  expect(kodi.playing).toBeUndefined();
});

test("search lists up to maxMatches, and library rebuild finds what is new", async () => {
  const { bot, root } = await mediaBot({ "plugins.Kodi.max_matches": 1 });
  await bot.assertResponse("kodi search .mkv", `2 matches: ${root}/video/the serial/part1.mkv and 1 more`);
  bot.set("plugins.Kodi.maxMatches", 0);
  await bot.assertRegexp("kodi search .mkv", /part1\.mkv, .*part2\.mkv$/);
  mkdirSync(join(root, "video/a film"));
  writeFileSync(join(root, "video/a film/film.mkv"), "");
  await bot.assertResponse(
    "library",
    "The library has 4 audio files in 5 directories and 2 video files in 2 directories.",
  );
  await bot.assertRegexp("library rebuild", "3 video files in 3 directories");
  await bot.assertRegexp('videos "a film"', "film.mkv");
  bot.set("plugins.Kodi.videoDirs", `${root}/gone; ${root}/video/a film`);
  await bot.assertRegexp("library", /1 video file in 1 directory\. Cannot read .*gone/);
});

test("chat reaches only the configured directories", async () => {
  const { bot, kodi, root } = await mediaBot();
  const diary = `${root}/private/my diary`;
  for (const command of [
    `audios "${diary}"`,
    `audios "${root}/audio/../private"`,
    `play "${diary}/monday.mp3"`,
    `play http://${kodi.address}/song.mp3`,
  ]) {
    await bot.assertError(command, { matching: "No .* matches" });
  }
  await bot.assertResponse("kodi search monday.", "Nothing in the library matches.");
  expect(kodi.requests).toBe(0);
});

test("remote pairs give Kodi its own name for a directory", async () => {
  const { bot, kodi, root } = await mediaBot();
  bot.set("plugins.Kodi.remote", `/elsewhere,/nowhere; ${root}/audio/music/night music,${root}/private/my diary`);
  await bot.assertRegexp('audios "night music"', "night music/: item 1");
  expect(kodi.playing?.file).toBe(join(root, "private/my diary/monday.mp3"));
  expect(() => bot.set("plugins.Kodi.remote", "/no/comma")).toThrow(/a comma/);
});

test("changes need trusted, or what the setting names; looking needs nothing", async () => {
  const { bot, kodi } = await mediaBot();
  const changes = [
    "audios a",
    "videos a",
    "play",
    "pause",
    "stop",
    "next",
    "prev",
    "jump 1",
    "seek 1",
    "library rebuild",
  ];
  for (const command of changes) await bot.assertError(command, { from: "bo", matching: "trusted" });
  expect(kodi.requests).toBe(0);
  for (const command of ["info", "library", "kodi search ep"]) await bot.assertNotError(command, { from: "bo" });
  bot.set("plugins.Kodi.capability", "");
  await bot.assertNotError('videos "the serial"', { from: "bo" });
});

test("what is not configured is named", async () => {
  const { bot } = await mediaBot({ "plugins.Kodi.address": "", "plugins.Kodi.video_dirs": "" });
  for (const wrong of ["living room", "localhost:port", "smb://localhost"])
    await bot.assertError(`config plugins.Kodi.address ${wrong}`, { matching: "host:port" });
  for (const command of ["info", "audios vale", "resume", "bookmark set"]) {
    await bot.assertError(command, { matching: "supybot.plugins.Kodi.address" });
  }
  await bot.assertResponse("bookmark show", "There are no bookmarks.");
  const { bot: other } = await mediaBot({ "plugins.Kodi.video_dirs": "" });
  await other.assertError("videos serial", { matching: "supybot.plugins.Kodi.videoDirs" });
});

test("a wrong password, a hang and a dead Kodi each get their own message, and need no restart", async () => {
  const { bot, kodi } = await mediaBot({ "plugins.Kodi.password": "old-secret" });
  kodi.password = "new-secret";
  await bot.assertError("info", { matching: "turned down .* supybot.plugins.Kodi.username and password" });
  bot.set("plugins.Kodi.password", "new-secret");
  await bot.assertNotError("info");

  kodi.intercept = () => {};
  await bot.withSettings({ "plugins.Kodi.timeout": 0.3 }, () =>
    bot.assertError("videos serial", { matching: "did not answer within 0.3 s" }),
  );
  kodi.intercept = undefined;
  await bot.assertRegexp("videos serial", "part1.mkv");

  kodi.close();
  await bot.assertError("info", { matching: "Cannot reach Kodi" });
  expect(JSON.stringify([bot.transcript, bot.logs])).not.toContain("-secret");
});
