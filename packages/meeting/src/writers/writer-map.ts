import { nearest } from "bot-internal/distance";
import { fail, ok, type Result } from "bot-internal/result";
import { formatLine } from "../log/line.js";
import type { Meeting } from "../minutes.js";
import type { MeetingOptions, WriterContext } from "../options.js";
import { htmlLog } from "./html-log.js";
import { htmlMinutes } from "./html-minutes.js";
import { markupWriter } from "./markup.js";
import { markdown, mediaWiki, pmWiki, rest } from "./markups.js";
import { fromTemplate } from "./template.js";
import { textMinutes } from "./text.js";

export const RAW_LOG = ".log.txt";

/** A writer that may give its text in pieces. */
type Write = (meeting: Meeting, context: WriterContext) => string | Iterable<string>;

/** One entry of a `writerMap`. */
export interface Output {
  /** The writer's present name. */
  readonly writer: string;
  readonly extension: string;
  readonly args: Readonly<Record<string, string>>;
  readonly write: Write;
}

const WRITERS = {
  HTML: { extension: ".html", write: htmlMinutes },
  HTMLlog: { extension: ".log.html", write: htmlLog },
  Text: { extension: ".txt", write: textMinutes },
  JSON: { extension: ".json", write: ({ minutes }) => `${JSON.stringify(minutes, null, 1)}\n` },
  TextLog: { extension: RAW_LOG, write: ({ log }) => Array.from(log, (line) => `${formatLine(line)}\n`).join("") },
  Markdown: { extension: ".md", write: markupWriter(markdown) },
  MediaWiki: { extension: ".mw", write: markupWriter(mediaWiki) },
  PmWiki: { extension: ".pmwiki", write: markupWriter(pmWiki) },
  ReST: { extension: ".rst", write: markupWriter(rest) },
  Template: { extension: ".tmpl.txt", write: fromTemplate },
} satisfies Record<string, { extension: string; write: Write }>;

/** The writers that come with the library. */
export type WriterName = keyof typeof WRITERS;

const OLD_NAMES = new Map([
  ["html1", "html"],
  ["html2", "html"],
  ["htmlfromrest", "html"],
  ["htmllog1", "htmllog"],
  ["htmllog2", "htmllog"],
  ["rst", "rest"],
]);

/** Reads a `writerMap`. A bad entry does not spoil the others. No message quotes an argument: one may be a password. */
export function parseWriterMap(map: string, custom: MeetingOptions["writers"] = {}): Result<Output, string>[] {
  const taken = new Set<string>();
  return (map.match(/\S+/g) ?? []).map((entry) => {
    const result = parseEntry(entry, custom);
    if (!result.ok || !isFile(result.value)) return result;
    const { extension } = result.value;
    if (taken.has(extension.toLowerCase())) return fail(`two writers have the extension ${extension}`);
    taken.add(extension.toLowerCase());
    return result;
  });
}

export function parseEntry(entry: string, custom: MeetingOptions["writers"] = {}): Result<Output, string> {
  const [head = "", ...pairs] = entry.split("|");
  const [name = "", typedExtension] = head.split(/:(.*)/s);
  const own = Object.entries(custom).map(([writer, write]) => ({ writer, write, extension: "" }));
  const known = [...own, ...Object.entries(WRITERS).map(([writer, usual]) => ({ writer, ...usual }))];
  const wanted = OLD_NAMES.get(name.toLowerCase()) ?? name.toLowerCase();
  const found = known.find(({ writer }) => writer.toLowerCase() === wanted);
  if (!found) {
    const names = known.map(({ writer }) => writer);
    const near = nearest(name, names);
    return fail(
      `there is no writer "${name}"; ${near ? `did you mean ${near}?` : `the writers are ${names.join(", ")}`}`,
    );
  }
  const { writer, write } = found;
  const extension = typedExtension ?? found.extension;
  if (!/^[.\-_][\w.-]{1,40}$/.test(extension) || extension.endsWith(".")) {
    return fail(`expected ${writer}:.EXTENSION, such as ${writer}:${found.extension || ".out"}, got "${head}"`);
  }
  if (extension.toLowerCase() === RAW_LOG && writer !== "TextLog") return fail(`${RAW_LOG} is for the raw log alone`);
  if (pairs.some((pair) => !/^\w+=/.test(pair))) return fail(`expected key=value after each | of ${head}`);
  const args = Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2)));
  if (writer === "Template" && !args.template) return fail(`${head} needs |template=FILE, or |template=+template.txt`);
  return ok({ writer, extension, args, write });
}

/** An extension that begins with `.none` runs its writer for the upload alone. */
export function isFile({ extension }: Output): boolean {
  return !extension.startsWith(".none");
}
