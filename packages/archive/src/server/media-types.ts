import { extname } from "node:path";

export interface MediaType {
  readonly type: string;
  /** Whether any such file may be served. The other kinds may hold a bot's state, settings or code. */
  readonly forTheWeb: boolean;
}

const FOR_THE_WEB = new Map([
  [".html", "text/html"],
  [".htm", "text/html"],
  [".css", "text/css"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".ico", "image/x-icon"],
  [".woff", "font/woff"],
  [".woff2", "font/woff2"],
  [".pdf", "application/pdf"],
]);

// Markup is sent as plain text, which a browser shows rather than saves.
const OTHERS = new Map([
  [".json", "application/json"],
  [".js", "text/javascript"],
  [".xml", "application/xml"],
  ...[".txt", ".md", ".rst", ".mw", ".wiki", ".pmwiki", ".moin", ".csv"].map((text) => [text, "text/plain"] as const),
]);

/** Nothing for a kind of file that is never served. */
export function mediaTypeOf(path: string): MediaType | undefined {
  const extension = extname(path).toLowerCase();
  const type = FOR_THE_WEB.get(extension) ?? OTHERS.get(extension);
  return type === undefined ? undefined : { type, forTheWeb: FOR_THE_WEB.has(extension) };
}
