import { type Stats, statSync } from "node:fs";

/** Gives nothing for a file that cannot be looked at. Why it cannot is for the read or the write to tell. */
export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a file exists, and every user of the machine may read it. */
export function isWorldReadable(file: string): boolean {
  return process.platform !== "win32" && ((statOf(file)?.mode ?? 0) & 0o004) !== 0;
}
