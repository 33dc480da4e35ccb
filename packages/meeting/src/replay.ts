import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { firstDoubtfulLine } from "bot-internal/decode";
import { describeError, errorCode } from "bot-internal/errors";
import { fail, ok, type Result } from "bot-internal/result";
import { decode, isUtf8 } from "./codec.js";
import { isDate } from "./log/calendar.js";
import { channelInFileName, dateInFileName } from "./log/file-name.js";
import { isRecorded } from "./log/notes.js";
import { publishedChannel } from "./log/published.js";
import { readLog } from "./log/read.js";
import { type MeetingOptions, withDefaults } from "./options.js";
import { type ReplayedMeeting, Splitter, type Warning } from "./split.js";

/** The size past which a log is refused: 64 MiB, some thousand times that of a long meeting. */
export const MAX_LOG_BYTES = 64 * 1024 * 1024;
const MAX_MEETINGS = 10_000;
const TOO_LARGE = "it is larger than 64 MiB, which is the limit";

/** How to read a log. What a log states about itself outranks `channel`, `date` and `timeZone`. */
export interface ReplayOptions extends MeetingOptions {
  /** Default: from `fileName`. */
  readonly channel?: string | undefined;
  /** `YYYY-MM-DD`, for when neither the log nor `fileName` has a date. */
  readonly date?: string | undefined;
  /** The log's name or path, which may tell its channel and date. */
  readonly fileName?: string | undefined;
  /** Takes a log that has no `#startmeeting` as one meeting, in which anyone may use the chair's commands. */
  readonly whole?: boolean | undefined;
}

/** The meetings of a log in their order, at least one, or why there are none. */
export type ReplayResult = Result<[ReplayedMeeting, ...ReplayedMeeting[]]>;

/**
 * Reads the meetings in a log. Its format and, for bytes, its encoding are detected.
 *
 * @example
 * const result = replay("18:00 <ana> #startmeeting\n18:01 <bo> #action bo ships it\n18:02 <ana> #endmeeting");
 * if (result.ok) console.log(result.value[0].minutes.items);
 */
export function replay(log: string | Uint8Array, options: ReplayOptions = {}): ReplayResult {
  try {
    return ok(findMeetings(log, options));
  } catch (error) {
    return fail(error instanceof Error ? error : new Error(describeError(error)));
  }
}

/**
 * As {@link replay}, for a file, whose name may tell the channel and date. For `X.log.txt`, the title of an `X.html`
 * beside it tells the channel first. The error's message leaves out the path.
 */
export function replayFile(path: string, options: ReplayOptions = {}): ReplayResult {
  let bytes: Uint8Array;
  try {
    bytes = readWithinLimit(path);
  } catch (cause) {
    return fail(errorCode(cause) ? new Error(describeError(cause), { cause }) : new Error(describeError(cause)));
  }
  return replay(bytes, { fileName: path, ...options, channel: options.channel ?? publishedChannel(path) });
}

function findMeetings(input: string | Uint8Array, options: ReplayOptions): [ReplayedMeeting, ...ReplayedMeeting[]] {
  const { fileName = "", whole = false } = options;
  const settings = withDefaults(options);
  if (input.length > MAX_LOG_BYTES) throw new Error(TOO_LARGE);
  if (options.date !== undefined && !isDate(options.date)) {
    throw new Error(`expected a date as YYYY-MM-DD, got "${options.date}"`);
  }
  const text = typeof input === "string" ? input : decode(input, isRecorded(input) ? "utf-8" : settings.inputCodec);
  const date = dateInFileName(fileName) ?? options.date ?? null;
  const log = readLog(text, date?.slice(0, 4));
  const channel = options.channel ?? channelInFileName(fileName);
  const venue = { channel, network: null, date, timeZone: log.zone ?? settings.timeZone };

  const splitter = new Splitter(log, venue, settings);
  const first = splitter.next() ?? (whole ? new Splitter(log, venue, settings).whole() : undefined);
  if (!first) throw new Error(whyNoMeeting(text, log.lines.length));
  const doubts = typeof input === "string" || !isUtf8(settings.inputCodec) ? [] : encodingDoubts(input);
  const meetings: [ReplayedMeeting, ...ReplayedMeeting[]] = [{ ...first, warnings: [...doubts, ...first.warnings] }];
  for (let next = splitter.next(); next; next = splitter.next()) {
    if (meetings.push(next) > MAX_MEETINGS)
      throw new Error(`it has more than ${MAX_MEETINGS} meetings, which is the limit`);
  }
  return meetings;
}

function encodingDoubts(bytes: Uint8Array): Warning[] {
  const line = firstDoubtfulLine(bytes);
  const message = "This line is not UTF-8, and looks garbled as Windows-1252. Name the log's encoding (--encoding).";
  return line === undefined ? [] : [{ line, message }];
}

function whyNoMeeting(text: string, lines: number): string {
  if (text.trim() === "") return "no meeting found: it is empty";
  if (lines === 0 && text.includes("\0"))
    return "no meeting found: it is not text; if it is compressed, unpack it first";
  if (lines === 0) return 'no meeting found: no line looks like chat, such as "18:00:09 <ana> hello"';
  const counted = lines === 1 ? "one line" : `${lines} lines`;
  return `no meeting found: nobody says #startmeeting in its ${counted} of chat (--whole takes all of it as one meeting)`;
}

// A pipe or a device does not tell its size, so the limit is kept while reading too.
function readWithinLimit(path: string): Uint8Array {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    if (size > MAX_LOG_BYTES) throw new Error(TOO_LARGE);
    let buffer = Buffer.allocUnsafe(Math.max(size + 1, 65_536));
    for (let length = 0; length <= MAX_LOG_BYTES; ) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], 2 * length);
      const count = readSync(file, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    }
    throw new Error(TOO_LARGE);
  } finally {
    closeSync(file);
  }
}
