import type { Found } from "../catalog/read.js";
import type { Summary } from "../catalog/summary.js";
import { chunks } from "../collections.js";
import { digest } from "../digest.js";
import { LAYOUT } from "../layout.js";
import type { SiteWriter } from "../site/writer.js";
import type { Steps } from "../steps.js";
import { INDEX_VERSION, MANIFEST, type Manifest, tablePath } from "./format.js";
import { indexSegment } from "./index-segment.js";

/** Larger segments mean fewer requests for a search, and more work when one of their meetings changes. */
const MAX_SEGMENT = 2000;

/** A part of the search index. Its name follows from its content, so it is never changed, only replaced. */
export interface Segment {
  readonly name: string;
  /** Of its meetings. */
  readonly revisions: readonly string[];
  readonly files: readonly string[];
}

interface Context {
  readonly writer: SiteWriter;
  open(meeting: Summary): Found | undefined;
  onProgress(done: number, total: number): void;
}

/** Indexes the meetings that are in no sound segment, and gives the segments and files that are now in use. */
export function* updateIndex(
  old: readonly Segment[],
  meetings: readonly Summary[],
  { writer, open, onProgress }: Context,
): Steps<{ segments: Segment[]; files: string[] }> {
  const current = new Set(meetings.map(({ revision }) => revision));
  const isSound = ({ name, revisions }: Segment) =>
    name === nameOf(revisions) &&
    revisions.every((revision) => current.has(revision)) &&
    writer.ownerOf(`${LAYOUT.search}/${tablePath(name)}`) === "archive";
  const segments = withoutMerged(old.filter(isSound), meetings.length);
  const indexed = new Set(segments.flatMap(({ revisions }) => revisions));
  const waiting = meetings.filter(({ revision }) => !indexed.has(revision)).reverse();

  const save = (path: string, content: object) => {
    const inFolder = `${LAYOUT.search}/${path}`;
    if (writer.write(inFolder, JSON.stringify(content))) return inFolder;
    throw new Error(`${inFolder} is not the archive's file; move it away`);
  };
  let done = 0;
  for (const members of chunks(waiting, MAX_SEGMENT)) {
    const revisions = members.map(({ revision }) => revision);
    const name = nameOf(revisions);
    const files: string[] = [];
    yield* indexSegment(name, members, {
      open(meeting) {
        onProgress(++done, waiting.length);
        return open(meeting);
      },
      save: (path, content) => files.push(save(path, content)),
    });
    segments.push({ name, revisions, files });
  }
  const manifest: Manifest = { formatVersion: INDEX_VERSION, segments: segments.map(({ name }) => name).sort() };
  return { segments, files: [save(MANIFEST, manifest), ...segments.flatMap(({ files }) => files)] };
}

function nameOf(revisions: readonly string[]): string {
  return digest(`${INDEX_VERSION} ${revisions.join()}`, 12);
}

/**
 * Leaves out the segments that should be indexed again together with the new meetings: each that is no larger than
 * those so far. As in counting in binary, the segments stay few, and most new meetings cost next to nothing.
 */
function withoutMerged(sound: readonly Segment[], meetings: number): Segment[] {
  const kept = sound.toSorted((a, b) => b.revisions.length - a.revisions.length);
  let waiting = kept.reduce((rest, { revisions }) => rest - revisions.length, meetings) % MAX_SEGMENT;
  for (let smallest = kept.at(-1); smallest; smallest = kept.at(-1)) {
    const size = smallest.revisions.length;
    if (size > waiting || size + waiting > MAX_SEGMENT) break;
    waiting += size;
    kept.pop();
  }
  return kept;
}
