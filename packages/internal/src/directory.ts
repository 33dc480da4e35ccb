import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { errorCode } from "./errors.js";

/** Makes a directory and its parents. Node's own way calls a read-only or full disk "no such file"; this names the cause. */
export function makeDirectory(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
    if (!existsSync(dirname(path))) makeDirectory(dirname(path));
    mkdirSync(path);
  }
}
