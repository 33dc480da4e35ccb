import type { Lines } from "./lines.js";

/** How far back the former nick is looked for. */
const RECENT_LINES = 1000;

/** "ana_", "Ana|away" and "ana2" all give "ana". */
function stemOf(nick: string): string {
  return /^[_`]*(\p{L}*)/u.exec(nick.toLowerCase())?.[1] ?? "";
}

/**
 * Whose log it is, given that a client wrote "You are now known as `nick`" without the former one.
 * That is the one recent speaker of whose nick it is a variant. If there are several, it is not guessed.
 */
export function formerNick(lines: Lines, nick: string): string | undefined {
  const stem = stemOf(nick);
  if (stem === "") return undefined;
  const variants = new Set<string>();
  for (const line of lines.range(Math.max(0, lines.length - RECENT_LINES), lines.length, "without notes")) {
    if (line.nick !== nick && stemOf(line.nick) === stem) variants.add(line.nick);
  }
  return variants.size === 1 ? [...variants][0] : undefined;
}
