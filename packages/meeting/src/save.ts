import { chmodSync, statSync } from "node:fs";
import { basename } from "node:path";
import { writeFileAtomic } from "bot-internal/atomic";
import { describeError } from "bot-internal/errors";
import { encode, isUtf8 } from "./codec.js";
import type { Meeting } from "./minutes.js";
import { type MeetingOptions, type MeetingSettings, withDefaults } from "./options.js";
import { fileOutputs, writerContext } from "./render.js";
import { inPieces, joined } from "./writers/pieces.js";
import { type Output, parseWriterMap } from "./writers/writer-map.js";

export interface SaveOptions extends MeetingOptions {
  /** The files' URL without extension, where they are published. */
  readonly url?: string | undefined;
  /**
   * Whether a file must not be replaced, as a replay's input. Its output goes to `X.minutes.EXT` instead,
   * except that no second raw log is made.
   */
  readonly keep?: ((path: string) => boolean) | undefined;
  /** Stops an upload, which then counts as failed. */
  readonly signal?: AbortSignal | undefined;
}

/** An output that could not be made. */
export interface SaveFailure {
  /** Names the writer or file, and the cause. */
  readonly message: string;
  readonly cause?: unknown;
}

export interface SaveReport {
  /** The paths of the files that were written. */
  readonly files: readonly string[];
  readonly failures: readonly SaveFailure[];
}

export interface UploadReport {
  /** The titles of the wiki pages that were saved. */
  readonly pages: readonly string[];
  readonly failures: readonly SaveFailure[];
}

/**
 * Writes each output of `writerMap` to `base` plus its extension. A file is replaced whole or not at all,
 * and one that fails does not stop the others. A restricted meeting's files get restricted permissions.
 *
 * @example
 * const { files, failures } = saveMeeting(meeting, "minutes/dev.2026-12-21");
 */
export function saveMeeting(meeting: Meeting, base: string, options: SaveOptions = {}): SaveReport {
  return saveOutputs(meeting, base, options, fileOutputs(withDefaults(options)));
}

/** As {@link saveMeeting}, for some of the outputs. */
export function saveOutputs(
  meeting: Meeting,
  base: string,
  options: SaveOptions,
  wanted: readonly Output[],
): SaveReport {
  const settings = withDefaults(options);
  const { keep = () => false, url } = options;
  const files: string[] = [];
  const failures: SaveFailure[] = parseWriterMap(settings.writerMap, settings.writers).flatMap((entry) =>
    entry.ok ? [] : [{ message: `writer_map: ${entry.error}` }],
  );
  const outputs = wanted.flatMap((output) => {
    if (!keep(base + output.extension)) return [output];
    return output.writer === "TextLog" ? [] : [{ ...output, extension: `.minutes${output.extension}` }];
  });
  const mode = meeting.minutes.restricted ? restricted(0o666, settings) : undefined;
  for (const output of outputs) {
    const path = base + output.extension;
    try {
      // One that kept its name was asked about above.
      if (!wanted.includes(output) && keep(path)) throw new Error("it is a log");
      const text = output.write(meeting, writerContext(output, outputs, settings, { name: basename(base), url }));
      if (meeting.minutes.restricted) restrictFile(path, settings);
      // No fsync: the log is what must last, and these can be made from it again.
      writeFileAtomic(path, encoded(text, output, settings.outputCodec), { mode, durable: false });
      files.push(path);
    } catch (cause) {
      failures.push({ message: `cannot write ${basename(path)}: ${describeError(cause)}`, cause });
    }
  }
  return { files, failures };
}

function encoded(text: string | Iterable<string>, { writer, extension }: Output, codec: string) {
  if (isUtf8(codec) || writer === "JSON" || writer === "TextLog") {
    return typeof text === "string" ? text : inPieces(text);
  }
  return encode(joined(text), codec, /\.x?html?$/i.test(extension));
}

export function restricted(mode: number, { restrictPerm }: MeetingSettings): number {
  return mode & 0o7777 & ~(restrictPerm | 0o004);
}

/** Takes away the permissions that `#restrictlogs` removes, if the file exists. */
export function restrictFile(path: string, settings: MeetingSettings): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats) chmodSync(path, restricted(stats.mode, settings));
}

/** The outputs that go to a wiki. A restricted meeting goes nowhere. */
export function uploadsOf({ minutes }: Meeting, options: MeetingOptions): Output[] {
  if (minutes.restricted) return [];
  const { writerMap, writers } = withDefaults(options);
  return parseWriterMap(writerMap, writers).flatMap((entry) =>
    entry.ok && entry.value.writer === "MediaWiki" && entry.value.args.mwsite ? [entry.value] : [],
  );
}

/**
 * Uploads the minutes for each `MediaWiki` entry of `writerMap` that has `mwsite`, to the page `mwpath/NAME`,
 * where NAME is the last part of `base`. It does nothing for a restricted meeting, and never rejects.
 */
export async function uploadMeeting(meeting: Meeting, base: string, options: SaveOptions = {}): Promise<UploadReport> {
  const settings = withDefaults(options);
  const name = basename(base);
  const pages: string[] = [];
  const failures: SaveFailure[] = [];
  for (const output of uploadsOf(meeting, settings)) {
    try {
      const context = writerContext(output, fileOutputs(settings), settings, { name, url: options.url });
      const { uploadPage } = await import("./mediawiki.js");
      pages.push(await uploadPage(joined(output.write(meeting, context)), context, options.signal));
    } catch (cause) {
      failures.push({ message: `cannot upload to MediaWiki: ${describeError(cause)}`, cause });
    }
  }
  return { pages, failures };
}
