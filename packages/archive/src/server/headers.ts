import { createHash } from "node:crypto";
import { TextDecoder } from "node:util";
import { LAYOUT } from "../layout.js";
import type { Admitted } from "./gate.js";

const MAX_STYLES = 16;
const BASE_POLICY = "default-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** What every answer carries. Minutes change while a meeting runs, so a browser has to ask each time. */
export const COMMON_HEADERS = {
  "Content-Security-Policy": BASE_POLICY,
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-cache",
};

/** The type and policy of a file, from its first bytes. */
export function contentHeaders({ path, type, own }: Admitted, start: Buffer): Record<string, string> {
  if (!/^text\/|json$|xml$/.test(type)) return { "Content-Type": type };
  const decoder = decoderFor(start, type);
  const exactType = own && path === LAYOUT.feed ? "application/atom+xml" : type;
  const headers = { "Content-Type": `${exactType}; charset=${decoder.encoding}` };
  if (type !== "text/html") return headers;
  const isSearch = own && path === `${LAYOUT.search}/index.html`;
  return { ...headers, "Content-Security-Policy": pagePolicy(decoder.decode(start), isSearch) };
}

/** Only the search page may run a script: MeetBot left meeting titles unescaped, so an old page may hold anything. */
export function pagePolicy(html: string, isSearch = false): string {
  const directives = [BASE_POLICY, ["style-src 'self'", ...styleHashes(html)].join(" "), "img-src 'self' data:"];
  directives.push("font-src 'self'");
  // MeetBot's first log writer coloured each line with an attribute.
  if (/<[a-z][^<>]{0,200}\sstyle=/i.test(html)) directives.push("style-src-attr 'unsafe-inline'");
  if (isSearch) directives.push("script-src 'self'", "connect-src 'self'");
  return directives.join("; ");
}

function styleHashes(html: string): string[] {
  const closed = html
    .replace(/\r\n?/g, "\n")
    .split(/<\/style/i)
    .slice(0, -1);
  return closed.slice(0, MAX_STYLES).flatMap((part) => {
    const tag = /<style\b[^<>]{0,200}>/i.exec(part);
    if (!tag) return [];
    const css = part.slice(tag.index + tag[0].length);
    return `'sha256-${createHash("sha256").update(css).digest("base64")}'`;
  });
}

/** By the byte-order mark, else by what a page declares, else UTF-8 unless the bytes cannot be. */
function decoderFor(start: Buffer, type: string): TextDecoder {
  const text = start.toString("latin1", 0, 2048);
  if (text.startsWith("\xff\xfe")) return new TextDecoder("utf-16le");
  if (text.startsWith("\xfe\xff")) return new TextDecoder("utf-16be");
  const declared = type === "text/html" ? /<meta[^<>]+charset=["']?([\w-]+)/i.exec(text)?.[1] : undefined;
  try {
    if (declared) return new TextDecoder(declared);
    new TextDecoder("utf-8", { fatal: true }).decode(start, { stream: true });
    return new TextDecoder("utf-8");
  } catch {
    return new TextDecoder("windows-1252");
  }
}
