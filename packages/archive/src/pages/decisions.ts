import { escapeHtml, textToHtml } from "@bot/meeting";
import { type Decision, logUrl, minutesUrl, type Summary } from "../catalog/summary.js";
import { LAYOUT } from "../layout.js";
import type { Output } from "../site/output.js";
import { pagesByYear } from "./by-year.js";
import { dateHtml, titleOf } from "./meeting-list.js";
import { counted, type Href, link, type Site } from "./page.js";

export function decisionPages(site: Site, meetings: readonly Summary[]): Iterable<Output> {
  return pagesByYear(site, {
    folder: LAYOUT.decisions,
    heading: "Decisions",
    entries: meetings.filter(({ decisions }) => decisions.length > 0),
    dateOf: ({ date }) => date,
    inputOf: ({ revision }) => revision,
    subtitle(entries) {
      const count = entries.reduce((sum, { decisions }) => sum + decisions.length, 0);
      return `${counted(count, "decision")} in ${counted(entries.length, "meeting")}`;
    },
    list: (entries, href) =>
      entries.length === 0
        ? "<p>Decisions come from <code>#agreed</code>, <code>#accepted</code>, <code>#rejected</code> and votes.</p>\n"
        : `<ol class="meetings">\n${entries.map((meeting) => row(meeting, href)).join("")}</ol>\n`,
  });
}

function row(meeting: Summary, href: Href): string {
  const entry = ({ type, text, line }: Decision) => {
    const label = type.toUpperCase();
    const source = `<span class="details">(${link(href(logUrl(meeting, line)), `line ${line}`)})</span>`;
    return `<li><i class="itemtype">${label}</i> <span class="${label}">${textToHtml(text)}</span> ${source}</li>\n`;
  };
  const title = link(href(minutesUrl(meeting)), titleOf(meeting));
  return `<li>${dateHtml(meeting.date)} <div><b>${title}</b> <span class="details">${escapeHtml(meeting.channel)}</span>
<ul class="decisions">\n${meeting.decisions.map(entry).join("")}</ul></div></li>\n`;
}
