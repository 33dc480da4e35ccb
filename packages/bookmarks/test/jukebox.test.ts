import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { BookmarkError, createJukebox, createKodi } from "../src/index.js";
import { translate } from "../src/paths.js";
import { errorOf, resultOf } from "./outcomes.js";
import { setUp } from "./setup.js";

test("waits until the player is ready, and seeks again when a seek is lost", async () => {
  const { kodi, jukebox, audio } = await setUp();
  Object.assign(kodi, { startDelay: 3, seeksToLose: 1 });
  expect(resultOf(await jukebox.start(audio("vale", 2, 5415)))).toMatchObject({
    file: "ep10.mp3",
    time: expect.closeTo(5415, 0),
  });
  expect(kodi.playing?.time).toBe(5415);
});

test("is misled neither by the last file's time nor by a player that starts further on", async () => {
  const { kodi, jukebox, audio } = await setUp();
  resultOf(await jukebox.start(audio("vale", 0, 135)));
  expect(resultOf(await jukebox.skip(1)).time).toBeLessThan(1);
  kodi.startTime = 600;
  resultOf(await jukebox.skip(1));
  expect(kodi.playing?.time).toBe(0);
});

test.each([
  [{ seeksToLose: 1000 }, 3000, 'The player did not go to 1:40 in "ep2.mp3".'],
  [{ startDelay: 1000 }, 200, 'The player did not start "ep2.mp3" within 0.2 s.'],
])("claims nothing of a player with %j", async (fault, timeout, message) => {
  const { kodi, jukebox, audio } = await setUp(undefined, () => ({ timeout }));
  Object.assign(kodi, fault);
  expect(errorOf(await jukebox.start(audio("vale", 0, 100)))).toMatchObject({ code: "unconfirmed", message });
});

test("skips and jumps within the playlist, and plays on at its edges", async () => {
  const { kodi, jukebox, audio } = await setUp();
  resultOf(await jukebox.start(audio("vale")));
  expect(errorOf(await jukebox.skip(-1)).code).toBe("not-found");
  expect(resultOf(await jukebox.skip(1)).file).toBe("ep4.mp3");
  expect(resultOf(await jukebox.jump(2)).file).toBe("ep10.mp3");
  expect(errorOf(await jukebox.skip(1)).code).toBe("finished");
  expect(errorOf(await jukebox.jump(3)).message).toBe("There is no item 4: the playlist has 3.");
  expect(errorOf(await jukebox.start(audio("news", 1))).code).toBe("not-found");
  expect(errorOf(await jukebox.start(audio("nowhere"))).message).toMatch(/no audio files in ".*nowhere\/"/);
  expect(kodi.playing?.position).toBe(2);
  expect(kodi.playlists[0]).toHaveLength(3);
});

test("seeks from here or from the start, within the file, and stays paused", async () => {
  const { jukebox, audio } = await setUp();
  resultOf(await jukebox.start(audio("vale", 0, 100)));
  resultOf(await jukebox.setPaused(true));
  expect(resultOf(await jukebox.seek(30, "here"))).toMatchObject({ time: expect.closeTo(130, 0), paused: true });
  expect(resultOf(await jukebox.seek(-500, "here")).time).toBeCloseTo(0, 0);
  expect(resultOf(await jukebox.seek(7200)).time).toBeCloseTo(7198, 0);
  expect(errorOf(await jukebox.seek(7300)).message).toBe('"ep2.mp3" is only 2:00:00 long, so it has no 2:01:40.');
  expect(errorOf(await jukebox.seek(Number.NaN)).code).toBe("invalid");
});

test("two requests at once take turns", async () => {
  const { kodi, jukebox, audio } = await setUp();
  kodi.startDelay = 1;
  const both = await Promise.all([jukebox.start(audio("vale", 1, 50)), jukebox.start(audio("news", 0, 70))]);
  expect(both.map(resultOf)).toMatchObject([
    { file: "ep4.mp3", time: expect.closeTo(50, 0) },
    { file: "monday.mp3", time: expect.closeTo(70, 0) },
  ]);
});

test("speaks to the player in remote paths, and to the caller in local ones", async () => {
  const paths = (root: string) => ({ paths: [{ local: "/mnt/nas", remote: root }] });
  const { root, kodi, jukebox } = await setUp(undefined, paths);
  expect(resultOf(await jukebox.start({ medium: "audio", directory: "/mnt/nas/vale" })).directory).toBe(
    "/mnt/nas/vale/",
  );
  expect(kodi.playing?.file).toBe(join(root, "vale/ep2.mp3"));
});

test.each([
  ["/mnt/nas/a/", "smb://nas/media/a/"],
  ["/mnt/nas/tv/a/b/", "D:\\tv\\a\\b\\"],
  ["/mnt/nasty/a/", "/mnt/nasty/a/"],
])("%s is %s to the player", (local, remote) => {
  const pairs = [
    { local: "/mnt/nas/", remote: "smb://nas/media" },
    { local: "/mnt/nas/tv", remote: "D:\\tv" },
  ];
  expect(translate(pairs, local, "remote")).toBe(remote);
  expect(translate(pairs, remote, "local")).toBe(local);
});

test("shows no secret from the address of a stream", async () => {
  const { kodi, jukebox } = await setUp();
  kodi.playing = { id: 0, position: -1, file: "http://ana:pw@radio.invalid/live?key=a/b", time: 9, paused: false };
  const playing = resultOf(await jukebox.status());
  expect(playing).toMatchObject({ file: "live", files: ["live"], position: 0, directory: undefined });
});

test("opens a state file of format 1", async () => {
  const { root, kodi, jukebox } = await setUp();
  copyFileSync(new URL("fixtures/jukebox-state-v1.json", import.meta.url), join(root, "jukebox.json"));
  kodi.playing = { id: 0, position: 0, file: "/media/audio/news/2015/monday.mp3", time: 9, paused: false };
  expect(resultOf(await jukebox.status()).directory).toBe("/media/audio/news/");
});

test("takes a player's error from another copy of the library, as when ESM meets CJS", async () => {
  vi.resetModules();
  const other = await import("../src/errors.js");
  expect(other.BookmarkError).not.toBe(BookmarkError);
  const error = new other.BookmarkError("unreachable", "It is off.");
  const player = { ...createKodi({ address: "" }), status: () => Promise.reject(error) };
  expect(errorOf(await createJukebox({ player }).status())).toBe(error);
  expect(error instanceof class extends BookmarkError {}).toBe(false);
});
