import { readFileSync, truncateSync } from "node:fs";
import { decodeText } from "bot-internal/decode";
import type { LogLine } from "../log/line.js";
import { type Header, headerProblem, parseNote } from "../log/notes.js";
import { readLog } from "../log/read.js";
import { Journal } from "./journal.js";
import { readPointer } from "./pointer.js";

/** What an interrupted meeting left in its log. */
export interface Recovered {
  readonly first: LogLine;
  readonly header: Header;
  readonly journal: Journal;
  readonly lines: readonly LogLine[];
  /** The start of a line that a crash cut short. */
  readonly torn: string;
}

/**
 * Follows a state file to its log, finishes any move, and takes a torn last line off.
 * Gives nothing if the crash came before the meeting was announced.
 */
export function recover(stateFile: string, extensionsFor: (header: Header) => string[]): Recovered | undefined {
  const journal = new Journal(stateFile, readPointer(stateFile));
  const path = journal.findLog();
  const bytes = readFileSync(path);
  const whole = bytes.lastIndexOf("\n") + 1;
  const lines = readLog(decodeText(bytes.subarray(0, whole)).text).lines.all();
  const [first, second] = lines;
  if (!first || !second) {
    journal.forget();
    return undefined;
  }
  const note = second.kind === "note" ? parseNote(second.text) : undefined;
  if (note?.type !== "header") throw new Error(headerProblem(second.text) ?? "the log's second line is not its header");
  if (whole < bytes.length) truncateSync(path, whole);
  journal.finishMove(extensionsFor(note.header));
  const torn = bytes.subarray(whole).toString();
  return { first, header: note.header, lines, torn, journal: new Journal(stateFile, journal.pointer, lines.length) };
}
