import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { logBaseName, replay } from "@bot/meeting";
import { readStart } from "bot-internal/read-start";

const LOOKED_AT = 65_536;

/** A pipe must not be read here, as that would use it up. */
function startOf(path: string): string {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readStart(path, LOOKED_AT) : "";
  } catch {
    return "";
  }
}

function kindOf(path: string): "log" | "minutes" | undefined {
  const start = startOf(path);
  if (start === "") return undefined;
  if (/^\s*(?:<!DOCTYPE html|\{\s*"formatVersion")/i.test(start)) return "minutes";
  const hasMinutes = /^[^\w\n]{0,8}Meeting started by /m.test(start);
  // Trying every log format takes longer than a usual replay does.
  if (hasMinutes && !/<\S{1,64}>|\t|^[^\w\n]{0,8}\d{1,4}[-:]\d\d\S* /m.test(start)) return "minutes";
  const read = replay(start, { whole: true });
  // A page may have a log pasted below its minutes.
  if (read.ok && (!hasMinutes || read.value[0].minutes.startTime !== "")) return "log";
  return hasMinutes ? "minutes" : undefined;
}

/** Whether a file that is in the way of an output is somebody's log, rather than earlier minutes. */
export function isChatLog(path: string): boolean {
  return kindOf(path) === "log";
}

/** Leaves out the minutes of the other paths, which a pattern such as `*.txt` matches along with their logs. */
export function withoutMinutes(paths: readonly string[]): string[] {
  const stemOf = (path: string) =>
    resolve(join(dirname(path), logBaseName(path))).replace(/(?:\.\d)?(?:\.minutes|\.log)?$/, "");
  const groups = new Map<string, number>();
  for (const path of paths) groups.set(stemOf(path), (groups.get(stemOf(path)) ?? 0) + 1);
  const minutes = new Set(paths.filter((path) => groups.get(stemOf(path)) !== 1 && kindOf(path) === "minutes"));
  const logs = new Set(paths.filter((path) => !minutes.has(path)).map(stemOf));
  return paths.filter((path) => !minutes.has(path) || !logs.has(stemOf(path)));
}
