import { isAbsolute, relative, sep } from "node:path";
import type { MeetBot } from "../plugin.js";

/** The URL of `inner` relative to `outer`, ending in a slash unless it is empty. Nothing if it is not within `outer`. */
export function urlWithin(outer: string, inner: string): string | undefined {
  const path = relative(outer, inner);
  const parts = path.split(sep).filter(Boolean);
  if (isAbsolute(path) || parts[0] === "..") return undefined;
  return parts.map((part) => `${encodeURIComponent(part)}/`).join("");
}

/** The bot's own folders, which stay private even if `logFileDir` holds them. */
export function privateFolders({ bot: { settings }, dataDirectory }: MeetBot): string[] {
  const names = ["directories.conf", "directories.data", "directories.log"] as const;
  return [dataDirectory, ...names.map((name) => settings.get(name)), ...settings.get("directories.plugins")];
}
