import { escapeHtml, textToHtml } from "@bot/meeting";
import { addTo } from "bot-internal/groups";
import type { Tracked } from "../catalog/ledger.js";
import { logUrl } from "../catalog/summary.js";
import { compareText } from "../collections.js";
import { LAYOUT } from "../layout.js";
import { nickKey } from "../nick.js";
import type { Output } from "../site/output.js";
import { pagesByYear } from "./by-year.js";
import { mention } from "./meeting-list.js";
import { type Href, indexOf, link, page, type Site } from "./page.js";
import { slug } from "./slug.js";

const NEWEST_OPEN = 20;

interface Owner {
  readonly folder: string;
  readonly name: string;
  readonly actions: readonly Tracked[];
}

/** An overview, and the pages of each person. `actions` are newest first. */
export function* actionPages(site: Site, actions: readonly Tracked[]): Generator<Output> {
  const owners = ownersOf(actions);
  const keys: string[] = [];
  for (const { folder, name, actions: entries } of owners) {
    const pages = pagesByYear(site, {
      folder,
      heading: name,
      above: "Action items",
      entries,
      dateOf: ({ meeting }) => meeting.date,
      inputOf: ({ action, meeting, done }) =>
        meeting.revision + action.id + (typeof done === "object" ? done.meeting.revision : (done ?? "")),
      subtitle: tally,
      list: (entries, href) =>
        section("Open", entries.filter(isOpen), href) + section("Done", entries.filter(isDone), href),
    });
    for (const output of pages) {
      keys.push(output.key);
      yield output;
    }
  }
  yield page(site, indexOf(LAYOUT.actions), keys, (href) => ({
    heading: "Action items",
    subtitle: tally(actions),
    main:
      actions.length === 0
        ? "<p>Action items come from <code>#action</code>, and are closed with <code>#done</code>.</p>\n"
        : overview(owners, href) + section("Newest open items", actions.filter(isOpen).slice(0, NEWEST_OPEN), href),
  }));
}

const isOpen = ({ done }: Tracked) => done === undefined;
const isDone = ({ done }: Tracked) => done !== undefined;

function tally(actions: readonly Tracked[]): string {
  const open = actions.filter(isOpen).length;
  return `${open} open, ${actions.length - open} done`;
}

function ownersOf(actions: readonly Tracked[]): Owner[] {
  const bySpelling = new Map<string, string>();
  const byKey = new Map<string, Tracked[]>();
  for (const tracked of actions) {
    for (const nick of tracked.action.assignees) {
      const key = bySpelling.get(nick) ?? nickKey(nick);
      bySpelling.set(nick, key);
      if (byKey.get(key)?.at(-1) !== tracked) addTo(byKey, key, tracked);
    }
  }
  // The newest spelling comes first, and so is set last.
  const names = new Map([...bySpelling].reverse().map(([nick, key]) => [key, nick]));
  const people = [...byKey]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, actions]) => ({
      folder: `${LAYOUT.actions}/people/${slug(key)}`,
      name: names.get(key) ?? key,
      actions,
    }));
  const unassigned = actions.filter(({ action }) => action.assignees.length === 0);
  if (unassigned.length === 0) return people;
  return [...people, { folder: `${LAYOUT.actions}/unassigned`, name: "Unassigned", actions: unassigned }];
}

function overview(owners: readonly Owner[], href: Href): string {
  const entry = ({ folder, name, actions }: Owner) =>
    `<li><b>${link(href(indexOf(folder)), name)}</b> <span class="details">${tally(actions)}</span></li>\n`;
  return `<h3>By person</h3>\n<ul class="cards owners">\n${owners.map(entry).join("")}</ul>\n`;
}

function section(heading: string, actions: readonly Tracked[], href: Href): string {
  if (actions.length === 0) return "";
  return `<h3>${heading}</h3>\n<ol class="actions">\n${actions.map((tracked) => row(tracked, href)).join("")}</ol>\n`;
}

function row({ action, meeting, done }: Tracked, href: Href): string {
  let history = link(href(logUrl(meeting, action.line)), mention(meeting));
  if (typeof done === "object") {
    const { nick, note, line } = done.closing;
    const where = link(href(logUrl(done.meeting, line)), mention(done.meeting));
    history += ` · closed by ${escapeHtml(nick)} in ${where}${note && `: ${textToHtml(note)}`}`;
  }
  const text = `${done ? '<i class="itemtype">DONE</i> ' : ""}<span${done ? ' class="DONE"' : ""}>${textToHtml(action.text)}</span>`;
  return `<li><div>${text}<p class="details">${history}</p></div> <code class="id">${action.id}</code></li>\n`;
}
