import { createHash } from "node:crypto";

/** A short name for a content, in hex. It tells whether something changed, and guards no secret. */
export function digest(content: string | Uint8Array, length = 16): string {
  return createHash("sha256").update(content).digest("hex").slice(0, length);
}
