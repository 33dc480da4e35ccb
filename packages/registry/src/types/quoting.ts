import { decodeEscapes, endsInBackslash, escapeCharacter } from "../escapes.js";

/** Takes off one pair of quotes and undoes the escapes inside. `undefined` means that the quote is never closed. */
export function unquote(text: string): string | undefined {
  const mark = text[0];
  if ((mark !== '"' && mark !== "'") || !text.endsWith(mark)) return text;
  const body = text.slice(1, -1);
  if (text.length === 1 || endsInBackslash(body)) return undefined;
  // Text such as `"a" and "b"` only happens to start and end with a quote.
  return body.replace(/\\./gs, "").includes(mark) ? text : decodeEscapes(body);
}

/** Adds quotes where Limnoria does, and where the text would otherwise lose its own. */
export function quoteIfNeeded(text: string): string {
  const oddlyPadded = text !== text.trim() && /[^\t -~]/.test(text);
  if (!oddlyPadded && unquote(text) === text) return text;
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/(?! )[\\\p{C}\p{Z}]/gu, escapeCharacter).replaceAll(mark, `\\${mark}`);
  return `${mark}${body}${mark}`;
}
