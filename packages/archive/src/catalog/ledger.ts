import { addTo } from "bot-internal/groups";
import { foldCase } from "bot-internal/irc-case";
import type { Series } from "../types.js";
import type { Snapshot } from "./catalog.js";
import { type Action, type Closing, newestFirst, type Summary } from "./summary.js";

/** An action item, and what became of it. */
export interface Tracked {
  readonly action: Action;
  readonly meeting: Summary;
  /** Of a restricted meeting, no more is known than that it closed the action. */
  done?: { readonly closing: Closing; readonly meeting: Summary } | "restricted";
}

/** Follows every action item through the meetings. The newest meeting's come first, each in the order of its log. */
export function trackActions({ meetings, restricted }: Snapshot): Tracked[] {
  const hidden = new Set(restricted);
  const byId = new Map<string, Tracked[]>();
  const byMeeting: Tracked[][] = [];
  for (const meeting of [...meetings, ...restricted].sort(newestFirst).reverse()) {
    const own: Tracked[] = [];
    for (const action of hidden.has(meeting) ? [] : meeting.actions) {
      const tracked = { action, meeting };
      if (byId.get(action.id)?.some((other) => isCopy(other, tracked))) continue;
      addTo(byId, action.id, tracked);
      own.push(tracked);
    }
    byMeeting.push(own);
    for (const closing of meeting.closings) {
      // Ids are short, so two may be alike. The newest is meant, as it is the one that `#review` lists first.
      const meant = byId.get(closing.id)?.findLast((open) => !open.done && mayClose(meeting, closing, open));
      if (meant) meant.done = hidden.has(meeting) ? "restricted" : { closing, meeting };
    }
  }
  return byMeeting.reverse().flat();
}

export function inSeries(meeting: Summary, series: Series): boolean {
  return (meeting.name ?? "") === (series.name ?? "") && inChannel(meeting, series);
}

export function onNetwork(meeting: Summary, network: string | null | undefined): boolean {
  return !meeting.network || !network || meeting.network.toLowerCase() === network.toLowerCase();
}

function inChannel(meeting: Summary, { network, channel }: Series): boolean {
  return (
    (meeting.channel === channel || foldCase(meeting.channel) === foldCase(channel)) && onNetwork(meeting, network)
  );
}

/** A `#done` that quotes its action was looked up by the bot, in the series that the meeting was in before any rename. */
function mayClose(meeting: Summary, closing: Closing, open: Tracked): boolean {
  return closing.text.startsWith(open.action.text) ? inChannel(open.meeting, meeting) : inSeries(open.meeting, meeting);
}

/** Some sites file one meeting twice, by channel and by team. */
function isCopy(a: Tracked, b: Tracked): boolean {
  return a.action.text === b.action.text && a.meeting.date === b.meeting.date && inSeries(a.meeting, b.meeting);
}
