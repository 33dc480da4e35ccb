import { readFileSync } from "node:fs";
import {
  type LogLine,
  MAX_LOG_BYTES,
  type MeetingOptions,
  type Minutes,
  parseMinutes,
  type ReplayResult,
  replayFile,
} from "@bot/meeting";
import { describeError } from "bot-internal/errors";
import { fail, type Result } from "bot-internal/result";
import type { Problem } from "../types.js";
import { type Folder, MINUTES_JSON, RAW_LOG, type Source } from "./folder.js";

/** A meeting as it was read from its files. */
export interface Found {
  /** The path of its pages, without extension. */
  readonly base: string;
  readonly minutes: Minutes;
  readonly log: Iterable<LogLine> | undefined;
  /** Our recorder began it, and has not ended it. */
  readonly running: boolean;
}

export interface Reading {
  readonly meetings: readonly Found[];
  /** One restricted meeting restricts all that share its log. */
  readonly restricted: boolean;
  readonly problems: readonly Problem[];
}

/**
 * Finished JSON minutes count as they are, and all else comes from the log. The log is read in any case,
 * because a `#restrictlogs` in it outranks minutes that were saved before.
 */
export function readSource(folder: Folder, source: Source, options: MeetingOptions): Reading {
  const { base } = source;
  const json = source.hasJson ? readJson(folder, source) : undefined;
  const saved = json?.ok ? json.value : undefined;
  // Minutes prove that their log is a meeting, even if nobody says #startmeeting in it.
  const replayed = source.hasLog ? replayLog(folder, base, options, saved !== undefined) : undefined;
  const logged = replayed?.ok ? replayed.value : [];

  const problems: Problem[] = [];
  if (json && !json.ok) {
    const instead = logged.length > 0 ? "; its log is used instead" : "";
    problems.push({ file: base + MINUTES_JSON, message: json.error.message + instead });
  }
  if (replayed && !replayed.ok) {
    const message = replayed.error.message.replace(/ \(--whole .*/, "");
    problems.push({ file: base + RAW_LOG, message });
  }

  const meetings = logged.flatMap(({ minutes, log }, index): Found[] => {
    const [, second] = log;
    const recorded = second?.kind === "note" && second.text.startsWith("Meeting log, format ");
    // Somebody who replays a discarded meeting wants its minutes after all.
    if (recorded && minutes.ended && !saved?.ended && isDiscarded(log)) return [];
    return [
      { base: index === 0 ? base : `${base}.part${index + 1}`, minutes, log, running: recorded && !minutes.ended },
    ];
  });
  const restricted = saved?.restricted === true || logged.some(({ minutes }) => minutes.restricted);
  // A log that cannot be read may be a restricted one. An empty one is not.
  const isUnchecked = replayed?.ok === false && folder.stat(base + RAW_LOG)?.size !== 0;
  if (!saved || isUnchecked || meetings.length < logged.length) return { meetings, restricted, problems };

  // Where the first meeting of a log has JSON minutes, the later ones have their own.
  const [first] = meetings;
  const minutes = { ...saved, date: saved.date ?? first?.minutes.date ?? dateInName(base) };
  const meeting = first && !saved.ended ? first : { base, minutes, log: first?.log, running: false };
  return { meetings: [meeting], restricted, problems };
}

export function replayLog(folder: Folder, base: string, options: MeetingOptions, whole: boolean): ReplayResult {
  return replayFile(folder.absolute(base + RAW_LOG), { ...options, whole });
}

/** Gives nothing for JSON that makes no claim to be minutes. */
function readJson(folder: Folder, { base, hasLog }: Source): Result<Minutes> | undefined {
  const path = base + MINUTES_JSON;
  if ((folder.stat(path)?.size ?? 0) > MAX_LOG_BYTES) {
    return fail(new Error("it is larger than 64 MiB, which is the limit"));
  }
  try {
    const bytes = readFileSync(folder.absolute(path));
    const result = parseMinutes(bytes);
    return result.ok || hasLog || !isOtherJson(bytes.toString()) ? result : undefined;
  } catch (error) {
    return fail(new Error(describeError(error)));
  }
}

function isOtherJson(text: string): boolean {
  try {
    const value = Object(JSON.parse(text));
    return !("items" in value || "channel" in value || "people" in value);
  } catch {
    return false;
  }
}

/** Whether an administrator ended the meeting and asked for no minutes. */
function isDiscarded(log: Iterable<LogLine>): boolean {
  const last = [...log].at(-1);
  return last?.kind === "note" && last.text === "Meeting closed: an administrator discarded it";
}

function dateInName(base: string): string | null {
  const date = /\d{4}-\d\d-\d\d(?=[^/]*$)/.exec(base)?.[0];
  return date && new Date(date).toJSON()?.startsWith(date) ? date : null;
}
