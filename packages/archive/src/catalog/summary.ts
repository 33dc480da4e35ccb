import type { Item } from "@bot/meeting";
import { compareText } from "../collections.js";
import { toUrl } from "../layout.js";
import { LOG_PAGE, MINUTES_PAGE } from "./folder.js";
import type { Found } from "./read.js";

const TOPICS_KEPT = 6;

/** What the lists need of a meeting. It is kept between runs, so that only changed meetings are read. */
export interface Summary {
  /** The path of its pages, without extension. */
  readonly base: string;
  /** The base of the files that it was read from. */
  readonly source: string;
  /** Changes whenever those files do. */
  readonly revision: string;
  readonly network: string | null;
  readonly channel: string;
  readonly name: string | null;
  readonly title: string;
  readonly owner: string;
  readonly date: string | null;
  readonly startTime: string;
  readonly timeZone: string;
  readonly status: "ended" | "running" | "unfinished";
  readonly hasLog: boolean;
  readonly people: number;
  /** The first few. */
  readonly topics: readonly string[];
  readonly decisions: readonly Decision[];
  readonly actions: readonly Action[];
  readonly closings: readonly Closing[];
}

export interface Decision {
  readonly type: Item["type"];
  readonly text: string;
  readonly line: number;
}

export interface Action {
  readonly id: string;
  readonly text: string;
  readonly assignees: readonly string[];
  readonly line: number;
}

/** A `#done`. */
export interface Closing {
  readonly id: string;
  readonly text: string;
  readonly note: string;
  readonly nick: string;
  readonly line: number;
}

const DECISIONS: ReadonlySet<Item["type"]> = new Set(["agreed", "accepted", "rejected", "vote"]);

export function summarize(found: Found, origin: Pick<Summary, "source" | "revision" | "hasLog">): Summary {
  const { network, channel, name, title, owner, date, startTime, timeZone, ended, people } = found.minutes;
  const items = found.minutes.items.filter(({ text }) => text !== "");
  const topics = items.filter(({ type }) => type === "topic");
  const summary: Summary = {
    base: found.base,
    ...origin,
    network,
    channel,
    name,
    title,
    owner,
    date,
    startTime,
    timeZone,
    status: found.running ? "running" : ended ? "ended" : "unfinished",
    people: people.filter(({ lines }) => lines > 0).length,
    topics: topics.slice(0, TOPICS_KEPT).map(({ text }) => text),
    decisions: items.filter(({ type }) => DECISIONS.has(type)).map(({ type, text, line }) => ({ type, text, line })),
    actions: items
      .filter((item) => item.type === "action")
      .map(({ id, text, assignees, line }) => ({ id, text, assignees, line })),
    closings: found.minutes.items
      .filter((item) => item.type === "done")
      .map(({ closes, text, note, nick, line }) => ({ id: closes, text, note, nick, line })),
  };
  // Its texts are slices of the log, each of which would keep the whole log in memory.
  return structuredClone(summary);
}

/** Meetings without a date come last. */
export function newestFirst(a: Summary, b: Summary): number {
  return (
    compareText(b.date ?? "", a.date ?? "") ||
    compareText(b.startTime, a.startTime) ||
    b.base.length - a.base.length ||
    compareText(b.base, a.base)
  );
}

export function minutesUrl({ base }: Pick<Summary, "base">): string {
  return toUrl(base) + MINUTES_PAGE;
}

/** The URL of the log or of one line in it. A meeting that has no log has only its minutes to offer. */
export function logUrl(meeting: Pick<Summary, "base" | "hasLog">, line?: number): string {
  if (!meeting.hasLog) return minutesUrl(meeting);
  return `${toUrl(meeting.base)}${LOG_PAGE}${line === undefined ? "" : `#l-${line}`}`;
}
