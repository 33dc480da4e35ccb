import type { Hit } from "../src/search/searcher.js";
import { matches, normalize, WORD } from "../src/search/words.js";

/** From the search page to the top of the folder. */
const ROOT = "../../";

/** One result. It is made of nodes, never of HTML, so what was typed in a meeting stays text. */
export function hitElement({ meeting, entry }: Hit, words: readonly string[]): HTMLElement {
  const [kind, text, credit, line] = entry;
  const label = kind.toUpperCase();
  const target = meeting.log && line > 0 ? `${meeting.log}#l-${line}` : meeting.minutes;
  const facts = [!meeting.title.includes(meeting.channel) && meeting.channel, credit]
    .filter(Boolean)
    .map((fact) => ` · ${fact}`);
  const what = element("span", label, link(target, ...highlighted(text, words)));
  const where = element("p", "details", link(meeting.minutes, kind === "title" ? "Minutes" : meeting.title), ...facts);
  const body = element("div", "", element("i", "itemtype", label), " ", what, where);
  return element("li", "", element("span", "", dayOf(meeting.date)), " ", body);
}

function dayOf(date: string | null): string {
  // Setting up `Intl` would take longer than the search.
  return date ? new Date(date).toUTCString().replace(/^\w+, 0?| [\d:]+ GMT$/g, "") : "undated";
}

function highlighted(text: string, words: readonly string[]): (Node | string)[] {
  const parts: (Node | string)[] = [];
  let done = 0;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (!words.some((wanted) => matches(normalize(word), wanted))) continue;
    parts.push(text.slice(done, index), element("mark", "", word));
    done = index + word.length;
  }
  return [...parts, text.slice(done)];
}

function link(url: string, ...children: (Node | string)[]): HTMLElement {
  return Object.assign(element("a", "", ...children), { href: ROOT + url });
}

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}
