import { BOLD, openFormatting, outsideCode, RESET } from "./formatting.js";

// Below this, a page could be all formatting codes and never get through the text.
const SMALLEST_PAGE = 24;
// Enough to finish the longest emoji sequence that a cut may fall in.
const LOOKAHEAD = 32;

/** One line's worth of text, and what is left for later lines. */
export interface Page {
  readonly text: string;
  readonly rest: string;
}

/** Makes text safe as one line of speech: nothing in it can end the line or start a CTCP. */
export function asOneLine(text: string): string {
  return /[\0\x01\r\n]/.test(text) ? text.replace(/[\r\n]+/g, " ").replace(/[\0\x01]/g, "") : text;
}

export function fits(text: string, bytes: number): boolean {
  return text.length * 3 <= bytes || Buffer.byteLength(text) <= bytes;
}

/** What ends each page but the last. */
export function moreMarker(count: number): string {
  return ` ${BOLD}(${count} more message${count === 1 ? "" : "s"})${BOLD}`;
}

/**
 * Divides text into at most `limit` pages of `bytes` each; what does not fit in those is dropped.
 * Every page but the last leaves `reserve` bytes free.
 */
export function paginate(text: string, bytes: number, reserve: number, limit: number): Page[] {
  const pages: Page[] = [];
  for (let rest = text; rest !== "" && pages.length < limit; ) {
    const page = fits(rest, bytes)
      ? { text: rest, rest: "" }
      : firstPage(rest, Math.max(bytes - reserve, SMALLEST_PAGE));
    pages.push(page);
    rest = page.rest;
  }
  return pages;
}

function firstPage(text: string, bytes: number): Page {
  const most = lengthWithin(text, bytes - RESET.length);
  const space = text.lastIndexOf(" ", most);
  // Breaking at a space is only worth it while the page stays reasonably full.
  const cut = space > most / 2 ? space : outsideCode(text, outsideCharacter(text, most)) || most;
  const head = text.slice(0, cut);
  const tail = text.slice(cut === space ? cut + 1 : cut);
  const style = openFormatting(head);
  const reopened = style.length < cut ? style : "";
  return { text: style ? head + RESET : head, rest: tail.trim() === "" ? "" : reopened + tail };
}

function lengthWithin(text: string, bytes: number): number {
  return new TextEncoder().encodeInto(text.slice(0, bytes + 1), new Uint8Array(bytes)).read;
}

/** Moves a cut back to the start of what a reader sees as one character, unless that alone is a whole page. */
function outsideCharacter(text: string, cut: number): number {
  const around = text.slice(Math.max(0, cut - 1), cut + 1);
  if (/^[ -~]*$/.test(around)) return cut;
  return new Intl.Segmenter().segment(text.slice(0, cut + LOOKAHEAD)).containing(cut)?.index || cut;
}
