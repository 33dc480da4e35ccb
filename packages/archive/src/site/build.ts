import { describeError, errorCode } from "bot-internal/errors";
import type { Catalog } from "../catalog/catalog.js";
import type { Found } from "../catalog/read.js";
import type { Summary } from "../catalog/summary.js";
import { compareText } from "../collections.js";
import { LAYOUT, OWN_FOLDERS } from "../layout.js";
import { planPages } from "../pages/plan.js";
import { type Segment, updateIndex } from "../search/segments.js";
import { StateFile } from "../state-file.js";
import { runInSlices, type Steps } from "../steps.js";
import type { ArchiveOptions, BuildOptions, BuildProgress, BuildReport, Problem } from "../types.js";
import { withLock } from "./lock.js";
import { missingPages } from "./missing-pages.js";
import { nameSite } from "./naming.js";
import type { Output } from "./output.js";
import { SiteWriter } from "./writer.js";

/** What the last build made: a file with the key of its content, or a segment of the search index. */
type Made = { readonly path: string; readonly key: string } | { readonly segment: Segment };

/** Faults that would only repeat for every further file. */
const FATAL = new Set(["ENOSPC", "EDQUOT", "EROFS"]);

export function buildSite(catalog: Catalog, site: ArchiveOptions, options: BuildOptions): Promise<BuildReport> {
  const { signal } = options;
  return withLock(catalog.folder.root, signal, () => runInSlices(new Build(catalog, site, options).run(), signal));
}

class Build {
  readonly #catalog: Catalog;
  readonly #site: ArchiveOptions;
  readonly #options: BuildOptions;
  readonly #state: StateFile<Made>;
  readonly #writer: SiteWriter;
  readonly #problems: Problem[] = [];
  /** The archive's files with their keys, before and after this build. */
  readonly #before = new Map<string, string>();
  readonly #after = new Map<string, string>();
  #opened: { source: string; meetings: readonly Found[] } | undefined;

  constructor(catalog: Catalog, site: ArchiveOptions, options: BuildOptions) {
    this.#catalog = catalog;
    this.#site = site;
    this.#options = options;
    this.#state = new StateFile(catalog.folder.root, "site");
    // A build that is cut short then leaves no record, and the next one looks at everything.
    this.#writer = new SiteWriter(catalog.folder, () => this.#state.remove());
  }

  *run(): Steps<BuildReport> {
    const catalog = this.#catalog;
    const writer = this.#writer;
    const { files, problems: unlisted } = yield* catalog.scan(this.#options);
    const { snapshot } = catalog;
    const { meetings } = snapshot;
    yield* catalog.save();
    const oldSegments = yield* this.#recall(files);

    const home = writer.ownerOf(LAYOUT.home) === "other" ? LAYOUT.spareHome : LAYOUT.home;
    const open = (meeting: Summary) => this.#open(meeting);
    const isFree = (path: string) => !files.has(path) || this.#before.has(path);
    // The lists come last, so that none ever links to a page that is not there yet.
    yield* this.#write([
      missingPages(meetings, { open, isFree, options: catalog.options }),
      planPages(snapshot, { ...(yield* nameSite(catalog.folder.root, this.#site)), home }),
    ]);
    const index = yield* updateIndex(oldSegments, meetings, {
      open,
      writer,
      onProgress: (done, total) => this.#tell({ stage: "indexing", done, total }),
    });
    yield* this.#removeAllBut(new Set([...this.#after.keys(), ...index.files]));
    yield* this.#remember(index.segments);

    const indexed = new Set(oldSegments.flatMap(({ revisions }) => revisions));
    const problems = [...unlisted, ...snapshot.problems, ...this.#problems];
    return {
      meetings: meetings.length,
      changed: meetings.filter(({ revision }) => !indexed.has(revision)).length,
      restricted: snapshot.restricted.length,
      written: writer.written,
      removed: writer.removed,
      home: catalog.folder.absolute(home),
      problems: problems.sort((a, b) => compareText(a.file, b.file)),
    };
  }

  /** Finds the files that earlier builds made: from the record if there is one, or else by their signature. */
  *#recall(files: ReadonlySet<string>): Steps<Segment[]> {
    const made = this.#options.full ? undefined : yield* this.#state.read();
    const segments: Segment[] = [];
    for (const record of made ?? []) {
      if ("segment" in record) segments.push(record.segment);
      else this.#before.set(record.path, record.key);
    }
    for (const path of segments.flatMap((segment) => segment.files)) this.#before.set(path, "");
    if (made) return segments;

    const { folder } = this.#catalog;
    const listings = [files];
    for (const own of OWN_FOLDERS) if (folder.exists(own)) listings.push((yield* folder.list(own)).files);
    for (const listing of listings) {
      for (const path of listing) {
        if (this.#writer.ownerOf(path) === "archive") this.#before.set(path, "");
        yield;
      }
    }
    return [];
  }

  *#write(plans: readonly Iterable<Output>[]): Steps {
    const due: Output[] = [];
    for (const plan of plans) {
      for (const output of plan) {
        const { path, key } = output;
        if (this.#before.get(path) === key && this.#catalog.folder.exists(path)) this.#after.set(path, key);
        else due.push(output);
        yield;
      }
    }
    for (const [index, output] of due.entries()) {
      this.#writeOne(output);
      this.#tell({ stage: "writing", done: index + 1, total: due.length });
      yield;
    }
  }

  #writeOne({ path, key, render, optional }: Output): void {
    try {
      if (this.#writer.ownerOf(path) === "other") {
        if (!optional) this.#problems.push({ file: path, message: "not written, as it is not the archive's file" });
        return;
      }
      const content = render();
      if (content !== undefined && this.#writer.write(path, content)) this.#after.set(path, key);
    } catch (error) {
      if (FATAL.has(errorCode(error) ?? "")) throw error;
      this.#problems.push({ file: path, message: `not written: ${describeError(error)}` });
    }
  }

  *#removeAllBut(kept: ReadonlySet<string>): Steps {
    for (const path of this.#before.keys()) {
      if (kept.has(path)) continue;
      try {
        this.#writer.remove(path);
      } catch (error) {
        this.#problems.push({ file: path, message: `out of date, but not removed: ${describeError(error)}` });
        this.#after.set(path, "");
      }
      yield;
    }
  }

  *#remember(segments: readonly Segment[]): Steps {
    const pages = [...this.#after].map(([path, key]) => ({ path, key }));
    const isNews = pages.some(({ path, key }) => this.#before.get(path) !== key);
    if (!isNews && this.#writer.written + this.#writer.removed === 0) return;
    yield* this.#state.write([...pages, ...segments.map((segment) => ({ segment }))]);
  }

  /** A meeting's two pages, and the meetings of one log, are asked for one after the other. */
  #open(meeting: Summary): Found | undefined {
    const { source, base } = meeting;
    if (this.#opened?.source !== source) this.#opened = { source, meetings: this.#catalog.open(meeting) };
    return this.#opened.meetings.find((found) => found.base === base);
  }

  #tell(progress: BuildProgress): void {
    this.#options.onProgress?.(progress);
  }
}
