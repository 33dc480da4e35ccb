import { resolve } from "node:path";
import { attempt, attemptAsync, BookmarkError, quote, someOf } from "../errors.js";
import type { Selection } from "../jukebox/types.js";
import { baseName, isWithin, parentOf, withSlash } from "../paths.js";
import { MEDIA, type Medium, type Playlist } from "../player.js";
import { matcher } from "../text.js";
import { collapse } from "./collapse.js";
import { parseRequest } from "./request.js";
import { type Indexed, type Scan, scan } from "./scan.js";
import type { Library, LibraryOptions, LibrarySummary } from "./types.js";

type Index = Record<Medium, Scan>;

/** Makes a library of the given directories. Nothing is read until it is needed. */
export function createLibrary(options: LibraryOptions): Library {
  const { maxMatches = 10, signal } = options;
  const absolute = (directories: readonly string[] = []) => directories.map((each) => withSlash(resolve(each)));
  const roots = { audio: absolute(options.audio), video: absolute(options.video) };
  let index: Index | undefined;
  let running: Promise<Index> | undefined;
  let queued: Promise<Index> | undefined;

  async function build(): Promise<Index> {
    const [audio, video] = await Promise.all([scan(roots.audio, signal), scan(roots.video, signal)]);
    running = undefined;
    if (!signal?.aborted) index = { audio, video };
    return index ?? { audio, video };
  }

  function rebuild(): Promise<Index> {
    if (!running) {
      running = build();
      return running;
    }
    // The walk under way may have passed what just changed. One more serves everyone who asks meanwhile.
    queued ??= running.then(() => {
      queued = undefined;
      return rebuild();
    });
    return queued;
  }

  const current = async () => index ?? running ?? rebuild();

  function contains({ medium, directory }: Playlist): boolean {
    return roots[medium].some((root) => isWithin(root, directory));
  }

  function noSingle(kind: [one: string, many: string], terms: readonly string[], hits: readonly string[]) {
    const asked = quote(terms.join(" "));
    if (hits.length === 0) return new BookmarkError("not-found", `No ${kind[0]} matches ${asked}.`);
    return new BookmarkError("ambiguous", `${hits.length} ${kind[1]} match ${asked}: ${someOf(hits, maxMatches)}.`);
  }

  async function select(medium: Medium, words: readonly string[]): Promise<Selection> {
    const { terms, cueIn } = parseRequest(words);
    requireTerms(terms);
    const scanned = (await current())[medium];
    const hits = matching(scanned.directories, terms);
    const directory = collapse(hits, scanned, roots[medium]);
    if (directory === undefined) throw noSingle([`${medium} directory`, `${medium} directories`], terms, hits);
    return { medium, directory, cue: cueIn(directory) };
  }

  async function selectFile(terms: readonly string[]): Promise<Selection> {
    requireTerms(terms);
    const scans = await current();
    const hits = MEDIA.flatMap((medium) => matching(scans[medium].files, terms).map((path) => ({ medium, path })));
    const paths = [...new Set(hits.map(({ path }) => path))];
    const hit = paths.length === 1 ? hits[0] : hits.find(({ path }) => path === terms.join(" "));
    if (!hit) throw noSingle(["file", "files"], terms, paths);
    const cue = (files: readonly string[]) =>
      attempt(() => {
        const position = files.indexOf(baseName(hit.path));
        if (position >= 0) return { position };
        throw new BookmarkError("not-found", `The player does not list ${quote(hit.path)} as ${hit.medium}.`);
      });
    return { medium: hit.medium, directory: parentOf(hit.path), cue };
  }

  return {
    rebuild: () => rebuild().then(summarize),
    summary: () => current().then(summarize),
    async search(terms) {
      const { audio, video } = await current();
      const inBoth = (kind: "directories" | "files") =>
        union(matching(audio[kind], terms), matching(video[kind], terms));
      return inBoth("directories").concat(inBoth("files"));
    },
    select: (medium, words) => attemptAsync(() => select(medium, words)),
    selectFile: (terms) => attemptAsync(() => selectFile(terms)),
    contains,
  };
}

function matching(entries: readonly Indexed[], terms: readonly string[]): string[] {
  const matches = matcher(terms);
  return entries.filter(({ folded }) => matches(folded)).map(({ path }) => path);
}

/** One directory may be configured for both media. */
function union(audio: readonly string[], video: readonly string[]): string[] {
  const inVideo = new Set(audio.length > 0 ? video : []);
  return audio.filter((path) => !inVideo.has(path)).concat(video);
}

function requireTerms(terms: readonly string[]): void {
  if (terms.join("").trim() === "") throw new BookmarkError("invalid", "Expected something to search for.");
}

function summarize({ audio, video }: Index): LibrarySummary {
  const count = ({ directories, files }: Scan) => ({ directories: directories.length, files: files.length });
  return { audio: count(audio), video: count(video), problems: [...audio.problems, ...video.problems] };
}
