import { linkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { kodiMissing, type RealKodi, startKodi } from "../../../test/support/kodi.js";
import { scratch } from "../../../test/support/scratch.js";
import { createBookmarks, createJukebox, createKodi } from "../src/index.js";
import { errorOf, resultOf } from "./outcomes.js";

describe.skipIf(kodiMissing())("a real Kodi", () => {
  let kodi: RealKodi;
  beforeAll(async () => {
    kodi = await startKodi();
  });
  afterAll(() => kodi?.stop());

  function setUp(...files: string[]) {
    const root = scratch();
    const directory = join(root, "a séries, #1");
    kodi.addMedia(directory, ...files);
    const player = createKodi({ ...kodi, address: kodi.url });
    const jukebox = createJukebox({ player });
    return { directory, jukebox, bookmarks: createBookmarks({ file: join(root, "bookmarks.txt"), jukebox }) };
  }

  test.each([
    ["audio", "mp3"],
    ["video", "mkv"],
  ] as const)("resumes %s at the saved second, from idle and over itself", async (medium, type) => {
    const { directory, jukebox, bookmarks } = setUp(`ep2.${type}`, `ep10.${type}`, `extras/ep10.${type}`);
    resultOf(await jukebox.start({ medium, directory, cue: { position: 1, time: 135 } }));
    const { bookmark } = resultOf(await bookmarks.set("mine"));
    expect(bookmark).toMatchObject({ position: 1, file: `ep10.${type}` });
    expect(Math.abs(bookmark.time - 135)).toBeLessThan(4);
    resultOf(await jukebox.stop());
    expect(await kodi.playing()).toBeUndefined();

    kodi.addMedia(directory, `ep1.${type}`, `ep3.${type}`, `ep4.${type}`);
    expect(resultOf(await bookmarks.resume("mine")).playing.position).toBe(4);
    await kodi.expectPlaying(join(directory, `ep10.${type}`), bookmark.time);

    resultOf(await jukebox.setPaused(true));
    expect(resultOf(await jukebox.seek(2)).paused).toBe(true);
    await kodi.expectPlaying(join(directory, `ep10.${type}`), 2);
    resultOf(await bookmarks.resume("mine"));
    await kodi.expectPlaying(join(directory, `ep10.${type}`), bookmark.time);

    resultOf(await bookmarks.resume("mine", { next: true }));
    await kodi.expectPlaying(join(directory, `extras/ep10.${type}`), 0);
  });

  test("a request that cannot be met leaves the playlist playing as it was", async () => {
    const { directory, jukebox, bookmarks } = setUp("1.mp3", "2.mp3", "many/0.mp3");
    for (let copy = 1; copy < 900; copy++) linkSync(join(directory, "1.mp3"), join(directory, `many/${copy}.mp3`));
    const many = { medium: "audio", directory: join(directory, "many") } as const;
    resultOf(await jukebox.start({ ...many, cue: { position: 899 } }));
    resultOf(await bookmarks.set("end"));

    expect(errorOf(await bookmarks.resume("end", { next: true })).code).toBe("finished");
    expect(errorOf(await jukebox.skip(1)).code).toBe("finished");
    expect(errorOf(await jukebox.start({ medium: "audio", directory: join(directory, "no") })).code).toBe("not-found");
    expect(errorOf(await jukebox.start({ medium: "video", directory })).code).toBe("not-found");
    expect(errorOf(await jukebox.seek(400)).message).toMatch(/only 5:00 long/);
    expect((await kodi.playing())?.file).toBe(join(directory, "many/899.mp3"));
    expect(await kodi.call("Playlist.GetProperties", { playlistid: 0, properties: ["size"] })).toEqual({ size: 900 });
  });

  test("seeks paused audio without playing on, stops short of the end, and ignores a shuffle left on", async () => {
    const names = ["1.mp3", "2.mp3", "3.mp3", "4.mp3", "5.mp3", "6.mp3"];
    const { directory, jukebox } = setUp(...names);
    resultOf(await jukebox.start({ medium: "audio", directory }));
    resultOf(await jukebox.setPaused(true));
    resultOf(await jukebox.seek(75));
    expect((await kodi.playing())?.paused).toBe(true);
    await kodi.expectPlaying(join(directory, "1.mp3"), 75);

    resultOf(await jukebox.setPaused(false));
    expect(resultOf(await jukebox.seek(300)).file).toBe("1.mp3");

    await kodi.call("Player.SetShuffle", { playerid: 0, shuffle: true });
    resultOf(await jukebox.stop());
    expect(resultOf(await jukebox.start({ medium: "audio", directory })).files).toEqual(names);
    resultOf(await jukebox.stop());
  });

  test("tells a wrong password, a hang and an idle player apart", async () => {
    const ask = (options: object) => createJukebox({ player: createKodi({ ...kodi, address: kodi.url, ...options }) });
    expect(errorOf(await ask({ password: "wrong" }).status()).code).toBe("unauthorized");
    const impatient = ask({ timeout: 3000 });
    kodi.freeze();
    const hung = await impatient.status().finally(kodi.thaw);
    expect(errorOf(hung).code).toBe("timeout");
    await impatient.stop();
    expect(errorOf(await impatient.status()).code).toBe("nothing-playing");
  });
});
