import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { createLibrary } from "../src/index.js";
import { errorOf, resultOf } from "./outcomes.js";

const FILES = [
  "audio/podcasts/Night Vale/ep10.mp3",
  "audio/podcasts/Night Vale/ep2.mp3",
  "audio/podcasts/Night Vale/.ep3.mp3",
  "audio/podcasts/Night Vale/live/ep1.mp3",
  "audio/music/Night Cafe\u0301/song.mp3",
  "video/serial/book1/a.mkv",
  "video/serial/book2/b.mkv",
  "private/diary.mp3",
];

function setUp(options = {}) {
  const root = scratch(Object.fromEntries(FILES.map((name) => [name, ""])));
  const library = createLibrary({ audio: [join(root, "audio")], video: [join(root, "video/")], ...options });
  const short = (path: string) => path.slice(root.length + 1);
  // The scratch directory's name is random, so each term has a character that it cannot hold.
  const search = async (...terms: string[]) => (await library.search(terms)).map(short);
  const select = async (medium, ...words: string[]) => short(resultOf(await library.select(medium, words)).directory);
  return { root, library, search, select };
}

test("search wants every term in any case and no -term, and gives directories, then files in natural order", async () => {
  const { search } = setUp();
  expect(await search("NIGHT ", " vale", "-/live")).toEqual([
    "audio/podcasts/Night Vale/",
    "audio/podcasts/Night Vale/ep2.mp3",
    "audio/podcasts/Night Vale/ep10.mp3",
  ]);
  expect(await search("café", ".mp3")).toHaveLength(1);
  expect(await search("diary.")).toEqual([]);
});

describe("select", () => {
  test("collapses matches to the directory that holds them", async () => {
    const { select } = setUp();
    expect(await select("audio", "night vale")).toBe("audio/podcasts/Night Vale/");
    expect(await select("video", "/book")).toBe("video/serial/");
  });

  test.each([
    ["avatar -book2", "Avatar/book1/a Avatar/book1/extras/x Avatar/book2/b", "Avatar/book1/"],
    ["avatar -extras", "Avatar/book1/a Avatar/book1/extras/x Avatar/book2/b", "invalid"],
    ["avatar -book2", "Avatar/film Avatar/book1/a Avatar/book2/b", "invalid"],
    ["-lost/", "Lost/a Up/a Wings/a", "invalid"],
    ["/star_", "Star_Trek/a Star_Wars/a", "ambiguous"],
    ["/star_", "films/Star_Trek/a films/Star_Wars/a films/Up/a", "ambiguous"],
    ["/star_", "films/Star_Trek/a films/Star_Wars/a films/Alien", "ambiguous"],
    ["/book -book3", "Avatar/book1/a Avatar/book2/b Avatar/book3/c", "ambiguous"],
  ])("%s among %s brings nothing else along", async (words, files, expected) => {
    const root = scratch(Object.fromEntries(files.split(" ").map((name) => [`${name}.mkv`, ""])));
    const found = await createLibrary({ video: [root] }).select("video", words.split(" "));
    expect(found.ok ? found.value.directory.slice(root.length + 1) : found.error.code).toBe(expected);
  });

  test("lists what is ambiguous, up to a limit, and keeps to one medium", async () => {
    const { library } = setUp({ maxMatches: 2 });
    expect(errorOf(await library.select("audio", ["night "])).message).toMatch(/^3 audio directories .* and 1 more\.$/);
    expect(errorOf(await library.select("video", ["night "])).code).toBe("not-found");
    expect(errorOf(await library.select("audio", ["#2"])).code).toBe("invalid");
  });

  test("never climbs out of the configured directories", async () => {
    const { root } = setUp();
    const library = createLibrary({ video: [join(root, "video/serial/book1"), join(root, "video/serial/book2")] });
    expect(errorOf(await library.select("video", ["book"])).code).toBe("ambiguous");
    const contains = (path: string, medium = "video") =>
      library.contains({ medium, directory: `${root}/video/${path}` });
    expect(contains("serial/book1")).toBe(true);
    expect(contains("serial/book1", "audio")).toBe(false);
    expect(["serial", "serial/book10", "serial/book1/../../../private"].some((path) => contains(path))).toBe(false);
  });

  test("#N counts from 1, and @match looks at names before the directory", async () => {
    const { library } = setUp();
    const cue = async (last: string) => resultOf(await library.select("video", ["/book2", last])).cue;
    expect(await cue("#3")).toEqual({ position: 2 });
    expect(errorOf(await library.select("video", ["/book2", "#0"])).message).toMatch(/count from 1/);
    const files = ["ep1.mkv", "ep2.mkv", "ep2 extra.mkv"];
    expect((await cue("@2"))(files).value).toEqual({ position: 1 });
    expect((await cue("@EP2 extra"))(files).value).toEqual({ position: 2 });
    expect((await cue("@book2/ep2"))(files).value).toEqual({ position: 1 });
    expect(errorOf((await cue("@ep9."))(files)).code).toBe("not-found");
  });

  test("selectFile gives one file as a place in its directory", async () => {
    const { root, library } = setUp();
    const { medium, directory, cue } = resultOf(await library.selectFile(["b.mkv"]));
    expect([medium, directory]).toEqual(["video", `${root}/video/serial/book2/`]);
    expect(cue(["a.mkv", "b.mkv"]).value).toEqual({ position: 1 });
    expect(errorOf(cue(["a.mkv"])).code).toBe("not-found");
    expect(errorOf(await library.selectFile([".mkv"])).code).toBe("ambiguous");
    expect(errorOf(await library.selectFile([join(root, "private/diary.mp3")])).code).toBe("not-found");
  });

  test("any words give an error or a directory of the library", async () => {
    const { root, library } = setUp();
    const word = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("-", "#", "@", "#1", "@ ", "..", "/", "-a", "e"),
    );
    const staysInside = fc.asyncProperty(fc.array(word, { maxLength: 3 }), async (words) => {
      const outcome = await library.select("audio", words);
      return !outcome.ok || outcome.value.directory.startsWith(`${root}/audio/`);
    });
    await fc.assert(staysInside, { seed: 7, numRuns: 500 });
  });
});

describe("rebuild", () => {
  test("follows links, lists each directory once, survives loops and reports what it cannot read", async () => {
    const { root, library, search } = setUp();
    symlinkSync(join(root, "audio"), join(root, "audio/music/loop"));
    symlinkSync(join(root, "audio/podcasts"), join(root, "audio/alias"));
    symlinkSync("self", join(root, "audio/self"));
    symlinkSync(join(root, "private"), join(root, "audio/shared"));
    const { audio, problems } = await library.rebuild();
    expect(audio).toEqual({ directories: 7, files: 5 });
    expect(problems).toEqual([expect.stringContaining("audio/self")]);
    expect(await search("diary.")).toEqual(["audio/shared/diary.mp3"]);
    expect(await search("/alias")).toEqual([]);
  });

  test("reports a missing directory and indexes the rest", async () => {
    const { root } = setUp();
    const { video, problems } = await createLibrary({ video: [join(root, "gone"), join(root, "video")] }).summary();
    expect(video.files).toBe(2);
    expect(problems).toEqual([`Cannot read ${root}/gone/: no such file or directory.`]);
  });

  test("searches use the old index until the new one is whole", async () => {
    const { root, library, search } = setUp();
    await library.summary();
    mkdirSync(join(root, "audio/new one"));
    const [first, second] = [library.rebuild(), library.rebuild()];
    expect(await search("new one")).toEqual([]);
    await first;
    expect(await search("new one")).toHaveLength(1);
    await second;
    expect(await search("new one")).toHaveLength(1);
  });

  test("stops when its signal says so", async () => {
    const { library } = setUp({ signal: AbortSignal.abort() });
    expect((await library.rebuild()).audio.files).toBe(0);
  });
});
