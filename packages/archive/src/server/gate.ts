import { type Stats, statSync } from "node:fs";
import { type MeetingOptions, replayFile } from "@bot/meeting";
import { type Folder, MINUTES_PAGE, RAW_LOG, type Source, stampOf } from "../catalog/folder.js";
import { readSource, replayLog } from "../catalog/read.js";
import { folderOf, LAYOUT } from "../layout.js";
import { isSigned } from "../signature.js";
import { mediaTypeOf } from "./media-types.js";

const VERDICTS_KEPT = 2000;
const READABLE_BY_ALL = 0o004;

/** A file that may be served. */
export interface Admitted {
  /** Within the folder, with every link followed. */
  readonly path: string;
  readonly absolute: string;
  readonly type: string;
  /** The archive wrote it. */
  readonly own: boolean;
}

type Verdict = "public" | "restricted" | "unreadable" | "no meeting";

/** Decides which files of a folder the world may see. Whatever is in doubt stays in. */
export class Gate {
  readonly #folder: Folder;
  readonly #options: MeetingOptions;
  readonly #verdicts = new Map<string, { stamp: string; verdict: Verdict }>();

  constructor(folder: Folder, options: MeetingOptions) {
    this.#folder = folder;
    this.#options = options;
  }

  admit(requested: string): Admitted | undefined {
    const folder = this.#folder;
    const path = folder.locate(folder.absolute(requested));
    if (!path || folder.isPrivate(requested) || folder.isPrivate(path)) return undefined;
    const media = mediaTypeOf(path);
    const stats = folder.stat(path);
    if (!media || !stats) return undefined;

    const absolute = folder.absolute(path);
    const admitted = { path, absolute, type: media.type, own: isSigned(absolute) };
    const isListing = path.startsWith(`${LAYOUT.search}/`) || /(?:^|\/)(?:index\.html|feed\.xml)$/.test(path);
    if (admitted.own && isListing) return admitted;
    if (media.type === "text/plain" && this.#isRestrictedLog(path, stats)) return undefined;
    const verdict = this.#verdictOn(path);
    if (verdict !== "no meeting") return verdict === "public" ? admitted : undefined;

    // Old minutes may have lost their log. Then their permissions are all that is left of a `#restrictlogs`.
    const isShared = (stats.mode & READABLE_BY_ALL) !== 0 || (statSync(folder.root).mode & READABLE_BY_ALL) === 0;
    const isTextMinutes = path.endsWith(".txt") && folder.stat(path.replace(/\.txt$/, MINUTES_PAGE)) !== undefined;
    const isForTheWeb = media.forTheWeb || isTextMinutes || path === "robots.txt";
    return admitted.own || (isShared && isForTheWeb) ? admitted : undefined;
  }

  /** A file belongs to the meeting with the longest name that its own begins with, since outputs take any extension. */
  #verdictOn(path: string): Verdict {
    for (let end = path.length - 1; end > folderOf(path).length; end--) {
      const source = "._-".includes(path.charAt(end)) ? this.#folder.source(path.slice(0, end)) : undefined;
      if (!source) continue;
      const verdict = this.#remembered(source.base, source.stamp, () => this.#judge(source));
      // JSON that is no meeting's must not pass as an output of one with a shorter name.
      if (verdict !== "no meeting" || path === `${source.base}.json`) return verdict;
    }
    return "no meeting";
  }

  /** A client's log, such as `dev.txt`, can pass for an output of the public meeting that was replayed from it. */
  #isRestrictedLog(path: string, stats: Stats): boolean {
    if (path.endsWith(RAW_LOG)) return false;
    const judge = (): Verdict => {
      const replayed = replayFile(this.#folder.absolute(path), { ...this.#options, whole: true });
      return replayed.ok && replayed.value.some(({ minutes }) => minutes.restricted) ? "restricted" : "no meeting";
    };
    return this.#remembered(`${path}/`, stampOf(stats), judge) === "restricted";
  }

  #remembered(key: string, stamp: string, judge: () => Verdict): Verdict {
    const known = this.#verdicts.get(key);
    if (known?.stamp === stamp) return known.verdict;
    if (this.#verdicts.size >= VERDICTS_KEPT) this.#verdicts.clear();
    const verdict = judge();
    // A fault may be a passing one.
    if (verdict !== "unreadable") this.#verdicts.set(key, { stamp, verdict });
    return verdict;
  }

  #judge(source: Source): Verdict {
    const { meetings, restricted, problems } = readSource(this.#folder, source, this.#options);
    if (restricted) return "restricted";
    if (meetings.length > 0) return "public";
    if (problems.length === 0) return "no meeting";
    // Links to a log without #startmeeting should still work, if it can be read and nobody in it asks otherwise.
    const whole = source.hasLog ? replayLog(this.#folder, source.base, this.#options, true) : undefined;
    return whole?.ok && !whole.value.some(({ minutes }) => minutes.restricted) ? "public" : "unreadable";
  }
}
