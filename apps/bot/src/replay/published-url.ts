import { isAbsolute, relative, sep } from "node:path";
import type { MeetingOptions } from "@bot/meeting";

/** The URL that the live bot would give for these files, if they are within `logFileDir`. */
export function publishedUrl(base: string, { logFileDir, logUrlPrefix }: MeetingOptions): string | undefined {
  if (!logFileDir || !logUrlPrefix) return undefined;
  const path = relative(logFileDir, base);
  const parts = path.split(sep);
  if (isAbsolute(path) || parts[0] === "..") return undefined;
  return logUrlPrefix.replace(/[^/=]$/, "$&/") + parts.map(encodeURIComponent).join("/");
}
