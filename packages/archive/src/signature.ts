import { extname } from "node:path";
import { readStart } from "bot-internal/read-start";

const NOTICE = "Written by @bot/archive, which may replace or remove this file. Delete this line to keep it as yours.";

/**
 * How each kind of file begins if the archive wrote it. The proof is in the file, so it outlives the state files,
 * and it is at the very start, where nothing typed in a meeting can stand.
 */
const OPENINGS = new Map([
  [".html", `<!DOCTYPE html>\n<!-- ${NOTICE} -->\n`],
  [".xml", `<?xml version="1.0" encoding="utf-8"?>\n<!-- ${NOTICE} -->\n`],
  [".css", `/* ${NOTICE} */\n`],
  [".js", `/* ${NOTICE} */\n`],
  [".json", '{"generator":"@bot/archive",'],
]);

/** Marks the content of a file as the archive's. JSON must be an object that is not empty. */
export function sign(path: string, content: string): string {
  const extension = extname(path);
  const rest = extension === ".json" ? content.slice(1) : content.replace(/^<!DOCTYPE html>\n/, "");
  return OPENINGS.get(extension) + rest;
}

export function isSigned(path: string): boolean {
  const opening = OPENINGS.get(extname(path));
  // A checkout on Windows may have changed the line ends.
  return opening !== undefined && readStart(path, 256).replaceAll("\r\n", "\n").startsWith(opening);
}
