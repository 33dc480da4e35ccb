import { readFileSync } from "node:fs";
import { writeFileAtomic } from "bot-internal/atomic";

/** The state file of a running meeting: where its log is, and the little that has no place in the log. */
export interface Pointer {
  readonly formatVersion: 1;
  /** `logFileDir` at the start, as an absolute path. */
  readonly directory: string;
  /** The name that the pattern gave, and the one that was free. Empty until the log exists. */
  readonly wanted: string;
  readonly name: string;
  /** The former name while a move is under way. */
  readonly movedFrom: string;
  readonly startedAt: number;
  /** The channel's topic before the meeting, if it was known. */
  readonly topic: string | null;
}

export const POINTER_EXTENSION = ".meeting";

/** The pointer of a meeting that has no files yet. */
export function newPointer(startedAt: number, topic: string | null): Pointer {
  return { formatVersion: 1, directory: "", wanted: "", name: "", movedFrom: "", startedAt, topic };
}

export function writePointer(file: string, pointer: Pointer): void {
  writeFileAtomic(file, `${JSON.stringify(pointer)}\n`, { mode: 0o600 });
}

export function readPointer(file: string): Pointer {
  const { formatVersion, directory, wanted, name, movedFrom, startedAt, topic } = JSON.parse(
    readFileSync(file, "utf8"),
  );
  if (formatVersion !== 1) throw new Error(`expected format 1, got ${formatVersion}`);
  const texts = [directory, wanted, name, movedFrom, topic ?? ""];
  if (!texts.every((text) => typeof text === "string") || !Number.isFinite(startedAt)) throw new Error("it is damaged");
  return { formatVersion, directory, wanted, name, movedFrom, startedAt, topic: topic ?? null };
}
