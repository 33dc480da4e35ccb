import { readFileSync } from "node:fs";
import { describeError } from "bot-internal/errors";
import { MONTHS, WEEKDAYS } from "bot-internal/strftime";
import { isUtf8 } from "../codec.js";
import { findUrls } from "../fold/links.js";
import type { Minutes } from "../minutes.js";
import type { WriterContext } from "../options.js";
import { stylesheet } from "./stylesheet.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Makes text safe to stand between tags or in a quoted attribute. */
export function escapeHtml(text: string): string {
  // Every line of a log comes through here, and `replace` with a callback takes three times as long.
  const special = /[&<>"']/g;
  let html = "";
  let done = 0;
  while (special.test(text)) {
    const at = special.lastIndex - 1;
    html += text.slice(done, at) + ENTITIES[text.charAt(at)];
    done = at + 1;
  }
  return html + text.slice(done);
}

/** Escapes what someone said and makes its URLs into links. `javascript:` and its kind stay text. */
export function textToHtml(text: string): string {
  if (!text.includes(":")) return escapeHtml(text);
  let html = "";
  let done = 0;
  for (const { url, index } of findUrls(text)) {
    const escaped = escapeHtml(url);
    html += `${escapeHtml(text.slice(done, index))}<a href="${escaped}" rel="nofollow">${escaped}</a>`;
    done = index + url.length;
  }
  return html + escapeHtml(text.slice(done));
}

/** The parts of a page. */
export interface HtmlPage {
  /** As plain text. */
  readonly title: string;
  /** As HTML. */
  readonly body: string;
  /** HTML that styles the page. Default: {@link stylesheet}, embedded. */
  readonly style?: string | undefined;
  /** More HTML for the head. */
  readonly head?: string | undefined;
  /** Default: `utf-8`. */
  readonly charset?: string | undefined;
}

/** A whole HTML5 page in the look of the minutes. It holds no script and no `style` attribute. */
export function htmlPage(page: HtmlPage): string {
  return `${pageStart(page)}${page.body}${PAGE_END}`;
}

export const PAGE_END = "\n</body>\n</html>\n";

export function pageStart({ title, style, head = "", charset = "utf-8" }: Omit<HtmlPage, "body">): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="${escapeHtml(charset)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${style ?? `<style>${stylesheet}</style>`}${head}
</head>
<body>
`;
}

/** The style and encoding that the settings ask for. */
export function pageSettings({ settings }: WriterContext, page: "Minutes" | "Log", builtIn: string) {
  const file = settings[`cssFile${page}`];
  const charset = isUtf8(settings.outputCodec) ? "utf-8" : settings.outputCodec;
  if (/^(?:default)?$/i.test(file)) return { charset, style: `<style>${builtIn}</style>` };
  if (/^none$/i.test(file)) return { charset, style: "" };
  if (!settings[`cssEmbed${page}`]) return { charset, style: `<link rel="stylesheet" href="${escapeHtml(file)}">` };
  try {
    return { charset, style: `<style>\n${readFileSync(file, "utf8").replace(/<\/style/gi, "<\\/style")}</style>` };
  } catch (error) {
    throw new Error(`cannot read the stylesheet ${file}: ${describeError(error)}`);
  }
}

/** `Monday 21 December 2026` for `2026-12-21`. */
export function formatDate(date: string): string {
  const day = new Date(date);
  return `${WEEKDAYS[day.getUTCDay()]} ${day.getUTCDate()} ${MONTHS[day.getUTCMonth()]} ${day.getUTCFullYear()}`;
}

/** The top of both pages. Its `h2` leads down to the `h3` headings that MeetBot's readers rely on. */
export function pageHeading({ channel, title, date }: Minutes, what: string): string {
  const place = channel === "" ? "" : `<span class="channel">${escapeHtml(channel)}</span>`;
  const separator = channel === "" ? "" : `<span class="separator">${title === "" ? " " : ": "}</span>`;
  const day = date === null ? "" : ` of <time datetime="${escapeHtml(date)}">${formatDate(date)}</time>`;
  return `<h1>${place}${separator}${escapeHtml(title || "Meeting")}</h1>\n<h2 class="subtitle">${what}${day}</h2>`;
}
