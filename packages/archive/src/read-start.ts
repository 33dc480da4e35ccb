import { closeSync, openSync, readSync } from "node:fs";

/** The first bytes of a file as text. Empty if it cannot be read. */
export function readStart(path: string, length: number): string {
  try {
    const file = openSync(path, "r");
    try {
      const buffer = Buffer.allocUnsafe(length);
      return buffer.toString("utf8", 0, readSync(file, buffer));
    } finally {
      closeSync(file);
    }
  } catch {
    return "";
  }
}
