import { escapeHtml, meetingTitle } from "@bot/meeting";
import { zoneOffset } from "bot-internal/zone";
import { minutesUrl, type Summary } from "../catalog/summary.js";
import { digest } from "../digest.js";
import { LAYOUT } from "../layout.js";
import type { Output } from "../site/output.js";
import { revisions, shortDate } from "./meeting-list.js";
import { keyOf, type Site } from "./page.js";

const ENTRIES = 30;
const NEVER = "1970-01-01T00:00:00Z";
const NOT_IN_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** An Atom feed of the latest meetings. One that is running is left out, since readers announce an entry only once. */
export function feed(site: Site, meetings: readonly Summary[]): Output {
  const latest = meetings.filter(({ status }) => status !== "running").slice(0, ENTRIES);
  return { path: LAYOUT.feed, key: keyOf(site, revisions(latest)), render: () => renderFeed(site, latest) };
}

function renderFeed(site: Site, meetings: readonly Summary[]): string {
  const root = site.url ? site.url.replace(/[^/=]$/, "$&/") : "";
  const entries = meetings.map((meeting) => ({ meeting, updated: startOf(meeting) }));
  const updated = entries.map((entry) => entry.updated).sort();
  return `<feed xmlns="http://www.w3.org/2005/Atom">
<id>${urn(`${root} ${site.title}`)}</id>
<title>${xml(site.title)}</title>
<updated>${updated.at(-1) ?? NEVER}</updated>
<link rel="self" href="${xml(root + LAYOUT.feed)}"/>
<link rel="alternate" type="text/html" href="${xml(root + site.home)}"/>
${entries.map(({ meeting, updated }) => entry(meeting, updated, root)).join("")}</feed>
`;
}

function entry(meeting: Summary, updated: string, root: string): string {
  const { base, channel, date, startTime, owner, topics, decisions, actions } = meeting;
  const list = (heading: string, texts: readonly string[]) =>
    texts.length === 0 ? "" : `<h3>${heading}</h3><ul>${texts.map((text) => `<li>${xml(text)}</li>`).join("")}</ul>`;
  const decided = decisions.map(({ type, text }) => `${type.toUpperCase()}: ${text}`);
  const assigned = actions.map(({ text }) => text);
  const content = list("Topics", topics) + list("Decisions", decided) + list("Action items", assigned);
  return `<entry>
<id>${urn(`${base} ${channel} ${date} ${startTime}`)}</id>
<title>${xml(`${meetingTitle(meeting)} (${shortDate(date)})`)}</title>
<updated>${updated}</updated>
<author><name>${xml(owner)}</name></author>
<link rel="alternate" type="text/html" href="${xml(root + minutesUrl(meeting))}"/>
<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">${content}</div></content>
</entry>
`;
}

function xml(text: string): string {
  return escapeHtml(text.replace(NOT_IN_XML, "\ufffd"));
}

/** A UUID of version 8, the one for hashes of one's own. */
function urn(name: string): string {
  return `urn:uuid:${digest(name, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, "$1-$2-8$3-8$4-")}`;
}

function startOf({ date, startTime, timeZone }: Summary): string {
  const asIfUtc = Date.parse(`${date}T${startTime || "00:00:00"}Z`);
  if (date === null || Number.isNaN(asIfUtc)) return NEVER;
  const instant = asIfUtc - offsetAt(asIfUtc - offsetAt(asIfUtc, timeZone), timeZone);
  return new Date(instant).toISOString().replace(".000", "");
}

/** In milliseconds. An old log's zone may be a label such as `CEST`, which is taken as UTC. */
function offsetAt(instant: number, timeZone: string): number {
  try {
    return zoneOffset(timeZone)(instant);
  } catch {
    return 0;
  }
}
