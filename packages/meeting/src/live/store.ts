import { existsSync } from "node:fs";
import { describeError, errorCode } from "bot-internal/errors";
import type { Fold } from "../fold/fold.js";
import type { LogLine } from "../log/line.js";
import type { Meeting } from "../minutes.js";
import type { ResolvedOptions } from "../options.js";
import { fileOutputs } from "../render.js";
import { restricted, restrictFile, saveOutputs, uploadMeeting, uploadsOf } from "../save.js";
import { type Output, RAW_LOG } from "../writers/writer-map.js";
import { strftime, type WallTime } from "./clock.js";
import { baseName } from "./file-names.js";
import type { Journal } from "./journal.js";
import type { Outbox } from "./outbox.js";

/** Faults that an administrator can mend while the meeting waits. */
const WORTH_RETRYING = new Set(["ENOSPC", "EDQUOT", "EFBIG", "EROFS", "EACCES", "EIO", "EMFILE", "ENFILE"]);

function isWorthRetrying(error: unknown): boolean {
  return WORTH_RETRYING.has(errorCode(error) ?? "");
}

/** The raw log is the journal's, whether or not `writerMap` names it. */
function liveOutputs(settings: ResolvedOptions): Output[] {
  return fileOutputs(settings).filter(({ extension }) => extension.toLowerCase() !== RAW_LOG);
}

export function outputExtensions(settings: ResolvedOptions): string[] {
  return liveOutputs(settings).map(({ extension }) => extension);
}

/** Keeps a running meeting's files in step with its fold. It never throws: a fault is told once, and tried again. */
export class Store {
  readonly journal: Journal;
  /** Every line so far, on disk or not. */
  readonly log: LogLine[] = [];
  readonly #fold: Fold;
  readonly #outbox: Outbox;
  readonly #settings: () => ResolvedOptions;
  readonly #start: WallTime;
  /** The `#meetingname` and `#restrictlogs` that the files reflect. */
  #named: string | null | undefined;
  #restricted = false;
  #logFailing = false;
  #uploading: Promise<unknown> = Promise.resolve();
  /** The failures that the channel has heard of. */
  #told = new Set<string>();
  /** Whether the outputs on disk are out of place, or say that a restricted meeting is not. */
  stale = false;

  constructor(journal: Journal, fold: Fold, outbox: Outbox, settings: () => ResolvedOptions, start: WallTime) {
    this.journal = journal;
    this.#fold = fold;
    this.#outbox = outbox;
    this.#settings = settings;
    this.#start = start;
  }

  /** The files' URL without extension, or their path if they have no URL. */
  get url(): string {
    const prefix = this.#settings().logUrlPrefix;
    if (prefix === "") return this.journal.base;
    return `${prefix.replace(/[^/=]$/, "$&/")}${this.journal.pointer.name.split("/").map(encodeURIComponent).join("/")}`;
  }

  /** Gets every line to disk, under the right name and permissions. Gives whether it could. */
  sync(): boolean {
    const { state } = this.#fold;
    try {
      const mode = state.restricted ? restricted(0o666, this.#settings()) : 0o666;
      if (state.restricted && !this.#restricted) this.#restrict();
      // The line that renames goes to the old place first: a crash then finds it, and moves the files again.
      if (this.journal.pointer.name !== "" && this.journal.pointer.movedFrom === "")
        this.journal.append(this.log, mode);
      if (this.#named !== state.name) this.#name(mode);
      this.journal.append(this.log, mode);
    } catch (error) {
      const text = `I cannot write the meeting's log: ${describeError(error)}. It is kept in memory until I can.`;
      if (!this.#logFailing) this.#outbox.fault(text, error);
      this.#logFailing = true;
      return false;
    }
    if (this.#logFailing) this.#outbox.say("The meeting's log is being written again, and no line was lost.");
    this.#logFailing = false;
    return true;
  }

  /** Writes the outputs. Gives their paths, or nothing if it should be tried again. */
  save(): readonly string[] | undefined {
    if (!this.sync()) return undefined;
    const meeting = this.#meeting();
    const { base } = this.journal;
    const { files, failures } = saveOutputs(meeting, base, this.#saveOptions(), liveOutputs(this.#settings()));
    const waiting = failures.find(({ cause }) => isWorthRetrying(cause));
    const messages = waiting
      ? [`I cannot save the minutes: ${describeError(waiting.cause)}. I will save them as soon as I can.`]
      : failures.map(({ message }) => `Part of the minutes is missing: ${message}`);
    for (const message of messages) if (!this.#told.has(message)) this.#outbox.fault(message, waiting?.cause);
    this.#told = new Set(messages);
    if (waiting) return undefined;
    this.stale = false;
    this.#outbox.add({ type: "saved", minutes: meeting.minutes, base, url: this.url, files });
    return files;
  }

  /** Lets the next save tell of its failures, even those that were told before. */
  retell(): void {
    this.#told.clear();
  }

  upload(signal: AbortSignal | undefined): void {
    const meeting = this.#meeting();
    const options = this.#saveOptions();
    if (uploadsOf(meeting, options).length === 0) return;
    const { base } = this.journal;
    // One at a time, so that a slow #save cannot land after the final minutes, nor start after #restrictlogs.
    const upload = this.#uploading.then(() =>
      this.#fold.state.restricted ? { pages: [], failures: [] } : uploadMeeting(meeting, base, { ...options, signal }),
    );
    this.#uploading = upload;
    this.#outbox.later(upload, ({ pages, failures }, outbox) => {
      for (const page of pages) outbox.say(`Minutes (wiki): ${page}`);
      for (const { message } of failures) outbox.fault(`The minutes are saved, but I ${message}`);
    });
  }

  #meeting(): Meeting {
    return { minutes: this.#fold.minutes(), log: [...this.log] };
  }

  #saveOptions() {
    const settings = this.#settings();
    return { ...settings, url: settings.logUrlPrefix === "" ? undefined : this.url };
  }

  #extensions(): string[] {
    return outputExtensions(this.#settings());
  }

  #hasOutputs(): boolean {
    return (
      this.journal.pointer.name !== "" && this.#extensions().some((ending) => existsSync(this.journal.base + ending))
    );
  }

  #name(mode: number): void {
    const { venue, name } = this.#fold.state;
    const { startedAt, wanted: before } = this.journal.pointer;
    const formatTime = (format: string) => strftime(format, this.#start, venue.timeZone, startedAt);
    const wanted = baseName({ ...venue, name }, this.#settings(), formatTime);
    this.stale ||= wanted !== before && this.#hasOutputs();
    this.journal.chooseDirectory(this.#settings().logFileDir);
    try {
      this.journal.name(wanted, this.#extensions(), mode);
    } catch (error) {
      // A name that can never work must not keep a meeting from being saved under the one that it has.
      if (before === "" || isWorthRetrying(error)) throw error;
      this.#outbox.fault(`I cannot move the meeting's files to ${wanted}: ${describeError(error)}.`);
    }
    this.#named = name;
  }

  #restrict(): void {
    if (this.journal.pointer.name !== "") {
      for (const extension of [RAW_LOG, ...this.#extensions()])
        restrictFile(this.journal.base + extension, this.#settings());
    }
    this.#restricted = true;
    this.stale ||= this.#hasOutputs();
  }
}
