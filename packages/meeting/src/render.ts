import type { Meeting } from "./minutes.js";
import { type MeetingOptions, type ResolvedOptions, type WriterContext, withDefaults } from "./options.js";
import { joined } from "./writers/pieces.js";
import { isFile, type Output, parseEntry, parseWriterMap, type WriterName } from "./writers/writer-map.js";

/** Where a meeting's files are, so that they can link to each other. */
export interface Whereabouts {
  /** The files' name without folder or extension. Default: `meeting`. */
  readonly name?: string | undefined;
  /** The files' URL without extension, where they are published. */
  readonly url?: string | undefined;
}

/**
 * Gives one output as text. `writer` is a writer's name, or a whole `writerMap` entry with its arguments.
 * It throws if there is no such writer, or if a template or stylesheet cannot be used.
 *
 * @example
 * render(meeting, "Markdown");
 * render(meeting, "Template:.html|template=minutes.liquid");
 */
export function render(
  meeting: Meeting,
  writer: WriterName | (string & {}),
  options: MeetingOptions & Whereabouts = {},
): string {
  const settings = withDefaults(options);
  const output = parseEntry(writer, settings.writers);
  if (!output.ok) throw new Error(output.error);
  return joined(output.value.write(meeting, writerContext(output.value, fileOutputs(settings), settings, options)));
}

/** The usable entries of `writerMap` that make a file. */
export function fileOutputs({ writerMap, writers }: ResolvedOptions): Output[] {
  return parseWriterMap(writerMap, writers).flatMap((entry) => (entry.ok && isFile(entry.value) ? [entry.value] : []));
}

export function writerContext(
  { extension, args }: Output,
  siblings: readonly Output[],
  settings: ResolvedOptions,
  { name = "meeting", url }: Whereabouts,
): WriterContext {
  const extensionOf = (writer: WriterName) => siblings.find((output) => output.writer === writer)?.extension;
  const [minutes, log] = [extensionOf("HTML"), extensionOf("HTMLlog")];
  const links = { minutes: minutes && encodeURIComponent(name) + minutes, log: log && encodeURIComponent(name) + log };
  return { name, extension, args, links, logUrl: url && log ? url + log : links.log, settings };
}
