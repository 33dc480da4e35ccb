import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { replay } from "@bot/meeting";
import { Archive, type ArchiveOptions, type BuildOptions, type Result } from "../../src/index.js";
import { type Query, Searcher } from "../../src/search/searcher.js";

export function must<Value>(result: Result<Value>): Value {
  if (!result.ok) throw result.error;
  return result.value;
}

/** A MeetBot log that ana chairs. A line without `<nick>` is hers. */
export function log(title: string, ...lines: string[]): string {
  const all = [`#startmeeting ${title}`, ...lines, "#endmeeting"];
  return all.map((line) => `18:00:00 ${/^<\S+> /.test(line) ? "" : "<ana> "}${line}`).join("\n");
}

export function minutesOf(name: string, text: string) {
  return must(replay(text, { fileName: name }))[0].minutes;
}

export function actionIds(name: string, text: string): string[] {
  return minutesOf(name, text).items.flatMap((item) => (item.type === "action" ? item.id : []));
}

export function put(folder: string, path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

export function read(folder: string, path: string): string {
  return readFileSync(join(folder, path), "utf8");
}

/** Every file's text by its path. */
export function contents(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile());
  return Object.fromEntries(files.map((path) => [path, read(folder, path)]));
}

/** The pages of a site, which unlike its index and state do not depend on the order in which meetings came. */
export function pages(folder: string): Record<string, string> {
  return Object.fromEntries(Object.entries(contents(folder)).filter(([path]) => /\.(?:html|xml)$/.test(path)));
}

export async function build(folder: string, options: ArchiveOptions & BuildOptions = {}) {
  return must(await new Archive(folder, options).build(options));
}

/** Searches as the browser does, and notes which files that took. */
export async function search(folder: string, query: string | Query, count = 100) {
  const loaded = new Set<string>();
  const searcher = await Searcher.open(async (path) => {
    loaded.add(path);
    return JSON.parse(read(folder, `browse/search/${path}`));
  });
  const answer = await searcher.search(typeof query === "string" ? { text: query } : query);
  const hits = await answer.hits(0, count);
  return { ...answer, hits, loaded, texts: hits.map(({ entry }) => entry[1]) };
}
