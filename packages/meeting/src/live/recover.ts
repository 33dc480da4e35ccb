import { readFileSync, truncateSync } from "node:fs";
import { decodeText } from "bot-internal/decode";
import type { LogLine } from "../log/line.js";
import { type Header, headerProblem, parseNote } from "../log/notes.js";
import { readLog } from "../log/read.js";

/** What an interrupted meeting left in its log. */
export interface Recovered {
  readonly first: LogLine;
  readonly header: Header;
  readonly lines: readonly LogLine[];
  /** The start of a line that a crash cut short. */
  readonly torn: string;
}

/** Reads a running meeting's log, and takes a torn last line off it. Gives nothing if it was never acknowledged. */
export function recover(path: string): Recovered | undefined {
  const bytes = readFileSync(path);
  const whole = bytes.lastIndexOf("\n") + 1;
  const lines = readLog(decodeText(bytes.subarray(0, whole)).text).lines.all();
  const [first, second] = lines;
  if (!first || !second) return undefined;
  const note = second.kind === "note" ? parseNote(second.text) : undefined;
  if (note?.type !== "header") throw new Error(headerProblem(second.text) ?? "the log's second line is not its header");
  if (whole < bytes.length) truncateSync(path, whole);
  return { first, header: note.header, lines, torn: bytes.subarray(whole).toString() };
}
