import { existsSync } from "node:fs";
import { toBool } from "@bot/core";
import { enablePlugins, itemsOf, logLevel, type OldFile, setPrefixes } from "./old-file.js";

const SAME_VALUE = {
  nick_name: "nick",
  except_reply: "reply.error.detailed",
  recon_wait: "drivers.minReconnectWait",
  recon_min: "drivers.minReconnectWait",
  recon_max: "drivers.maxReconnectWait",
  "xbmc.username": "plugins.Kodi.username",
  "xbmc.password": "plugins.Kodi.password",
  "xbmc.timeout": "plugins.Kodi.timeout",
  "library.max_matches": "plugins.Kodi.maxMatches",
  "library.remote": "plugins.Kodi.remote",
  "bookmark.resume_next": "plugins.Bookmark.resumeNext",
  "alarm.allow_rooms": "plugins.Alarm.allowRooms",
};

const REASONS = {
  protocols: "this bot speaks IRC and runs in a terminal",
  rooms: "they are not IRC channels",
  bw_list: "capabilities take its place, and changing playback or bookmarks needs trusted",
  rename: "the Alias plugin gives a command another name",
  cmd_dir: "Python plugins do not run here",
  "library.file": "the library is scanned anew",
};

// An empty list stands for what the plugins that always load can do.
const PLUGINS = new Map<string, readonly string[]>([
  ["xbmc", ["Kodi"]],
  ["library", ["Kodi"]],
  ["bookmark", ["Bookmark"]],
  ["alarm", ["Alarm"]],
  ["general", []],
]);

const USUAL_BOOKMARKS = "data/bookmarks.txt";
const USUAL_KODI = "127.0.0.1:8080";

/** Whether a file has any of Sibyl's options. */
export function isSibyl(file: OldFile): boolean {
  const keys = [...Object.keys({ ...SAME_VALUE, ...REASONS }), "cmd_prefix", "log_level", "enable", "disable"];
  return keys.some((key) => file.peek(key)) || [...PLUGINS.keys()].some((name) => file.hasSection(name));
}

/** Reads a config file of Sibyl. */
export function importSibyl(file: OldFile): void {
  for (const [key, name] of Object.entries(SAME_VALUE)) file.carry(key, name);
  for (const [key, reason] of Object.entries(REASONS)) file.leave(key, reason);
  file.carry("log_level", "log.level", logLevel);
  file.carry("only_direct", "reply.whenNotAddressed", (text) =>
    toBool(text) === undefined ? text : `${!toBool(text)}`,
  );
  const prefix = file.peek("cmd_prefix");
  if (prefix) setPrefixes(file, [prefix], "cmd_prefix");
  importPlugins(file);
  importDirectories(file, "library.audio_dirs", "plugins.Kodi.audioDirs");
  importDirectories(file, "library.video_dirs", "plugins.Kodi.videoDirs");

  const address = file.peek("xbmc.ip") ?? (file.plugins.has("Kodi") ? USUAL_KODI : undefined);
  if (address) file.set("plugins.Kodi.address", address.includes(":") ? address : `${address}:80`, "xbmc.ip");
  const bookmarks = file.locate(file.peek("bookmark.file") ?? USUAL_BOOKMARKS);
  if (file.peek("bookmark.file") || existsSync(bookmarks))
    file.set("plugins.Bookmark.file", bookmarks, "bookmark.file");
}

function importPlugins(file: OldFile): void {
  enablePlugins(file, "enable", PLUGINS);
  // Without a list, Sibyl loads all that it has. The alarm plugin is one that people add themselves.
  const usual = file.peek("enable") ? [] : ["Kodi", "Bookmark", ...(file.hasSection("alarm") ? ["Alarm"] : [])];
  for (const plugin of usual) file.plugins.add(plugin);
  const disabled = itemsOf(file.take("disable")).filter((name) => name !== "library");
  for (const plugin of disabled.flatMap((name) => PLUGINS.get(name) ?? [])) file.plugins.delete(plugin);
  if (disabled.includes("xbmc")) file.plugins.delete("Bookmark");
}

function importDirectories(file: OldFile, key: string, name: string): void {
  const items = (file.peek(key) ?? "").split(";").flatMap((item) => item.trim() || []);
  const local = items.filter((item) => item.startsWith("/") || !item.includes(","));
  if (local.length > 0) file.set(name, JSON.stringify(local.map((path) => file.locate(path))), key);
  if (local.length < items.length) file.leave(key, `its Samba shares; mount each, and add it to ${name}`);
}
