import { mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { errorCode } from "./errors.js";

/** Makes a directory and its parents. Node's own way calls a read-only disk "no such file", and can loop for ever. */
export function makeDirectory(path: string): void {
  const isThere = () => statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isThere()) return;
  if (dirname(path) !== path) makeDirectory(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    // Another process may have made it meanwhile. If not, a file is in the way.
    if (!isThere())
      throw Object.assign(new Error(`${path} is not a directory`), { code: "ENOTDIR", syscall: "mkdir", path });
  }
}
