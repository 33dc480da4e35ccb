import type { Summary } from "../catalog/summary.js";
import { LAYOUT } from "../layout.js";
import type { Output } from "../site/output.js";
import { type Group, latestLink, latestOf, partLinks } from "./channels.js";
import { activityChart } from "./chart.js";
import { meetingList, revisions, shortDate } from "./meeting-list.js";
import { counted, type Href, indexOf, link, page, type Site } from "./page.js";

const RECENT = 8;
const FOLDED = 100;
const NAMES_SHOWN = 6;

export function homePage(site: Site, meetings: readonly Summary[], channels: readonly Group[]): Output {
  return page(site, site.home, revisions(meetings), (href) => ({
    heading: site.title,
    subtitle: `${counted(meetings.length, "meeting")} in ${counted(channels.length, "channel")}`,
    main:
      meetings.length === 0
        ? "<p>There are no meetings yet. Type <code>#startmeeting</code> in a channel to hold one.</p>\n"
        : `${searchBox(href)}${recent(meetings, href)}<h3>Channels</h3>
<ul class="cards">\n${channels.map((channel) => card(channel, href)).join("")}</ul>\n`,
  }));
}

function searchBox(href: Href): string {
  return `<form class="search" role="search" action="${href(indexOf(LAYOUT.search))}">
<p class="words"><input type="search" name="q" aria-label="Words to find" placeholder="Topics, items, people"> <button>Search</button></p>
</form>\n`;
}

function recent(meetings: readonly Summary[], href: Href): string {
  const earlier = meetings.slice(RECENT, FOLDED);
  const summary = `<summary>${counted(earlier.length, "earlier meeting")}</summary>`;
  const folded = earlier.length > 0 ? `<details>${summary}\n${meetingList(earlier, href)}</details>\n` : "";
  return `<h3>Recent meetings</h3>\n${meetingList(meetings.slice(0, RECENT), href)}${folded}`;
}

function card(channel: Group, href: Href): string {
  const { folder, label, meetings, parts } = channel;
  const latest = latestOf(channel);
  const names = partLinks(parts.slice(0, NAMES_SHOWN), href);
  if (parts.length > NAMES_SHOWN) names.push(`${parts.length - NAMES_SHOWN} more`);
  return `<li><b>${link(href(indexOf(folder)), label)}</b>
<p class="details">${counted(meetings.length, "meeting")} · ${latestLink(channel, href, `latest: ${shortDate(latest?.date ?? null)}`)}</p>
${names.length > 0 ? `<p class="details">${names.join(" · ")}</p>\n` : ""}${activityChart(meetings)}</li>\n`;
}
