import { copyFileSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createBookmarks } from "../src/index.js";
import { errorOf, resultOf } from "./outcomes.js";
import { setUp } from "./setup.js";

const names = (bookmarks) => bookmarks.map(({ name }) => name);

async function withBookmarks(...wanted: string[]) {
  const context = await setUp();
  resultOf(await context.jukebox.start(context.audio("vale", 1, 623)));
  for (const name of wanted) resultOf(await context.bookmarks.set(name));
  return context;
}

describe("set", () => {
  test("writes Sibyl's row, named for the directory by default", async () => {
    const { root, file, bookmarks } = await withBookmarks();
    expect(resultOf(await bookmarks.set()).replaced).toBeUndefined();
    expect(readFileSync(file, "utf8")).toBe(`${root}/vale/\t${root}/vale/\t0\t1\tep4.mp3\t10:23\t1700000000\n`);
    expect(resultOf(await bookmarks.set()).replaced?.time).toBe(623);
  });

  test("knows the playlist's directory after a restart", async () => {
    const { root, jukebox, audio, restart } = await setUp(["show/s1/a.mp3", "show/s2/b.mp3"]);
    resultOf(await jukebox.start(audio("show", 1)));
    expect(resultOf(await restart().bookmarks.set("x")).bookmark.directory).toBe(`${root}/show/`);
  });

  test("takes the file's own directory for what was started on the player itself", async () => {
    const { root, kodi, bookmarks } = await withBookmarks();
    kodi.playing = { id: 0, position: 0, file: join(root, "news/monday.mp3"), time: 9, paused: false };
    expect(resultOf(await bookmarks.set("x")).bookmark).toMatchObject({ directory: `${root}/news/`, position: 0 });
    kodi.playing.file = "http://radio.invalid/live";
    expect(errorOf(await bookmarks.set("x")).message).toMatch(/stream/);
  });

  test("needs something playing, a usable name and a player", async () => {
    const { file, bookmarks } = await setUp();
    expect(errorOf(await bookmarks.set("x")).code).toBe("nothing-playing");
    expect(errorOf(await bookmarks.set("*")).code).toBe("invalid");
    expect(errorOf(await createBookmarks({ file }).set("x")).code).toBe("no-player");
  });
});

describe("resume", () => {
  test("finds the file after episodes were added, and leaves the bookmark alone", async () => {
    const { root, file, kodi, bookmarks } = await withBookmarks("vale");
    const before = readFileSync(file, "utf8");
    for (const name of ["ep1.mp3", "ep3.mp3"]) writeFileSync(join(root, "vale", name), "");
    expect(resultOf(await bookmarks.resume("vale")).foundBy).toBe("file");
    expect(kodi.playing).toMatchObject({ file: join(root, "vale/ep4.mp3"), position: 3, time: 623 });
    expect(readFileSync(file, "utf8")).toBe(before);
  });

  test("falls back on the position once the file is renamed, and fails once that is gone too", async () => {
    const { root, bookmarks } = await withBookmarks("vale");
    renameSync(join(root, "vale/ep4.mp3"), join(root, "vale/ep4 (new).mp3"));
    expect(resultOf(await bookmarks.resume())).toMatchObject({
      foundBy: "position",
      playing: { file: "ep4 (new).mp3" },
    });
    for (const name of ["ep2.mp3", "ep10.mp3"]) rmSync(join(root, "vale", name));
    expect(errorOf(await bookmarks.resume()).message).toMatch(/"ep4.mp3" is gone/);
  });

  test("tells files of one name apart, in our rows and in Sibyl's", async () => {
    const { root, file, kodi, jukebox, bookmarks, audio } = await setUp(["tv/s1/1.mp3", "tv/s1/2.mp3", "tv/s2/1.mp3"]);
    writeFileSync(file, `old\t${root}/tv\t0\t2\t1.mp3\t0:30\t1\n`);
    expect(resultOf(await bookmarks.resume("old")).playing.position).toBe(2);
    expect(resultOf(await bookmarks.set("new")).bookmark.file).toBe("s2/1.mp3");
    for (const number of [3, 4, 5, 6]) writeFileSync(join(root, `tv/s1/${number}.mp3`), "");
    resultOf(await jukebox.start(audio("tv")));
    resultOf(await bookmarks.resume("new"));
    expect(kodi.playing?.file).toBe(join(root, "tv/s2/1.mp3"));
  });

  test("finds a file whose name a row cannot hold as it is", async () => {
    const { jukebox, bookmarks, audio } = await setUp(["odd/ a\tb.mp3"]);
    resultOf(await jukebox.start(audio("odd")));
    resultOf(await bookmarks.set("odd"));
    expect(resultOf(await bookmarks.resume()).foundBy).toBe("file");
  });

  test("next starts the following item, and says when there is none", async () => {
    const { kodi, bookmarks } = await withBookmarks("vale");
    expect(resultOf(await bookmarks.resume("vale", { next: true })).playing).toMatchObject({
      position: 2,
      time: expect.closeTo(0, 0),
    });
    resultOf(await bookmarks.update());
    expect(errorOf(await bookmarks.resume("vale", { next: true })).message).toMatch(/playlist is finished/);
    expect(kodi.playing?.position).toBe(2);
  });

  test("takes the newest by default, else the exact name, else the one that fits", async () => {
    const { bookmarks } = await withBookmarks("ana", "Bo", "bo-vale", "ana-vale");
    const resumed = async (name?: string) => resultOf(await bookmarks.resume(name)).bookmark.name;
    expect([await resumed(), await resumed("ana"), await resumed("bo"), await resumed("BO-")]).toEqual([
      "ana-vale",
      "ana",
      "Bo",
      "bo-vale",
    ]);
    expect(errorOf(await bookmarks.resume("vale")).message).toBe('2 bookmarks match "vale": "bo-vale", "ana-vale".');
    expect(errorOf(await bookmarks.resume("bo-vael")).message).toMatch(/Did you mean "bo-vale"/);
  });

  test("neither plays nor saves a directory that is not allowed", async () => {
    const { root, file, kodi, bookmarks } = await setUp(undefined, () => ({ allows: () => false }));
    writeFileSync(file, `x\t${root}/vale/\t0\t0\tep2.mp3\t0:30\t1\n`);
    expect(errorOf(await bookmarks.resume("x")).code).toBe("forbidden");
    expect(kodi.requests).toBe(0);
    kodi.playing = { id: 0, position: 0, file: join(root, "news/monday.mp3"), time: 9, paused: false };
    expect(errorOf(await bookmarks.set("y")).code).toBe("forbidden");
  });
});

test("a row that names a share by its address is resumed and updated through its mount point", async () => {
  const { kodi, file, bookmarks } = await setUp([], () => ({
    paths: [{ local: "/mnt/nas", remote: "smb://nas/media" }],
    allows: ({ directory }) => directory.startsWith("/mnt/nas/"),
  }));
  kodi.list = (directory) => [`${directory}ep1.mp3`];
  writeFileSync(file, "vale\tsmb://nas/media/vale/\t0\t0\tep1.mp3\t0:30\t1\n");
  resultOf(await bookmarks.resume());
  expect(kodi.playing).toMatchObject({ file: "smb://nas/media/vale/ep1.mp3", time: 30 });
  expect(resultOf(await bookmarks.update()).bookmark.directory).toBe("/mnt/nas/vale/");
});

describe("a share's login", () => {
  const SHARE = "smb://bob:pw123@nas/a/";

  async function onShare() {
    const context = await setUp([]);
    context.kodi.list = (directory) => (directory === SHARE ? [`${SHARE}1.mp3`] : []);
    context.kodi.playing = { id: 0, position: 0, file: `${SHARE}1.mp3`, time: 30, paused: false };
    return context;
  }

  test("stays in the file for resume, and reaches no name, result or error", async () => {
    const { kodi, file, jukebox, bookmarks, restart } = await onShare();
    const results = [
      await bookmarks.set(),
      await bookmarks.set(),
      await jukebox.stop(),
      await restart().bookmarks.resume(),
    ];
    expect(kodi.playing).toMatchObject({ file: `${SHARE}1.mp3`, time: 30 });
    const more = [
      await bookmarks.update(),
      await jukebox.status(),
      bookmarks.remove("*"),
      bookmarks.undo(),
      bookmarks.show(),
    ];
    expect(JSON.stringify([...results, ...more].map(resultOf))).not.toContain("pw123");
    expect(readFileSync(file, "utf8")).toContain(`smb://nas/a/\t${SHARE}\t`);
    expect(statSync(file).mode & 0o777).toBe(0o600);

    expect(errorOf(await bookmarks.set(SHARE)).message).toMatch(/cannot hold a login/);
    kodi.playing = { id: 0, position: 0, file: "smb://bob:pw123@nas/b/1.mp3", time: 30, paused: false };
    expect(errorOf(await bookmarks.update()).message).toMatch(/"smb:..nas.a.", but the audio in "smb:..nas.b."/);
  });

  test("is hidden in a row that was named for it, and in a malformed row", async () => {
    const { file, bookmarks } = await onShare();
    writeFileSync(file, `${SHARE}\t${SHARE}\t0\t0\t1.mp3\t0:30\t1\nx\ty\t${SHARE}\t0\t1.mp3\t0:30\t1\n`);
    expect(JSON.stringify(bookmarks.show())).not.toContain("pw123");
    expect(resultOf(bookmarks.show("pw1")).bookmarks).toEqual([]);
    resultOf(await bookmarks.resume("smb://nas/a/"));
  });
});

describe("a state file", () => {
  test("may be empty, and so may its name", async () => {
    const { root, file, jukebox, bookmarks } = await withBookmarks("vale");
    writeFileSync(join(root, "state.json"), "");
    for (const each of [bookmarks, createBookmarks({ file, jukebox, stateFile: "" })]) {
      resultOf(await each.resume());
      resultOf(await each.update());
    }
  });

  test.each(["state.json", "jukebox.json"])("that cannot be used leaves playback as it was: %s", async (name) => {
    const { root, kodi, jukebox, bookmarks, audio } = await withBookmarks("vale");
    resultOf(await jukebox.start(audio("vale")));
    writeFileSync(join(root, name), "{");
    expect(errorOf(await bookmarks.resume()).code).toBe("storage");
    if (name === "jukebox.json") expect(errorOf(await jukebox.skip(1)).code).toBe("storage");
    expect(kodi.playing?.position).toBe(0);
  });
});

describe("update", () => {
  test("moves the bookmark that was resumed, even after a restart", async () => {
    const { jukebox, bookmarks, restart } = await withBookmarks("ana", "bo");
    expect(errorOf(await bookmarks.update()).message).toMatch(/Nothing was resumed/);
    resultOf(await bookmarks.resume("ana"));
    resultOf(await jukebox.skip(1));
    resultOf(await restart().bookmarks.update());
    expect(resultOf(bookmarks.show()).bookmarks).toMatchObject([
      { name: "bo", file: "ep4.mp3" },
      { name: "ana", file: "ep10.mp3" },
    ]);
  });

  test("never overwrites a bookmark with another series, nor another bookmark for a removed one", async () => {
    const { file, jukebox, bookmarks, audio } = await withBookmarks("ana", "ana-too");
    resultOf(await bookmarks.resume("ana"));
    const before = readFileSync(file, "utf8");
    resultOf(await jukebox.start(audio("news")));
    expect(errorOf(await bookmarks.update()).code).toBe("other-playlist");
    expect(errorOf(await bookmarks.update("ana-too")).code).toBe("other-playlist");
    expect(readFileSync(file, "utf8")).toBe(before);
    resultOf(bookmarks.remove("ana"));
    expect(errorOf(await bookmarks.update()).message).toMatch(/has been removed/);
  });
});

describe("show, remove and undo", () => {
  test("show matches part of a name in any case", async () => {
    const { bookmarks } = await withBookmarks("Ana-CAFÉ", "bo-cafe\u0301", "cy");
    expect(names(resultOf(bookmarks.show("café")).bookmarks)).toEqual(["Ana-CAFÉ", "bo-cafe\u0301"]);
  });

  test("remove takes the exact name, else all that contain it, or all", async () => {
    const { bookmarks } = await withBookmarks("ana", "ana-a", "ana-b", "bo", "M*A*S*H");
    expect(errorOf(bookmarks.remove("")).code).toBe("invalid");
    expect(errorOf(bookmarks.remove("zed")).code).toBe("not-found");
    expect(names(resultOf(bookmarks.remove("ana")))).toEqual(["ana"]);
    expect(names(resultOf(bookmarks.remove("ana")))).toEqual(["ana-a", "ana-b"]);
    expect(names(resultOf(bookmarks.remove("*")))).toEqual(["bo", "M*A*S*H"]);
    expect(errorOf(bookmarks.remove("*")).message).toBe("There are no bookmarks.");
  });

  test("undo works once, after a restart too, and spares a name that was used again", async () => {
    const { jukebox, bookmarks, restart } = await withBookmarks("ana", "bo");
    const [ana, bo] = resultOf(bookmarks.remove("*"));
    resultOf(await jukebox.skip(1));
    const { bookmark: newer } = resultOf(await bookmarks.set("bo"));
    expect(resultOf(restart().bookmarks.undo())).toEqual({ restored: [ana], skipped: [bo] });
    expect(resultOf(bookmarks.show()).bookmarks).toEqual([newer, ana]);
    expect(errorOf(bookmarks.undo()).code).toBe("not-found");
  });

  test("a state file of format 1 opens, and a broken or newer one is reported and left alone", async () => {
    const { root, bookmarks } = await setUp();
    const stateFile = join(root, "state.json");
    copyFileSync(new URL("fixtures/bookmarks-state-v1.json", import.meta.url), stateFile);
    expect(resultOf(bookmarks.undo()).restored).toMatchObject([{ name: "old", time: 125 }]);
    for (const content of ["{", "null", '{"formatVersion":2}']) {
      writeFileSync(stateFile, content);
      expect(errorOf(bookmarks.remove("old")).message).toContain(`Cannot use ${stateFile}`);
      expect(readFileSync(stateFile, "utf8")).toBe(content);
    }
  });
});
