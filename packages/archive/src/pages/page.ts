import { escapeHtml, htmlPage } from "@bot/meeting";
import { digest } from "../digest.js";
import { LAYOUT, toUrl } from "../layout.js";
import type { Output } from "../site/output.js";

/** Raise this when the same meetings come to make other pages, so that existing sites are made anew. */
const PAGES_VERSION = 1;

export interface Site {
  readonly title: string;
  readonly url: string | undefined;
  /** The path of the front page. */
  readonly home: string;
}

/** Makes a URL that is relative to the folder into an attribute's value for the page at hand. */
export type Href = (url: string) => string;

export interface PageContent {
  /** These three are plain text. */
  readonly heading: string;
  readonly above?: string | undefined;
  readonly subtitle: string;
  /** These two are HTML. */
  readonly main: string;
  readonly head?: string;
}

/** A page of the site. `inputs` are the texts that its content follows from. */
export function page(
  site: Site,
  path: string,
  inputs: readonly string[],
  content: (href: Href) => PageContent,
): Output {
  return { path, key: keyOf(site, inputs), render: () => renderPage(site, path, content) };
}

export function keyOf(site: Site, inputs: readonly string[]): string {
  return digest(`${PAGES_VERSION} ${site.title} ${site.url} ${site.home} ${inputs.join("\n")}`);
}

/** The page of a folder. Links name the file, so that they work from a disk and on servers that know no index. */
export function indexOf(folder: string): string {
  return folder === "" ? "index.html" : `${folder}/index.html`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

export function link(href: string, text: string): string {
  return `<a href="${href}">${escapeHtml(text)}</a>`;
}

/** A row of links. Nothing if there are none. */
export function chips(label: string, links: readonly string[]): string {
  return links.length === 0 ? "" : `<nav aria-label="${label}">${links.join(" ")}</nav>\n`;
}

function renderPage(site: Site, path: string, content: (href: Href) => PageContent): string {
  const up = "../".repeat(path.split("/").length - 1);
  const href: Href = (url) => escapeHtml(up + url);
  const { heading, above, subtitle, main, head = "" } = content(href);
  const sections = [
    [site.home, "Meetings"],
    [indexOf(LAYOUT.decisions), "Decisions"],
    [indexOf(LAYOUT.actions), "Action items"],
    [indexOf(LAYOUT.search), "Search"],
  ] as const;
  const tabs = sections.map(
    ([to, name]) => `<a href="${href(toUrl(to))}"${to === path ? ' aria-current="page"' : ""}>${name}</a>`,
  );
  const body = `<header>
<nav class="site" aria-label="Site">${tabs.join(" ")}</nav>
<h1>${above ? `<span class="channel">${escapeHtml(above)}</span> ` : ""}${escapeHtml(heading)}</h1>
<h2 class="subtitle">${escapeHtml(subtitle)}</h2>
</header>
<main>
${main}</main>
<footer class="details">${link(href(site.home), site.title)} · ${link(href(LAYOUT.feed), "Atom feed")}</footer>`;
  return htmlPage({
    title: path === site.home ? site.title : `${above ? `${above}: ` : ""}${heading} · ${site.title}`,
    style: `<link rel="stylesheet" href="${href(LAYOUT.style)}">`,
    head: `
<link rel="alternate" type="application/atom+xml" href="${href(LAYOUT.feed)}" title="${escapeHtml(site.title)}">
<link rel="icon" href="data:,">${head}`,
    body,
  });
}
