import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { escapeHtml } from "@bot/meeting";
import { compareText } from "../collections.js";
import { digest } from "../digest.js";
import { LAYOUT } from "../layout.js";
import { browserScript } from "../search/browser-script.generated.js";
import type { Output } from "../site/output.js";
import type { Group } from "./channels.js";
import { indexOf, page, type Site } from "./page.js";

const TYPES = [
  ["", "Any"],
  ["title", "Meeting title"],
  ["topic", "Topic"],
  ["agreed accepted rejected vote", "Any decision"],
  ["agreed", "Agreed"],
  ["accepted", "Accepted"],
  ["rejected", "Rejected"],
  ["vote", "Vote"],
  ["action", "Action"],
  ["done", "Done"],
  ["info", "Info"],
  ["idea", "Idea"],
  ["help", "Help"],
  ["link", "Link"],
  ["person", "Person"],
] as const;

/** The search page and its two scripts. */
export function* searchPages(site: Site, channels: readonly Group[]): Generator<Output> {
  for (const [name, script] of [
    ["minisearch.js", libraryScript()],
    ["search.js", browserScript],
  ] as const) {
    yield { path: `${LAYOUT.search}/${name}`, key: digest(script), render: () => script };
  }
  const names = channels.flatMap(({ meetings }) => meetings[0]?.channel || []).sort(compareText);
  yield page(site, indexOf(LAYOUT.search), names, () => ({
    heading: "Search",
    subtitle: "Titles, topics, items and people",
    head: '\n<link rel="modulepreload" href="minisearch.js">\n<script type="module" src="search.js"></script>',
    main: `<form class="search" role="search">
<p class="words"><input type="search" name="q" aria-label="Words to find" placeholder="Words to find"> <button>Search</button></p>
<p class="filters">
${select("Channel", "channel", [["", "Any"], ...names.map((name) => [name, name] as const)])}
${select("Type", "type", TYPES)}
<label>From <input type="date" name="from"></label>
<label>To <input type="date" name="to"></label>
</p>
</form>
<p id="status" class="details" role="status">Searching needs JavaScript, and a web server to load the index from.</p>
<ol id="hits" class="meetings"></ol>
<p><button id="more" hidden>Show more</button></p>
`,
  }));
}

function select(label: string, name: string, options: readonly (readonly [value: string, text: string])[]): string {
  const html = options.map(([value, text]) => `<option value="${escapeHtml(value)}">${escapeHtml(text)}</option>`);
  return `<label>${label} <select name="${name}">${html.join("")}</select></label>`;
}

/** The site gets the very copy of MiniSearch that made its index, with the licence that has to go with it. */
function libraryScript(): string {
  const root = join(dirname(createRequire(import.meta.url).resolve("minisearch")), "..", "..");
  const read = (path: string) => readFileSync(join(root, path), "utf8");
  return `/* MiniSearch\n\n${read("LICENSE.txt")}*/\n${read("dist/es/index.js").replace(/^\/\/# sourceMappingURL.*/m, "")}`;
}
