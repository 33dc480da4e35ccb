import { groupBy } from "bot-internal/groups";
import type { Output } from "../site/output.js";
import { chips, type Href, indexOf, link, type PageContent, page, type Site } from "./page.js";

/** A list's first page has room for this many entries. The others are on the pages of their years. */
const FIRST_PAGE = 100;

/** A list that grows for as long as there are meetings. */
export interface YearlyList<Entry> {
  readonly folder: string;
  readonly heading: string;
  readonly above?: string | undefined;
  /** Newest first. */
  readonly entries: readonly Entry[];
  dateOf(entry: Entry): string | null;
  /** A text that changes whenever the way an entry is shown does. */
  inputOf(entry: Entry): string;
  subtitle(entries: readonly Entry[]): string;
  /** HTML for the top of a page: the first, which stands for all entries, or that of a year. */
  intro?(entries: readonly Entry[], href: Href, isFirst: boolean): string;
  list(entries: readonly Entry[], href: Href): string;
}

export function yearOf(date: string | null): string {
  return date?.slice(0, 4) ?? "undated";
}

/** A page with the newest entries, and one for each year. A new meeting changes only the first and its own year's. */
export function* pagesByYear<Entry>(site: Site, list: YearlyList<Entry>): Generator<Output> {
  const { folder, heading, above, entries } = list;
  const years = groupBy(entries, (entry) => yearOf(list.dateOf(entry)));
  const frame = [heading, above ?? "", ...years.keys()];
  const yearLinks = (href: Href, current: string) => {
    const chip = (to: string, text: string) =>
      `<a href="${href(indexOf(to))}"${to === current ? ' aria-current="page"' : ""}>${text}</a>`;
    const links = [...years.keys()].map((year) => chip(`${folder}/${year}`, year));
    return years.size === 0 ? "" : chips("Years", [chip(folder, "Newest"), ...links]);
  };

  const keys: string[] = [];
  for (const [year, ofYear] of years) {
    const content = (href: Href): PageContent => ({
      heading: `${heading}, ${year}`,
      above,
      subtitle: list.subtitle(ofYear),
      main: (list.intro?.(ofYear, href, false) ?? "") + yearLinks(href, `${folder}/${year}`) + list.list(ofYear, href),
    });
    const output = page(site, indexOf(`${folder}/${year}`), [...frame, ...ofYear.map(list.inputOf)], content);
    keys.push(output.key);
    yield output;
  }

  yield page(site, indexOf(folder), keys, (href) => {
    const next = entries[FIRST_PAGE];
    const nextYear = next && yearOf(list.dateOf(next));
    const more = nextYear && `<p>${link(href(indexOf(`${folder}/${nextYear}`)), `More from ${nextYear}`)}</p>\n`;
    const shown = list.list(entries.slice(0, FIRST_PAGE), href) + (more ?? "");
    const main = (list.intro?.(entries, href, true) ?? "") + yearLinks(href, folder) + shown;
    return { heading, above, subtitle: list.subtitle(entries), main };
  });
}
