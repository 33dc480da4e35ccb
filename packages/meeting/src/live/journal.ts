import {
  closeSync,
  constants,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  openSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { makeDirectory } from "bot-internal/directory";
import { errorCode } from "bot-internal/errors";
import { formatLine, type LogLine } from "../log/line.js";
import { RAW_LOG } from "../writers/writer-map.js";
import { type Pointer, writePointer } from "./pointer.js";

/** A running meeting's raw log on disk, and the pointer by which it is found again. Its methods may throw. */
export class Journal {
  #pointer: Pointer;
  readonly #pointerFile: string;
  /** How many lines are on disk. */
  #written: number;
  /** How many of them a power cut cannot take. */
  #flushed = 0;
  #flushing = false;

  constructor(pointerFile: string, pointer: Pointer, written = 0) {
    this.#pointerFile = pointerFile;
    this.#pointer = pointer;
    this.#written = written;
  }

  get pointer(): Pointer {
    return this.#pointer;
  }

  /** The path of the meeting's files, without extension. */
  get base(): string {
    return join(this.#pointer.directory, this.#pointer.name);
  }

  /** Where the log is after a crash, which may have come in the middle of a move. */
  findLog(): string {
    const { directory, movedFrom } = this.#pointer;
    const former = join(directory, movedFrom + RAW_LOG);
    if (movedFrom !== "" && exists(former)) return former;
    if (exists(this.base + RAW_LOG)) return this.base + RAW_LOG;
    throw new Error(`its log ${this.base}${RAW_LOG} is gone; put that back, or remove this file`);
  }

  /** Until the log exists it may go elsewhere, so that a wrong `logFileDir` can be mended during the meeting. */
  chooseDirectory(directory: string): void {
    if (this.#pointer.name === "") this.#pointer = { ...this.#pointer, directory: resolve(directory) };
  }

  /** Gives the files the name `wanted`, or `wanted.2` and so on where another meeting has it, and moves the log. */
  name(wanted: string, extensions: readonly string[], mode: number): void {
    this.finishMove(extensions);
    if (wanted === this.#pointer.wanted) return;
    const { directory, name: movedFrom } = this.#pointer;
    makeDirectory(dirname(join(directory, wanted)));
    const name = freeName(directory, wanted, extensions);
    const log = join(directory, name + RAW_LOG);
    // Creating the log takes the name, which even two processes cannot both do.
    if (movedFrom === "") closeSync(openSync(log, "wx", mode));
    try {
      // The pointer names both places before a move, so that a crash in the middle of it loses nothing.
      this.#point({ ...this.#pointer, wanted, name, movedFrom });
    } catch (error) {
      if (movedFrom === "") rmSync(log, { force: true });
      throw error;
    }
    this.finishMove(extensions);
  }

  /** Brings the log from its former place, if it is still there, and removes the outputs of that name. */
  finishMove(extensions: readonly string[]): void {
    const { directory, wanted, movedFrom } = this.#pointer;
    if (movedFrom === "") return;
    const former = join(directory, movedFrom);
    if (exists(former + RAW_LOG)) {
      // After an interruption, another meeting may have taken the name.
      if (exists(this.base + RAW_LOG)) this.#point({ ...this.#pointer, name: freeName(directory, wanted, extensions) });
      for (const extension of extensions) rmSync(former + extension, { force: true });
      renameSync(former + RAW_LOG, this.base + RAW_LOG);
      removeEmptyFolders(directory, dirname(movedFrom));
    }
    this.#point({ ...this.#pointer, movedFrom: "" });
  }

  /** Appends the lines that are not on disk yet. Each is written whole or not at all. */
  append(log: readonly LogLine[], mode: number): void {
    if (this.#written === log.length) return;
    const file = this.#open(mode);
    try {
      for (let line = log[this.#written]; line; line = log[++this.#written]) {
        const { size } = fstatSync(file);
        try {
          writeFileSync(file, `${formatLine(line)}\n`);
        } catch (error) {
          ftruncateSync(file, size);
          throw error;
        }
      }
    } finally {
      closeSync(file);
    }
  }

  /** Has the disk take the new lines, without holding up chat. It never rejects: the next call tries again. */
  async flush(): Promise<void> {
    const written = this.#written;
    if (this.#flushing || this.#flushed === written) return;
    this.#flushing = true;
    try {
      const file = await open(this.base + RAW_LOG, "r+");
      await file.datasync().finally(() => file.close());
      this.#flushed = written;
    } catch {
      // The log was moved meanwhile, or has a fault that `append` and `finish` report.
    }
    this.#flushing = false;
  }

  /** Waits until the disk has the log, and forgets the meeting. */
  finish(): void {
    const file = openSync(this.base + RAW_LOG, "r+");
    try {
      fdatasyncSync(file);
    } finally {
      closeSync(file);
    }
    this.forget();
  }

  forget(): void {
    rmSync(this.#pointerFile, { force: true });
  }

  #point(pointer: Pointer): void {
    writePointer(this.#pointerFile, pointer);
    this.#pointer = pointer;
  }

  #open(mode: number): number {
    const path = this.base + RAW_LOG;
    try {
      return openSync(path, constants.O_WRONLY | constants.O_APPEND);
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw error;
    }
    // Somebody removed the log under a running meeting, so it is written again from memory.
    makeDirectory(dirname(path));
    this.#written = this.#flushed = 0;
    return openSync(path, "ax", mode);
  }
}

function removeEmptyFolders(root: string, folder: string): void {
  try {
    for (let inner = folder; inner !== "."; inner = dirname(inner)) rmdirSync(join(root, inner));
  } catch {
    // It holds other meetings.
  }
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function freeName(directory: string, wanted: string, extensions: readonly string[]): string {
  for (let count = 1; ; count++) {
    const name = count === 1 ? wanted : `${wanted}.${count}`;
    const taken = [RAW_LOG, ...extensions].some((extension) => exists(join(directory, name + extension)));
    // The text minutes of "x.log" would be the raw log of "x".
    if (!taken && !/\.log$/i.test(name)) return name;
  }
}
