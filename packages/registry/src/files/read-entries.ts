import { fail, ok, type Result } from "bot-internal/result";
import { joinName } from "../names.js";
import { ConfigError, type Problem } from "../problems.js";
import { noSuchFile, readText } from "./disk.js";
import { Document } from "./document.js";
import { toProblems, warningsAbout } from "./remarks.js";
import type { FileFormat } from "./syntax.js";

/** One line of a config file, not yet parsed as any type. */
export interface FileEntry {
  /** The dotted name as the file spells it. In an INI file it starts with the section: `core.nick`. */
  readonly key: string;
  /** The value. One that spans lines has `\n` between them, which the list types understand. */
  readonly text: string;
  readonly line: number;
}

/** All that a config file says. */
export interface FileContent {
  /** In the file's order. Of two with the same key, the later is the one that counts. */
  readonly entries: readonly FileEntry[];
  /** Lines that could be read, but may not mean what their writer thought. */
  readonly warnings: readonly Problem[];
}

/**
 * Reads a config file without a schema, as an importer must. Use `ini` for Willie's and Sopel's files, and
 * `flat-ini` for Sibyl's. Nothing is masked, since nothing is known to be private.
 */
export function readEntries(file: string, format: FileFormat): Result<FileContent, ConfigError> {
  const content = readText(file);
  if (!content.ok) return content;
  if (!content.value) return noSuchFile(file);
  const { parsed } = new Document(content.value.text, { format });
  const { entries, faults } = parsed;
  const warnings = warningsAbout(parsed, content.value, file);
  if (faults.length > 0) return fail(new ConfigError(toProblems(faults, file), warnings));
  return ok({
    entries: entries.map(({ parts, text, line }) => ({ key: joinName(parts), text, line })),
    warnings,
  });
}
