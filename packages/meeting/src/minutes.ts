import type { LogLine } from "./log/line.js";

/** A meeting as the writers see it: its minutes, and the log that they point into. */
export interface Meeting {
  readonly minutes: Minutes;
  /** The Nth of these is line N, the anchor `#l-N`. Spread it for an array. */
  readonly log: Iterable<LogLine>;
}

/** What a meeting came to. This is plain data, and exactly what the `.json` file holds. */
export interface Minutes {
  readonly formatVersion: 1;
  /** Such as `#dev`. Empty if nothing names it. */
  readonly channel: string;
  readonly network: string | null;
  /** What `#meetingname` set. Meetings with the same network, channel and name are a series. */
  readonly name: string | null;
  /** The meeting topic, from `#startmeeting` or `#meetingtopic`. May be empty. */
  readonly title: string;
  /** Who started the meeting. */
  readonly owner: string;
  /** The chairs at the end, by the nicks that they had then. The owner is always one. */
  readonly chairs: readonly string[];
  /** The day of the start, `YYYY-MM-DD` in `timeZone`. Null if nothing states it: it is never guessed. */
  readonly date: string | null;
  /** `HH:MM:SS` in `timeZone`, as all times here are. Empty for a log without times. */
  readonly startTime: string;
  readonly endDate: string | null;
  /** The time of the last line so far. */
  readonly endTime: string;
  readonly timeZone: string;
  /** False while the meeting runs, and for a log that stops before `#endmeeting`. */
  readonly ended: boolean;
  /** Whether `#restrictlogs` was given. If so, publish nothing of this meeting. */
  readonly restricted: boolean;
  /** In the order of the log. An item belongs to the latest topic before it. */
  readonly items: readonly Item[];
  /** The points of the agenda that the meeting did not reach. */
  readonly agenda: readonly string[];
  readonly gaps: readonly Gap[];
  /** Most lines first. Someone named by `#chair` or `#nick` who said nothing has 0. */
  readonly people: readonly Person[];
}

/** One entry of the minutes. Check `type` to reach the fields of its kind. */
export type Item = PlainItem | ActionItem | LinkItem | VoteItem | DoneItem;

export interface ItemBase {
  readonly text: string;
  /** Who said it. */
  readonly nick: string;
  readonly time: string;
  /** Counts from 1, and is the `#l-N` anchor in the HTML log. */
  readonly line: number;
}

/** An item that is only text. */
export interface PlainItem extends ItemBase {
  readonly type: "topic" | "info" | "idea" | "agreed" | "accepted" | "rejected" | "help";
  /** For an item type of your own, which is kept as an `info` with this label. */
  readonly label?: string;
}

/** Something that somebody is to do. */
export interface ActionItem extends ItemBase {
  readonly type: "action";
  /** Five characters for `#done`. It follows from who said it when, so a correction of the text does not change it. */
  readonly id: string;
  /** The people of the meeting whom the text names. */
  readonly assignees: readonly string[];
}

/** A link. `text` is all that was said, less any `#link`. */
export interface LinkItem extends ItemBase {
  readonly type: "link";
  /** The first URL in the text that is safe to link to. */
  readonly url: string | null;
}

/** A finished vote. `text` sums it up. */
export interface VoteItem extends ItemBase {
  readonly type: "vote";
  readonly question: string;
  readonly options: readonly { readonly option: string; readonly voters: readonly string[] }[];
  /** The options with the most ballots: one for a win, several for a tie, none if nobody voted. */
  readonly winners: readonly string[];
}

/** A `#done`. `text` is the action's text, where the log has it, and the note. */
export interface DoneItem extends ItemBase {
  readonly type: "done";
  /** The id of the action item. */
  readonly closes: string;
  readonly note: string;
}

/** Someone who was present. */
export interface Person {
  readonly nick: string;
  readonly lines: number;
}

/** A stretch in which the bot heard nothing, after a restart or a lost connection. */
export interface Gap {
  /** The log line that marks it. */
  readonly line: number;
  readonly from: string;
  readonly to: string;
}
