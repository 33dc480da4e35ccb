const NEVER = new Set(["javascript", "vbscript", "data", "blob", "file"]);
const CLOSERS = new Map([
  [")", "("],
  ["]", "["],
  ["}", "{"],
]);

/** A URL within a text. */
export interface FoundUrl {
  readonly url: string;
  readonly index: number;
}

/** The URLs in a text that are safe to link to, without the punctuation of the sentence around them. */
export function findUrls(text: string): FoundUrl[] {
  if (!text.includes(":")) return [];
  const found: FoundUrl[] = [];
  for (const match of text.matchAll(/\b(?:([a-z][a-z\d+]{1,15}):\/\/|(?:mailto|xmpp):)[^\s<>"]+/gi)) {
    const url = withoutPunctuation(match[0]);
    if (!NEVER.has(match[1]?.toLowerCase() ?? "") && !/:\/*$/.test(url)) found.push({ url, index: match.index });
  }
  return found;
}

function withoutPunctuation(url: string): string {
  let end = url.length;
  // The bound keeps a line of brackets from costing its length squared.
  while (end > url.length - 8) {
    const last = url.charAt(end - 1);
    const opener = CLOSERS.get(last);
    const kept = url.slice(0, end);
    const stray = opener ? kept.split(last).length > kept.split(opener).length : ".,;:!?'".includes(last);
    if (!stray) break;
    end--;
  }
  return url.slice(0, end);
}

/** Makes the test for a line that is a link by itself. */
export function autoLinkPattern(protocols: readonly string[]): RegExp {
  const schemes = protocols.map((protocol) => protocol.replace(/:\/*$/, "").replace(/[^\w]/g, "\\$&")).filter(Boolean);
  // "irc: is it down?" is no link. Only an address may do without the slashes.
  return schemes.length > 0 ? new RegExp(String.raw`^(?:${schemes.join("|")}):(?://|[^\s@]+@)`, "i") : /(?!)/;
}
