import type { Snapshot } from "../catalog/catalog.js";
import { trackActions } from "../catalog/ledger.js";
import { digest } from "../digest.js";
import { LAYOUT } from "../layout.js";
import type { Output } from "../site/output.js";
import { actionPages } from "./actions.js";
import { groupChannels, groupPages } from "./channels.js";
import { decisionPages } from "./decisions.js";
import { feed } from "./feed.js";
import { folderPages } from "./folders.js";
import { homePage } from "./home.js";
import type { Site } from "./page.js";
import { searchPages } from "./search.js";
import { siteStyle } from "./style.js";

/** Every file of the site but the search index. Nothing is rendered yet. */
export function* planPages(snapshot: Snapshot, site: Site): Generator<Output> {
  const { meetings } = snapshot;
  yield { path: LAYOUT.style, key: digest(siteStyle), render: () => siteStyle };
  const channels = groupChannels(meetings);
  for (const channel of channels) yield* groupPages(site, channel);
  yield* folderPages(site, meetings);
  yield* decisionPages(site, meetings);
  yield* actionPages(site, trackActions(snapshot));
  yield* searchPages(site, channels);
  yield feed(site, meetings);
  yield homePage(site, meetings, channels);
}
