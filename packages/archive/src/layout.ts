/** Where the archive's own files are within the folder. Outside links point at the pages, so these must not change. */
export const LAYOUT = {
  home: "index.html",
  spareHome: "browse/recent/index.html",
  feed: "feed.xml",
  style: "browse/style.css",
  channels: "browse/channels",
  decisions: "browse/decisions",
  actions: "browse/actions",
  search: "browse/search",
  state: ".archive",
} as const;

/** The folders that hold no meetings, and that are too large to look through each time. */
export const OWN_FOLDERS: readonly string[] = [LAYOUT.channels, LAYOUT.decisions, LAYOUT.actions, LAYOUT.search];

/** A path within the folder as a relative URL. */
export function toUrl(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : path.split("/").map(encodeURIComponent).join("/");
}

export function within(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** The folder of a path, which is empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
