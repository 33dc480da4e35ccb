import { escapeCharacter } from "../escapes.js";
import { joinName, splitName } from "../names.js";
import { interpolate } from "./interpolate.js";
import { type Entry, findSeparator, guessKey, keyWithin, type Parsed, type Swallowed, type Syntax } from "./syntax.js";

const HEADER = /^\[([^\]]+)\]\s*(?:[#;].*)?$/;
// Python would take this for more of the value above if it were indented, which nobody means.
const PLAIN_ASSIGNMENT = /^[\w.#\\:-]+ +=(?: |$)/;
const NEEDS_QUOTES = /^[\s";]|\s$|\s;|[\p{Cc}\p{Cs}]/u;

export const ini: Syntax = {
  hasSections: true,
  read: (lines) => unquoteAll(read(lines, false)),
  lead: (parts) => `${encodeIniKey(parts)} = `,
  encode,
};

export const flatIni: Syntax = {
  hasSections: false,
  read: (lines) => unquoteAll(interpolate(read(lines, true))),
  lead: ini.lead,
  encode: (...value) => encode(...value).replaceAll("%", "%%"),
};

export function encodeIniKey(parts: readonly string[]): string {
  return joinName(parts).replace(/^[#;]|[\s=[\]\p{Cc}\p{Cs}]/gu, escapeCharacter);
}

// INI has no escapes of its own, so what it cannot hold is written as a JSON string.
function encode(text: string, _lead: string, keepsSpaces: boolean): string {
  if (text === " " && !keepsSpaces) return "";
  return NEEDS_QUOTES.test(text) ? JSON.stringify(text).replaceAll(";", "\\u003b") : text;
}

function unquoteAll(parsed: Parsed): Parsed {
  const entries = parsed.entries.map((entry) => {
    if (!entry.text.startsWith('"')) return entry;
    try {
      return { ...entry, text: String(JSON.parse(entry.text)) };
    } catch {
      return entry;
    }
  });
  return { ...parsed, entries };
}

function read(lines: readonly string[], flat: boolean): Parsed {
  let section = { name: "", end: 0 };
  let prefix: readonly string[] = [];
  const parsed: Parsed = { entries: [], faults: [], warnings: [], sections: [section] };
  for (let index = 0; index < lines.length; index++) {
    const text = (lines[index] ?? "").trim();
    if (text === "" || isComment(text)) continue;
    const line = index + 1;
    const header = HEADER.exec(text)?.[1]?.trim();
    const entry = header === undefined ? readEntry(lines, index, flat, parsed) : undefined;
    if (entry) {
      const swallowed = entry.swallowed?.map((each) => ({ ...each, parts: [...prefix, ...each.parts] }));
      parsed.entries.push({ ...entry, parts: [...prefix, ...entry.parts], swallowed });
      section.end = entry.lastLine;
      index = entry.lastLine - 1;
    } else if (header && !flat) {
      prefix = splitName(header);
      section = { name: header, end: line };
      parsed.sections.push(section);
    } else {
      const reason = `expected "key = value"${flat ? " (this file has no sections)" : ' or "[section]"'}`;
      parsed.faults.push({ line, key: guessKey(text), reason });
    }
  }
  return parsed;
}

function readEntry(lines: readonly string[], index: number, flat: boolean, parsed: Parsed): Entry | undefined {
  const first = lines[index] ?? "";
  const separator = findSeparator(first, "=:");
  const key = first.slice(0, Math.max(separator, 0)).trim();
  if (key === "" || key.startsWith("[")) return undefined;
  const rest = first.slice(separator + 1);
  const comment = flat ? rest.search(/\s;/) : -1;
  const written = comment < 0 ? rest : rest.slice(0, comment).trimEnd();
  let text = written.trim();
  const lead = first.slice(0, separator + 1) + (text === "" ? " " : written.slice(0, indentOf(written)));

  const swallowed: Swallowed[] = [];
  let lastLine = index + 1;
  for (let next = index + 1; next < lines.length; next++) {
    const raw = lines[next] ?? "";
    const more = raw.trim();
    const indented = indentOf(raw) > indentOf(first);
    if (indented && /^#+[^\s#]\S*$/.test(more)) {
      const reason = "this indented line is read as a comment; put it in double quotes if it is an item of the list";
      parsed.warnings.push({ line: next + 1, key, reason });
    }
    if (more === "" || isComment(more)) continue;
    if (!indented || HEADER.test(more) || PLAIN_ASSIGNMENT.test(more)) break;
    const parts = keyWithin(more);
    if (parts) swallowed.push({ parts, line: next + 1 });
    if (written.trim() !== "" && /^[\w.-]+(?:=|: )/.test(more)) {
      parsed.warnings.push({
        line: next + 1,
        key,
        reason: "this line is indented, so it is read as more of the value",
      });
    }
    // Below an empty first line the break is kept too: it tells a list of one item to a line from one with commas.
    text += `\n${more}`;
    lastLine = next + 1;
  }
  const trail = comment < 0 ? "" : rest.slice(written.length);
  return { parts: splitName(key), text, line: index + 1, lastLine, lead, trail, swallowed };
}

function isComment(text: string): boolean {
  return text.startsWith("#") || text.startsWith(";");
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}
