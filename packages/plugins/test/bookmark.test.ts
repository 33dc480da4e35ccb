import { appendFileSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mediaBot } from "./kodi-setup.js";

async function listening(...names: string[]) {
  const context = await mediaBot();
  const { bot } = context;
  await bot.assertNotError('audios "night vale" #2');
  await bot.assertNotError("seek 10:23");
  for (const name of names) await bot.assertNotError(`bookmark set ${name}`);
  return { ...context, file: join(bot.directory, "data/bookmarks.txt") };
}

test("set writes Sibyl's file, and show finds part of a name in any case", async () => {
  const { bot, root, file } = await listening("bo-vale");
  await bot.assertResponse("bookmark set Ana's vale", `Saved "Ana's vale": item 2 at 10:23, "ep2.mp3".`);
  expect(readFileSync(file, "utf8").split("\n")[0]).toBe(
    `bo-vale\t${root}/audio/podcasts/night vale/\t0\t1\tep2.mp3\t10:23\t${bot.clock.now() / 1000}`,
  );
  await bot.assertResponse("bookmark", `2 bookmarks: "bo-vale", "Ana's vale".`);
  await bot.assertResponse("bookmark show BO-", '"bo-vale": item 2 at 10:23, "ep2.mp3".');
  await bot.assertResponse("bookmark BO-", '"bo-vale": item 2 at 10:23, "ep2.mp3".');
  await bot.assertResponse("bookmark show zed", 'No bookmark matches "zed".');
  await bot.assertError("bookmark set *", { matching: "all bookmarks" });
  await bot.assertError('bookmark set "a\\tb"', { matching: "tab" });
});

test("what is playing and what was resumed survive a restart", async () => {
  const { bot, kodi, root, file } = await listening();
  await bot.assertNotError("audios /podcasts #2");
  await bot.restart();
  await bot.assertNotError("bookmark set all");
  expect(readFileSync(file, "utf8")).toContain(`\t${root}/audio/podcasts/\t`);
  await bot.assertNotError("stop");
  await bot.assertRegexp("resume", '^Resumed "all": item 2 of 3');
  await bot.restart();
  await bot.assertNotError("seek 5:00");
  await bot.assertResponse(
    "bookmark update",
    'Saved "all": item 2 at 5:00, "night vale/ep2.mp3". It was item 2 at 0:00, "night vale/ep2.mp3".',
  );
  await bot.assertNotError("videos serial");
  await bot.assertError("bookmark update", { matching: '"all" is left as it was' });
  await bot.assertNotError("resume all");
  expect(kodi.playing).toMatchObject({ id: 0, position: 1, time: 300 });
});

test("next, current and resume_next", async () => {
  const { bot } = await listening("night vale", "up next", "next");
  const [same, following] = ['"ep2.mp3", at 10:23', '"ep10.mp3", at 0:00'];
  await bot.assertRegexp("resume night vale next", following);
  await bot.assertRegexp("resume next", following);
  await bot.assertRegexp("resume next current", `"next".*${same}`);
  await bot.assertRegexp("resume up next", `"up next".*${same}`);
  bot.set("plugins.Bookmark.resume_next", true);
  await bot.assertRegexp("resume night vale current", same);
  await bot.assertRegexp("resume night vale", following);
  await bot.assertNotError("bookmark update");
  await bot.assertError("resume night vale", { matching: "playlist is finished" });
});

test("resume says when it had to go by the item's number", async () => {
  const { bot, root } = await listening("vale");
  const directory = join(root, "audio/podcasts/night vale");
  renameSync(join(directory, "ep2.mp3"), join(directory, "ep2b.mp3"));
  await bot.assertRegexp("resume vale", /"ep2b\.mp3".*"ep2\.mp3" is gone/);
});

test("resume says when it went on after a deleted episode", async () => {
  const { bot, root } = await listening("vale");
  rmSync(join(root, "audio/podcasts/night vale/ep2.mp3"));
  await bot.assertRegexp("resume vale next", /"ep10\.mp3", at 0:00.*"ep2\.mp3" is gone, so I started the one after/);
});

test("remove says what went, and undo brings it back", async () => {
  const { bot } = await listening("ana", "ana-a", "ana-b", "bo");
  await bot.assertRegexp("bookmark remove ana", /^Removed 1 bookmark: "ana"\./);
  await bot.assertRegexp("bookmark remove ana", /^Removed 2 bookmarks: "ana-a", "ana-b"\./);
  await bot.restart();
  await bot.assertResponse("bookmark undo", 'Brought back "ana-a", "ana-b".');
  await bot.assertError("bookmark undo");
  await bot.assertHelp("bookmark remove");
  await bot.assertRegexp("bookmark remove *", "^Removed 3");
  await bot.assertResponse("bookmark", "There are no bookmarks.");
});

test("a hand edit is seen at once, a bad row is reported, and a row cannot lead out of the library", async () => {
  const { bot, kodi, root, file } = await listening("vale");
  appendFileSync(file, `oops\ndiary\t${root}/audio/../private/my diary\t0\t0\tmonday.mp3\t0:30\t1\n`);
  await bot.assertRegexp("bookmark", /^2 bookmarks: "vale", "diary"\. Line 2 .* Expected 7 fields/);
  await bot.assertError("resume diary", { matching: "outside the audio directories.*Kodi.audioDirs" });
  expect(kodi.playing?.file).toContain("ep2.mp3");
  bot.set("plugins.Bookmark.file", "other.txt");
  await bot.assertResponse("bookmark", "There are no bookmarks.");
});

test("changes need trusted, or what the setting names; show needs nothing", async () => {
  const { bot, file } = await listening("vale");
  const before = readFileSync(file, "utf8");
  for (const command of ["bookmark set", "bookmark update", "bookmark remove *", "bookmark undo", "resume"]) {
    await bot.assertError(command, { from: "bo", matching: "trusted" });
  }
  expect(readFileSync(file, "utf8")).toBe(before);
  await bot.assertRegexp("bookmark show vale", "10:23", { from: "bo" });
  bot.set("plugins.Bookmark.capability", "");
  await bot.assertNotError("resume", { from: "bo" });
});

test("Bookmark goes on working after Kodi is reloaded", async () => {
  const { bot } = await listening("vale");
  await bot.bot.plugins.reload("Kodi");
  await bot.assertRegexp("resume vale", "at 10:23");
});
