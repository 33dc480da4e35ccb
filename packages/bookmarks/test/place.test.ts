import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errorOf, resultOf } from "./outcomes.js";
import { setUp } from "./setup.js";

/** Resumes a bookmark at 0:30 of `saved`, in a directory that now holds `names`. */
async function resume(saved: string, position: number, names: string, next: boolean) {
  const { root, file, bookmarks } = await setUp(names.split(" ").map((name) => `show/${name}.mp3`));
  writeFileSync(file, `x\t${root}/show/\t0\t${position}\t${saved}.mp3\t0:30\t1\n`);
  return bookmarks.resume("x", { next });
}

test.each([
  ["2", 1, "1 3 4", true, "3", 0, "order"],
  ["2", 1, "1 3 4", false, "3", 0, "order"],
  ["9", 8, "10 11", true, "10", 0, "order"],
  ["3", 2, "4 5 6 7", false, "4", 0, "order"],
  ["Birch", 1, "cedar Elm oak", true, "cedar", 0, "order"],
  ["9", 1, "1 extras/1", true, "extras/1", 0, "order"],
  ["s1/2", 1, "s1/3 s2/1 s2/2", true, "s1/3", 0, "order"],
  ["s1/2", 1, "s2/1 s2/2 s2/3", true, "s2/1", 0, "order"],
  ["s1e2", 1, "s1/s1e3 s2/s2e1", true, "s1/s1e3", 0, "order"],
  ["ep2", 1, "ep01 ep02-new ep03", false, "ep02-new", 30, "position"],
  ["ep2", 1, "ep01 ep02-new ep03", true, "ep03", 0, "position"],
  ["ep2", 1, "part1 part2 part3", false, "part2", 30, "position"],
  ["2", 1, "s0/1 s0/2 s1/1 s1/2", false, "s0/2", 30, "namesake"],
  ["s1/2", 1, "season0/2 season1/1 season1/2", false, "season1/2", 30, "namesake"],
  ["2", 0, "s1/1 s1/2", false, "s1/2", 30, "file"],
])("%s, saved at %i, among %s with next %s", async (saved, position, names, next, file, time, foundBy) => {
  const resumed = resultOf(await resume(saved, position, names, next));
  const { files, position: at, time: clock } = resumed.playing;
  expect([files[at], Math.floor(clock), resumed.foundBy]).toEqual([`${file}.mp3`, time, foundBy]);
});

test("next after a deleted last episode says that the playlist is finished", async () => {
  expect(errorOf(await resume("3", 2, "1 2", true)).code).toBe("finished");
});

test("a season added later does not take a bookmark over", async () => {
  const { root, kodi, jukebox, bookmarks, audio } = await setUp(["tv/1/01.mp3", "tv/1/02.mp3"]);
  resultOf(await jukebox.start(audio("tv", 1)));
  resultOf(await bookmarks.set("tv"));
  mkdirSync(join(root, "tv/0"));
  for (const name of ["01.mp3", "02.mp3"]) writeFileSync(join(root, "tv/0", name), "");
  expect(resultOf(await bookmarks.resume("tv")).foundBy).toBe("file");
  expect(kodi.playing?.file).toBe(join(root, "tv/1/02.mp3"));
});
