import { decodeEscapes, endsInBackslash, escapeCharacter, escapeToAscii } from "../escapes.js";
import { splitName } from "../names.js";
import { type Entry, findSeparator, guessKey, keyWithin, type Parsed, type Swallowed, type Syntax } from "./syntax.js";

// Limnoria saves the spaces around a string bare, so on a line in its exact form they may be meant.
const LIMNORIA_LEAD = /^supybot\.\S+: $/;

export const conf: Syntax = {
  hasSections: false,
  read,
  lead: (parts) => `${parts.map(encodePart).join(".")}: `,
  encode(text, lead, keepsSpaces) {
    const escaped = escapeToAscii(text);
    const bare = LIMNORIA_LEAD.test(lead) && (keepsSpaces || text === " ");
    if (bare) return escaped;
    return text === " " && !keepsSpaces ? "" : escaped.replace(/^ | $/g, escapeCharacter);
  },
};

function encodePart(part: string): string {
  return escapeToAscii(part).replace(/[.:]/g, "\\$&").replaceAll(" ", "\\x20");
}

function read(lines: readonly string[]): Parsed {
  const parsed: Parsed = { entries: [], faults: [], warnings: [], sections: [] };
  for (let index = 0; index < lines.length; index++) {
    let piece = lines[index] ?? "";
    const start = piece.trimStart();
    if (start === "" || start.startsWith("#")) continue;
    const line = index + 1;
    const swallowed: Swallowed[] = [];
    let logical = "";
    while (endsInBackslash(piece.trimEnd())) {
      logical += piece.trimEnd().slice(0, -1);
      piece = lines[++index] ?? "";
      const parts = logical.includes(":") ? keyWithin(piece) : undefined;
      if (parts) swallowed.push({ parts, line: index + 1, wrapped: /^\s/.test(piece) });
      if (/^[\w.]+: /.test(piece)) {
        const reason = "this line is read as part of the one above, which ends in \\ (write \\\\ for a backslash)";
        parsed.warnings.push({ line: index + 1, key: guessKey(piece), reason });
      }
    }
    logical += piece;
    const entry = readEntry(logical, line, index + 1);
    if (entry && index < lines.length) parsed.entries.push(swallowed.length > 0 ? { ...entry, swallowed } : entry);
    else {
      const reason = entry ? "the file ends after a \\ (write \\\\ for a backslash)" : 'expected "name: value"';
      parsed.faults.push({ line, key: guessKey(logical), reason });
    }
  }
  return parsed;
}

function readEntry(logical: string, line: number, lastLine: number): Entry | undefined {
  const colon = findSeparator(logical, ":");
  const key = logical.slice(0, Math.max(colon, 0)).trim();
  if (key === "" || /\s/.test(key)) return undefined;
  const rest = logical.slice(colon + 1);
  // In `url=http://x` the colon is the value's. A name that holds a `=` is saved with a space after its colon.
  if (key.includes("=") && /^\S/.test(rest)) return undefined;
  const value = rest.trim();
  const head = logical.slice(0, colon + 1);
  const exact = rest.length > value.length + 1 && rest.startsWith(" ") && LIMNORIA_LEAD.test(`${head} `);
  const gap = exact || value === "" ? " " : rest.slice(0, rest.length - rest.trimStart().length);
  return {
    parts: splitName(key),
    text: decodeEscapes(value),
    padded: exact ? decodeEscapes(rest.slice(1)) : undefined,
    line,
    lastLine,
    lead: head + gap,
    trail: "",
  };
}
