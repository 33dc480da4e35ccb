import type { LineProblem } from "./shared-file.js";

/** One `keyword value` line of a record. */
export interface Field {
  readonly line: number;
  /** In lower case. */
  readonly keyword: string;
  readonly value: string;
  readonly text: string;
}

/** A record of users.conf or channels.conf: a header such as `user 1`, and the lines under it. */
export interface FileRecord {
  readonly header: Field;
  readonly fields: Field[];
  /** Comment lines above the header or among the fields. */
  readonly comments: string[];
}

/** The lines of a file that hold something, trimmed, with their numbers. */
export function filledLines(text: string): { line: number; text: string }[] {
  return text
    .split(/\r\n?|\n/)
    .map((content, index) => ({ line: index + 1, text: content.trim() }))
    .filter((entry) => entry.text !== "");
}

/** Divides a file at its headers. Indentation is not relied on, as editors change it. */
export function readRecords(source: string, headerKeyword: string, problems: LineProblem[]): FileRecord[] {
  const records: FileRecord[] = [];
  let comments: string[] = [];
  for (const { line, text } of filledLines(source)) {
    if (text.startsWith("#")) {
      comments.push(text);
      continue;
    }
    const [word = ""] = text.split(/\s/, 1);
    const field = { line, text, keyword: word.toLowerCase(), value: text.slice(word.length).trim() };
    if (field.keyword === headerKeyword) records.push({ header: field, fields: [], comments: [] });
    else if (records.length > 0) records.at(-1)?.fields.push(field);
    else problems.push({ line, message: `expected a line that starts with "${headerKeyword}"` });
    for (const comment of comments) records.at(-1)?.comments.push(comment);
    comments = [];
  }
  for (const comment of comments) records.at(-1)?.comments.push(comment);
  return records;
}

export function formatRecord(header: string, fields: readonly string[], comments: readonly string[]): string {
  return `${[...comments, header, ...fields.map((field) => `  ${field}`)].join("\n")}\n\n`;
}

export function readFlag({ line, keyword, value }: Field, problems: LineProblem[]): boolean {
  if (/^(true|yes|on|1)$/i.test(value)) return true;
  if (!/^(false|no|off|0)$/i.test(value)) {
    problems.push({ line, message: `expected True or False after "${keyword}", but got "${value.slice(0, 40)}"` });
  }
  return false;
}

export function formatFlag(flag: boolean): string {
  return flag ? "True" : "False";
}
