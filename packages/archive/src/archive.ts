import { describeError } from "bot-internal/errors";
import { fail, ok, type Result } from "bot-internal/result";
import { Catalog, type Snapshot } from "./catalog/catalog.js";
import { Folder } from "./catalog/folder.js";
import { inSeries, onNetwork, type Tracked, trackActions } from "./catalog/ledger.js";
import { logUrl } from "./catalog/summary.js";
import { nickKey } from "./nick.js";
import { runAtOnce, runInSlices } from "./steps.js";
import type { ArchiveOptions, BuildOptions, BuildReport, Series, Todo } from "./types.js";

/** Fewer meetings than this are read in no time, and are not worth a state file in a folder that has no site. */
const WORTH_SAVING = 100;

/**
 * A folder of meetings: builds its site, and answers which action items are open. Making one touches no file.
 * A program that keeps running should keep one for each folder, as it remembers what it has read.
 *
 * @example
 * const archive = new Archive("meetings", { title: "Project meetings" });
 * const result = await archive.build();
 * console.log(result.ok ? result.value.problems : result.error.message);
 * console.log(archive.todo("ana"));
 */
export class Archive {
  readonly #catalog: Catalog;
  readonly #options: ArchiveOptions;
  #queue: Promise<unknown> = Promise.resolve();
  #open: { readonly of: Snapshot; readonly actions: readonly Tracked[] } | undefined;

  constructor(directory: string, options: ArchiveOptions = {}) {
    this.#catalog = new Catalog(new Folder(directory, options.exclude), options.meeting ?? {});
    this.#options = options;
  }

  /**
   * Brings the site up to date, doing only what has changed, and changing no file that it did not write.
   * It lets the event loop turn every few milliseconds, and waits for any other build of the folder, in this process
   * or another. It never rejects: a meeting that cannot be read is one of the report's `problems`, and a folder that
   * cannot be read or written is a failure.
   */
  build(options: BuildOptions = {}): Promise<Result<BuildReport>> {
    return this.#inTurn("build the archive in", async () => {
      const { buildSite } = await import("./site/build.js");
      return buildSite(this.#catalog, this.#options, options);
    });
  }

  /**
   * Looks through the folder for changes as `build` does, but makes no site. Call it once at start-up: otherwise the
   * first `openActions` or `todo` has to read the folder, and blocks while it does. It never rejects.
   */
  refresh({ signal }: Pick<BuildOptions, "signal"> = {}): Promise<Result<void>> {
    return this.#inTurn("read", async () => {
      if (this.#catalog.folder.exists()) await runInSlices(this.#catalog.scan(), signal);
      if (this.#catalog.unsaved < WORTH_SAVING) return;
      // The answers are right without it, as in a folder that we may only read.
      await runInSlices(this.#catalog.save(), signal).catch(() => {});
    });
  }

  /**
   * Reads one meeting at once, so that the next `openActions` or `todo` knows it without waiting for a `build`.
   * `base` is the path of its files without extension, as in the recorder's `saved` effect. One outside the folder
   * is ignored.
   */
  include(base: string): void {
    const inner = this.#catalog.folder.locate(base);
    if (inner) this.#catalog.check(inner);
  }

  /**
   * The open action items of a series, newest meeting first, for the recorder's option `openActions`. Those of a
   * restricted meeting are left out, and so are those of the meeting that is running now, which knows its own.
   */
  openActions(series: Series): Todo[] {
    return this.#select(({ meetings }) => {
      const latest = meetings.find((meeting) => inSeries(meeting, series));
      const current = latest?.status === "running" ? latest : undefined;
      return ({ meeting }) => meeting !== current && inSeries(meeting, series);
    });
  }

  /** A person's open action items in every series, newest meeting first, and never those of a restricted meeting. */
  todo(nick: string, { network }: Pick<Series, "network"> = {}): Todo[] {
    const wanted = nickKey(nick);
    const isWanted = (name: string) => name.length === nick.length && nickKey(name) === wanted;
    return this.#select(() => (open) => open.action.assignees.some(isWanted) && onNetwork(open.meeting, network));
  }

  #select(filterFor: (snapshot: Snapshot) => (open: Tracked) => boolean): Todo[] {
    const catalog = this.#catalog;
    // The folder comes into being with its first meeting.
    if (!catalog.complete && catalog.folder.exists()) runAtOnce(catalog.scan());
    const { meetings, restricted } = catalog.snapshot;
    for (const { source, status } of [...meetings, ...restricted]) if (status === "running") catalog.recheck(source);
    const select = () => this.#openNow().filter(filterFor(catalog.snapshot));
    const chosen = select();
    // No answer may quote a meeting that has been restricted or removed since it was read.
    const sources = new Set(chosen.map(({ meeting }) => meeting.source));
    const changed = [...sources].filter((source) => catalog.recheck(source));
    return (changed.length > 0 ? select() : chosen).map(toTodo);
  }

  #openNow(): readonly Tracked[] {
    const { snapshot } = this.#catalog;
    if (this.#open?.of !== snapshot) {
      this.#open = { of: snapshot, actions: trackActions(snapshot).filter(({ done }) => !done) };
    }
    return this.#open.actions;
  }

  #inTurn<Value>(verb: string, work: () => Promise<Value>): Promise<Result<Value>> {
    const turn = this.#queue.then(work).then(ok, (cause: unknown) => {
      return fail(new Error(`cannot ${verb} ${this.#catalog.folder.root}: ${describeError(cause)}`, { cause }));
    });
    this.#queue = turn;
    return turn;
  }
}

function toTodo({ action, meeting }: Tracked): Todo {
  const { network, channel, name, date } = meeting;
  const { id, text, assignees, line } = action;
  return { id, text, assignees, network, channel, name, date, link: logUrl(meeting, line) };
}
