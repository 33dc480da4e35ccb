import { dirname, join, resolve } from "node:path";
import { logBaseName, replay } from "@bot/meeting";
import { groupBy } from "bot-internal/groups";
import { readStart } from "bot-internal/read-start";
import { statOf } from "bot-internal/stat";

const LOOKED_AT = 65_536;

function kindOf(path: string): "log" | "minutes" | undefined {
  // A pipe must not be read here, as that would use it up.
  const start = statOf(path)?.isFile() ? readStart(path, LOOKED_AT) : "";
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
  const passedOver = new Set(
    [...groupBy(paths, stemOf).values()].flatMap((namesakes) => {
      const minutes = namesakes.length > 1 ? namesakes.filter((path) => kindOf(path) === "minutes") : [];
      return minutes.length < namesakes.length ? minutes : [];
    }),
  );
  return paths.filter((path) => !passedOver.has(path));
}

/** What a log has in common with its outputs: `X` for `X.log.txt`, `X.2.txt` and `X.minutes.txt`. */
function stemOf(path: string): string {
  return resolve(join(dirname(path), logBaseName(path))).replace(/(?:\.\d)?(?:\.minutes|\.log)?$/, "");
}
