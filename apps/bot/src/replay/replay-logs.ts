import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  logBaseName,
  MAX_LOG_BYTES,
  type MeetingOptions,
  type Place,
  type ReplayedMeeting,
  type ReplayOptions,
  type ReplayResult,
  replay,
  replayFile,
  saveMeeting,
  uploadMeeting,
} from "@bot/meeting";
import { errorCode } from "bot-internal/errors";
import { statOf } from "bot-internal/stat";
import { Progress } from "../progress.js";
import { isChatLog, withoutMinutes } from "./file-kinds.js";
import { publishedUrl } from "./published-url.js";

const STDIN = "-";
const WARNINGS_SHOWN = 50;
const READING_SETTINGS = ["timeZone", "commandRe", "urlProtocols", "inputCodec"] as const;

export interface ReplayJob extends Pick<ReplayOptions, "whole" | "channel" | "date"> {
  readonly out?: string | undefined;
  readonly quiet?: boolean | undefined;
  /** The settings for reading a log, and then, once its place is known, for writing each meeting. */
  readonly settings: (place?: Place) => MeetingOptions;
}

/** Replays each log, whatever becomes of the others, and gives the exit code. */
export async function replayLogs(paths: readonly string[], job: ReplayJob): Promise<number> {
  const logs = withoutMinutes(paths);
  for (const stream of [process.stdout, process.stderr]) stream.on("error", unlessReaderLeft);
  const run = new Run(logs, job);
  for (const [index, log] of logs.entries()) {
    run.progress.update(index, logs.length, log);
    await run.replay(log);
  }
  run.progress.clear();
  return run.failed ? 1 : 0;
}

/** Behind `| head`, the report is cut short but the minutes are still wanted. */
function unlessReaderLeft(error: Error): void {
  if (errorCode(error) !== "EPIPE") throw error;
}

class Run {
  readonly progress = new Progress();
  failed = false;
  readonly #job: ReplayJob;
  /** By identity rather than by name, so that no link or other spelling gets an input overwritten. */
  readonly #inputs: Set<string | undefined>;
  /** The names that logs of this run have by right, and those given out so far. */
  readonly #reserved: Set<string>;
  readonly #used = new Set<string>();

  constructor(logs: readonly string[], job: ReplayJob) {
    this.#job = job;
    this.#inputs = new Set(logs.map((log) => identity(log === STDIN ? "/dev/stdin" : log)));
    this.#inputs.delete(undefined);
    this.#reserved = new Set(logs.map((log) => resolve(this.#baseOf(log))));
  }

  async replay(log: string): Promise<void> {
    const result = await this.#read(log);
    const label = log === STDIN ? "standard input" : log;
    if (!result.ok) return this.#fail(`${label}: ${result.error.message}`);
    for (const meeting of result.value) {
      this.#warn(label, meeting);
      await this.#save(label, meeting, this.#freeName(this.#baseOf(log)));
    }
  }

  /** A log may turn out to be of a channel with settings of its own, and is then read again by those. */
  async #read(log: string): Promise<ReplayResult> {
    const { whole, channel, date, settings } = this.#job;
    const input = log === STDIN ? await readStandardInput() : undefined;
    const read = (given: MeetingOptions) => {
      const options = { ...given, whole, channel, date };
      return input ? replay(input, options) : replayFile(log, options);
    };
    const assumed = settings(channel === undefined ? undefined : { channel });
    const result = read(assumed);
    const [first] = result.ok ? result.value : [];
    const own = first ? settings(placeOf(first)) : assumed;
    return READING_SETTINGS.every((name) => own[name] === assumed[name]) ? result : read(own);
  }

  async #save(label: string, meeting: ReplayedMeeting, base: string): Promise<void> {
    const { items, people } = meeting.minutes;
    const options = this.#job.settings(placeOf(meeting));
    const settings = { ...options, url: publishedUrl(base, options) };
    const { files, failures } = saveMeeting(meeting, base, {
      ...settings,
      keep: (path) => this.#inputs.has(identity(path)) || isChatLog(path),
    });
    const upload = await uploadMeeting(meeting, base, settings);
    for (const { message } of [...failures, ...upload.failures]) this.#fail(`${label}: ${message}`);
    if (this.#job.quiet) return;
    const [first, ...others] = files;
    const more = others.map((file) => `, ${file.slice(base.length)}`).join("");
    if (first)
      this.#print(
        "stdout",
        `${first}${more} (${counted(items.length, "item")}, ${counted(people.length, "attendee")})`,
      );
    for (const page of upload.pages) this.#print("stdout", `Uploaded the wiki page ${page}`);
  }

  #warn(label: string, { warnings, minutes }: ReplayedMeeting): void {
    const shown =
      warnings.length > WARNINGS_SHOWN ? [...warnings.slice(0, WARNINGS_SHOWN - 1), ...warnings.slice(-1)] : warnings;
    for (const { line, message } of shown) this.#print("stderr", `${label}:${line}: warning: ${message}`);
    if (shown !== warnings)
      this.#print("stderr", `${label}: ${warnings.length - shown.length} more warnings are not shown`);
    const { date } = this.#job;
    if (date !== undefined && minutes.date !== date) {
      this.#print("stderr", `${label}: warning: the log or its name dates this meeting ${minutes.date}, not ${date}`);
    }
  }

  #baseOf(log: string): string {
    return log === STDIN
      ? join(this.#job.out ?? ".", "meeting")
      : join(this.#job.out ?? dirname(log), logBaseName(log));
  }

  #freeName(wanted: string): string {
    let base = wanted;
    for (let count = 2; this.#isTaken(base, base === wanted); count++) base = `${wanted}.${count}`;
    this.#used.add(resolve(base));
    return base;
  }

  /** "X.2" may be the rightful name of another log, in this run or beside the outputs. */
  #isTaken(base: string, rightful: boolean): boolean {
    if (this.#used.has(resolve(base))) return true;
    if (rightful) return false;
    return this.#reserved.has(resolve(base)) || (this.#job.out === undefined && existsSync(`${base}.log.txt`));
  }

  #fail(message: string): void {
    this.failed = true;
    this.#print("stderr", `bot: ${message}`);
  }

  #print(stream: "stdout" | "stderr", line: string): void {
    this.progress.clear();
    // A file's name or a nick must not steer the terminal.
    process[stream].write(`${line.replace(/[\x00-\x1f\x7f-\x9f]/g, "?")}\n`);
  }
}

function placeOf({ minutes }: ReplayedMeeting): Place {
  return { channel: minutes.channel, network: minutes.network ?? undefined };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function identity(path: string): string | undefined {
  const stats = statOf(path);
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Stops just past the limit, which `replay` then reports. */
async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_LOG_BYTES) break;
  }
  return Buffer.concat(chunks);
}
