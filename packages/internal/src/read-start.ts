import { closeSync, openSync, readSync } from "node:fs";
import { decodeText } from "./decode.js";

/** The first bytes of a file as text. Empty if it cannot be read. */
export function readStart(path: string, length: number): string {
  try {
    const file = openSync(path, "r");
    try {
      const buffer = Buffer.allocUnsafe(length);
      return decodeText(buffer.subarray(0, readSync(file, buffer))).text;
    } finally {
      closeSync(file);
    }
  } catch {
    return "";
  }
}
