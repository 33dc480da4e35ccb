import { describeOption, describeOutcome } from "../fold/votes.js";
import type { ActionItem, Gap, Item, Minutes } from "../minutes.js";

/** A topic and what was said under it. Items before the first topic have none. */
export interface Section {
  readonly topic: Item | undefined;
  readonly items: Item[];
}

/** The minutes in the order in which every format shows them. */
export interface Outline {
  /** `#channel: meeting topic` */
  readonly title: string;
  readonly sections: readonly Section[];
  readonly actions: readonly ActionItem[];
  /** Sorted by nick. */
  readonly byPerson: readonly { readonly nick: string; readonly actions: readonly ActionItem[] }[];
  readonly unassigned: readonly ActionItem[];
  /** `Meeting started by ana at 18:00:00 UTC`. Other programs look for these two sentences. */
  readonly started: string;
  readonly ended: string;
}

export function outline(minutes: Minutes): Outline {
  const sections: Section[] = [];
  const actions: ActionItem[] = [];
  const owned = new Map<string, ActionItem[]>();
  for (const item of minutes.items) {
    const current = sections.at(-1);
    if (item.type === "topic") sections.push({ topic: item, items: [] });
    else if (current) current.items.push(item);
    else sections.push({ topic: undefined, items: [item] });
    if (item.type !== "action") continue;
    actions.push(item);
    for (const nick of item.assignees) owned.get(nick)?.push(item) ?? owned.set(nick, [item]);
  }
  const at = (time: string) => (time === "" ? "" : ` at ${time} ${minutes.timeZone}`);
  return {
    title: meetingTitle(minutes),
    sections,
    actions,
    byPerson: [...owned]
      .map(([nick, theirs]) => ({ key: nick.toLowerCase(), nick, actions: theirs }))
      .sort((a, b) => (a.key < b.key ? -1 : 1)),
    unassigned: actions.filter((action) => action.assignees.length === 0),
    started: `Meeting started by ${minutes.owner}${at(minutes.startTime)}`,
    ended: `${minutes.ended ? "Meeting ended" : "Meeting not ended; the log stops"}${at(minutes.endTime)}`,
  };
}

/** The heading of a meeting's minutes: `#dev: Weekly`, or `#dev Meeting` if it has no title. */
export function meetingTitle({ channel, title }: Pick<Minutes, "channel" | "title">): string {
  if (title === "") return `${channel} Meeting`.trim();
  return channel === "" ? title : `${channel}: ${title}`;
}

/** `ACTION`, `AGREED` and so on. Topics and plain infos go without. */
export function labelOf(item: Item): string | undefined {
  if (item.type === "info") return item.label;
  return item.type === "topic" ? undefined : item.type.toUpperCase();
}

/** The lines that go under an item: a vote's voters and outcome. */
export function detailsOf(item: Item): string[] {
  if (item.type !== "vote") return [];
  return [...item.options.filter(({ voters }) => voters.length > 0).map(describeOption), describeOutcome(item)];
}

/** `ana, 18:00:09` */
export function creditOf({ nick, time }: Item): string {
  return time === "" ? nick : `${nick}, ${time}`;
}

export function describeGap({ from, to }: Gap): string {
  return `Gap in the log: the bot was away between ${from} and ${to}, and may have missed lines.`;
}
