import { addTo, groupBy } from "bot-internal/groups";
import type { Summary } from "../catalog/summary.js";
import { compareText } from "../collections.js";
import { folderOf, toUrl } from "../layout.js";
import type { Output } from "../site/output.js";
import { meetingList, revisions } from "./meeting-list.js";
import { chips, counted, type Href, indexOf, link, type PageContent, page, type Site } from "./page.js";

/** A page for each folder that has meetings in or under it, in place of a web server's bare listing. */
export function* folderPages(site: Site, meetings: readonly Summary[]): Generator<Output> {
  const direct = groupBy(meetings, ({ base }) => folderOf(base));
  const folders = new Set(direct.keys());
  const children = new Map<string, string[]>();
  // The loop also reaches the parents that it adds.
  for (const folder of folders) {
    if (folder === "") continue;
    folders.add(folderOf(folder));
    addTo(children, folderOf(folder), folder);
  }
  folders.delete("");

  for (const folder of folders) {
    const own = direct.get(folder) ?? [];
    const inner = (children.get(folder) ?? []).sort(yearsDownNamesUp);
    const content = (href: Href): PageContent => {
      const parent = folderOf(folder);
      const links = inner.map((path) => link(href(toUrl(indexOf(path))), nameOf(path)));
      if (parent !== "") links.unshift(link(href(toUrl(indexOf(parent))), `Up to ${nameOf(parent)}`));
      const counts = [own.length && counted(own.length, "meeting"), inner.length && counted(inner.length, "folder")];
      return {
        heading: nameOf(folder),
        above: parent,
        subtitle: counts.filter(Boolean).join(" and "),
        main: chips("Folders", links) + (own.length > 0 ? `<h3>Meetings</h3>\n${meetingList(own, href)}` : ""),
      };
    };
    yield { ...page(site, indexOf(folder), [...inner, ...revisions(own)], content), optional: true };
  }
}

function nameOf(folder: string): string {
  return folder.slice(folder.lastIndexOf("/") + 1);
}

function yearsDownNamesUp(a: string, b: string): number {
  const isDated = (path: string) => /^\d/.test(nameOf(path));
  return isDated(a) && isDated(b) ? compareText(b, a) : Number(isDated(b)) - Number(isDated(a)) || compareText(a, b);
}
