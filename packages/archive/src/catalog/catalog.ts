import { defaultSettings, type MeetingOptions } from "@bot/meeting";
import { digest } from "../digest.js";
import { StateFile } from "../state-file.js";
import type { Steps } from "../steps.js";
import type { BuildOptions, Problem } from "../types.js";
import { baseOf, type Folder, type Listing, LOG_PAGE, type Source } from "./folder.js";
import { type Found, readSource } from "./read.js";
import { newestFirst, type Summary, summarize } from "./summary.js";

/** What came of reading one source. */
interface Entry {
  readonly base: string;
  readonly stamp: string;
  readonly restricted: boolean;
  readonly meetings: readonly Summary[];
  readonly problems: readonly Problem[];
}

/** The catalog at one moment. It never changes, so a build can take its time over it. */
export interface Snapshot {
  /** Newest first. */
  readonly meetings: readonly Summary[];
  /** Nothing of these may be shown. Their `#done` lines still count. */
  readonly restricted: readonly Summary[];
  readonly problems: readonly Problem[];
}

/** Knows the meetings in a folder, and reads again only those whose files have changed. */
export class Catalog {
  readonly folder: Folder;
  readonly options: MeetingOptions;
  /** Whether the whole folder has been looked through. */
  complete = false;
  readonly #entries = new Map<string, Entry>();
  readonly #settings: string;
  readonly #file: StateFile<Entry>;
  /** The entries that the state file has. */
  #saved = new Set<Entry>();
  #snapshot: Snapshot | undefined;

  constructor(folder: Folder, options: MeetingOptions) {
    this.folder = folder;
    this.options = options;
    this.#settings = replaySettings(options);
    this.#file = new StateFile(folder.root, "meetings", this.#settings);
  }

  get snapshot(): Snapshot {
    if (this.#snapshot) return this.#snapshot;
    const entries = [...this.#entries.values()];
    const meetingsOf = (restricted: boolean) =>
      entries.filter((entry) => entry.restricted === restricted).flatMap(({ meetings }) => meetings);
    this.#snapshot = {
      meetings: meetingsOf(false).sort(newestFirst),
      restricted: meetingsOf(true),
      problems: entries.flatMap(({ problems }) => problems),
    };
    return this.#snapshot;
  }

  /** Looks through the whole folder. It throws if the folder itself cannot be read. */
  *scan({ full = false, onProgress }: BuildOptions = {}): Steps<Listing> {
    if (!this.complete) {
      this.#saved = new Set(yield* this.#file.read());
      for (const entry of this.#saved) {
        if (!this.#entries.has(entry.base)) this.#entries.set(entry.base, entry);
      }
      this.#snapshot = undefined;
    }
    const listing = yield* this.folder.list();
    const bases = new Set<string>();
    for (const file of listing.files) {
      const base = baseOf(file);
      if (base !== undefined) bases.add(base);
    }
    // A meeting that is not in the listing is gone, unless it was saved since.
    for (const base of this.#entries.keys()) if (!bases.has(base)) this.check(base);
    let done = 0;
    for (const base of bases) {
      const known = this.#entries.get(base);
      const same = known && known.stamp === this.folder.source(base, listing.files)?.stamp;
      // A fault may have been a passing one.
      if (full || !same || known.problems.length > 0) this.#read(base, this.folder.source(base));
      onProgress?.({ stage: "reading", done: ++done, total: bases.size });
      yield;
    }
    this.complete = true;
    return listing;
  }

  /** Reads one source again if it has changed, and gives whether it had. */
  check(base: string): boolean {
    const reachable = this.folder.locate(this.folder.absolute(base)) === base && !this.folder.isPrivate(base);
    const source = reachable ? this.folder.source(base) : undefined;
    if (source?.stamp === this.#entries.get(base)?.stamp) return false;
    this.#read(base, source);
    return true;
  }

  /** As {@link check}, but quick for a source that is known and has not changed. */
  recheck(base: string): boolean {
    return this.folder.source(base)?.stamp !== this.#entries.get(base)?.stamp && this.check(base);
  }

  /** All of the meetings that share a meeting's files. None if they have been removed or restricted since. */
  open({ source: base }: Summary): readonly Found[] {
    const source = this.folder.source(base);
    const reading = source && readSource(this.folder, source, this.options);
    return !reading || reading.restricted ? [] : reading.meetings;
  }

  /** Brings the state file up to date. A new meeting, which is the usual change, is only appended. */
  *save(): Steps {
    const { kept, fresh, hasLeftovers } = this.#differences();
    if (fresh.length === 0 && !hasLeftovers) return;
    const appended = !hasLeftovers && (yield* this.#file.append(fresh));
    if (!appended) yield* this.#file.write(kept);
    this.#saved = new Set(kept);
  }

  /** How many entries the state file lacks. */
  get unsaved(): number {
    return this.#differences().fresh.length;
  }

  #differences() {
    const kept = [...this.#entries.values()].filter(isWorthKeeping);
    const fresh = kept.filter((entry) => !this.#saved.has(entry));
    return { kept, fresh, hasLeftovers: kept.length - fresh.length < this.#saved.size };
  }

  #read(base: string, source: Source | undefined): void {
    if (source) this.#entries.set(base, this.#entryOf(source));
    else this.#entries.delete(base);
    this.#snapshot = undefined;
  }

  #entryOf(source: Source): Entry {
    const { base, stamp } = source;
    const { meetings, restricted, problems } = readSource(this.folder, source, this.options);
    const summaries = meetings.map((found) =>
      summarize(found, {
        source: base,
        revision: digest(`${found.base}\n${stamp}\n${this.#settings}`, 12),
        hasLog: found.log !== undefined || this.folder.stat(base + LOG_PAGE) !== undefined,
      }),
    );
    return { base, stamp, restricted, meetings: summaries, problems };
  }
}

/**
 * Not even the name of a restricted meeting goes into the state file, which a careless web server might serve.
 * One that is running may yet be restricted, and will change in any case.
 */
function isWorthKeeping({ restricted, problems, meetings }: Entry): boolean {
  return !restricted && problems.length === 0 && meetings.every(({ status }) => status !== "running");
}

/** The settings that decide what a log comes to. */
function replaySettings(options: MeetingOptions): string {
  const names = ["timeZone", "commandRe", "urlProtocols", "inputCodec"] as const;
  const { aliases = {}, itemTypes = {}, commands = {} } = options;
  const values = names.map((name) => options[name] ?? defaultSettings[name]);
  return JSON.stringify([values, aliases, itemTypes, Object.keys(commands)]);
}
