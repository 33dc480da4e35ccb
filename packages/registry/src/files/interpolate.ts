import { foldName, joinName } from "../names.js";
import type { Entry, Parsed } from "./syntax.js";

const REFERENCE = /%%|%\(([^()]{1,200})\)s/g;
const DEEPEST = 10;
const MOST_CHARACTERS = 4 * 1024 * 1024;

/** Replaces `%(key)s` with that key's value and `%%` with `%`, as Python's ConfigParser does. */
export function interpolate(parsed: Parsed): Parsed {
  const written = new Map(parsed.entries.map((entry) => [foldName(entry.parts.join(".")), entry]));
  // One budget for the whole file, as ten short lines that each repeat the one before could fill the memory.
  let budget = MOST_CHARACTERS;

  function expand(text: string, depth: number, lenders: Set<Entry>, fault: (reason: string) => void): string {
    return text.replace(REFERENCE, (whole, name: string | undefined) => {
      if (name === undefined) return "%";
      const lender = written.get(foldName(name));
      if (lender === undefined) fault("%(...)s names a key that is not in the file (write %% for a percent sign)");
      else if (depth === DEEPEST) fault(`%(...)s references go round in a circle, or more than ${DEEPEST} deep`);
      else if (budget < 0) fault(`%(...)s references add more than ${MOST_CHARACTERS} characters`);
      else {
        budget -= lender.text.length + 1;
        return expand(lender.text, depth + 1, lenders.add(lender), fault);
      }
      return whole;
    });
  }

  const entries = parsed.entries.flatMap((entry) => {
    let reason: string | undefined;
    const lenders = new Set<Entry>();
    const text = expand(entry.text, 0, lenders, (found) => {
      reason ??= found;
    });
    const borrows = lenders.size > 0 ? [...lenders].map(({ parts }) => parts) : undefined;
    if (reason === undefined) return [{ ...entry, text, borrows }];
    parsed.faults.push({ line: entry.line, key: joinName(entry.parts), reason });
    return [];
  });
  return { ...parsed, entries };
}
