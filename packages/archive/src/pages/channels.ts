import { groupBy } from "bot-internal/groups";
import { foldCase } from "bot-internal/irc-case";
import { minutesUrl, type Summary } from "../catalog/summary.js";
import { LAYOUT } from "../layout.js";
import type { Output } from "../site/output.js";
import { pagesByYear, yearOf } from "./by-year.js";
import { activityChart } from "./chart.js";
import { channelName, meetingList, mention, titleOf } from "./meeting-list.js";
import { chips, counted, type Href, indexOf, link, page, type Site } from "./page.js";
import { slug } from "./slug.js";

/** The meetings of a channel, or those among them that have one name or are on one network. */
export interface Group {
  readonly folder: string;
  readonly label: string;
  /** Newest first. */
  readonly meetings: readonly Summary[];
  readonly parts: readonly Group[];
}

/** The channel with the latest meeting comes first. */
export function groupChannels(meetings: readonly Summary[]): Group[] {
  return [...groupBy(meetings, ({ channel }) => foldCase(channel))].map(([key, own]) => {
    // `#dev` gets the plain name, and a `dev` must not get it too.
    const folder = `${LAYOUT.channels}/${slug(key.startsWith("#") ? key.slice(1) : ` ${key}`)}`;
    const partsBy = (kind: string, keyOf: (meeting: Summary) => string | null | undefined, prefix = "") =>
      [...groupBy(own, keyOf)].flatMap(([name, meetings]) =>
        name ? { folder: `${folder}/${kind}/${slug(name)}`, label: prefix + name, meetings, parts: [] } : [],
      );
    const names = partsBy("names", ({ name }) => name);
    const networks = partsBy("networks", ({ network }) => network?.toLowerCase(), "on ");
    const parts = networks.length > 1 ? [...names, ...networks] : names;
    return { folder, label: channelName(own[0]?.channel ?? ""), meetings: own, parts };
  });
}

export function partLinks(parts: readonly Group[], href: Href): string[] {
  return parts.map(({ folder, label }) => link(href(indexOf(folder)), label));
}

/** A running meeting's minutes are not yet what a bookmark to the latest is for. */
export function latestOf({ meetings }: Group): Summary | undefined {
  return meetings.find(({ status }) => status !== "running") ?? meetings[0];
}

export function latestLink({ folder }: Group, href: Href, text: string): string {
  return link(href(indexOf(`${folder}/latest`)), text);
}

export function* groupPages(site: Site, group: Group, above?: string): Generator<Output> {
  const { folder, label, meetings, parts } = group;
  yield* pagesByYear(site, {
    folder,
    heading: label,
    above,
    entries: meetings,
    dateOf: ({ date }) => date,
    inputOf: ({ revision }) => revision,
    subtitle: ({ length }) => counted(length, "meeting"),
    intro(entries, href, isFirst) {
      const links = isFirst ? [latestLink(group, href, "Latest minutes"), ...partLinks(parts, href)] : [];
      return activityChart(entries) + chips("Latest minutes and meeting names", links);
    },
    list: (entries, href) =>
      [...groupBy(entries, ({ date }) => yearOf(date))]
        .map(([year, ofYear]) => `<h3>${year}</h3>\n${meetingList(ofYear, href)}`)
        .join(""),
  });
  const latest = latestOf(group);
  if (latest) yield latestPage(site, group, latest);
  for (const part of parts) yield* groupPages(site, part, label);
}

/** A static server cannot be told to redirect, so the page does. */
function latestPage(site: Site, { folder, label }: Group, latest: Summary): Output {
  return page(site, indexOf(`${folder}/latest`), [label, latest.revision], (href) => ({
    heading: "Latest minutes",
    above: label,
    subtitle: mention(latest),
    head: `\n<meta http-equiv="refresh" content="0; url=${href(minutesUrl(latest))}">`,
    main: `<p>${link(href(minutesUrl(latest)), titleOf(latest))}</p>\n`,
  }));
}
