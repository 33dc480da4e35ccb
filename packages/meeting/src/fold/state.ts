import type { LogLine } from "../log/line.js";
import type { Gap, Item, ItemBase, PlainItem } from "../minutes.js";
import { actionIds } from "./action-id.js";
import { findUrls } from "./links.js";
import { nickKey, People } from "./people.js";

const CHAIRS_NAMED = 10;

/** What a line asks of the world. A replay needs only the refusals, so replies are worded on demand. */
export type Reaction =
  | { type: "say"; lines: () => readonly string[] }
  | { type: "refuse"; nick: string; reason: string }
  | { type: "topic" | "save" | "review" };

/** Where and when a meeting took place. */
export interface Venue {
  channel: string;
  network: string | null;
  date: string | null;
  timeZone: string;
}

export interface OpenVote {
  readonly question: string;
  readonly options: readonly string[];
  /** By the key of each voter's present nick. */
  readonly ballots: Map<string, { nick: string; option: string }>;
}

export type AgendaPoint = Omit<ItemBase, "time">;

/** One use of a command. */
export interface Call extends ItemBase {
  readonly meeting: MeetingState;
  say(lines: string | (() => readonly string[])): void;
  refuse(reason: string): void;
  react(type: "topic" | "save" | "review"): void;
}

export type Handler = (call: Call) => void;

export interface Command {
  readonly chairOnly?: boolean | undefined;
  readonly run: Handler;
}

/** All that the lines so far have made of a meeting. */
export class MeetingState {
  readonly venue: Venue;
  readonly owner: string;
  readonly startTime: string;
  readonly people = new People();
  /** Empty ones too: MeetBot keeps them, so an `#undo` in an old log may be meant for one. */
  readonly items: Item[] = [];
  readonly gaps: Gap[] = [];
  readonly agenda: AgendaPoint[] = [];
  /** The points that `#next` made into topics, by its line, so that `#undo` can put them back. */
  readonly takenUp = new Map<number, AgendaPoint>();
  /** The text of each action that `#done` may close, by id. */
  readonly openActions = new Map<string, string>();
  /** The actions that this meeting closed, and their text where it is known. */
  readonly closedActions = new Map<string, string | undefined>();
  /** The number and the time of the latest line. */
  line = 0;
  time: string;
  /** Whether our recorder wrote the log, so that its notes can be believed. */
  recorded = false;
  /** The key of the bot's nick. */
  bot: string | undefined;
  /** For a log that was never meant to be a meeting. */
  everyoneChairs = false;
  title = "";
  name: string | null = null;
  topic = "";
  vote: OpenVote | undefined;
  lurking = false;
  restricted = false;
  ended = false;
  readonly #chairs = new Map<string, string>();
  readonly #idOf: ReturnType<typeof actionIds>;
  /** The line on which each person first added something, by the key of their present nick. It stands for them. */
  readonly #contributors = new Map<string, number>();
  /** Who added something, as above, by its line. */
  readonly #authors = new Map<number, number>();
  #ownerKey: string;

  constructor(venue: Venue, first: LogLine) {
    this.venue = { ...venue };
    this.owner = first.nick;
    this.startTime = first.time;
    this.time = first.time;
    this.#ownerKey = nickKey(first.nick);
    this.#idOf = actionIds({ date: venue.date, startTime: first.time });
    this.addChair(first.nick);
  }

  get chairs(): string[] {
    return [...this.#chairs.values()].sort();
  }

  /** The chairs for a message, in the order in which they became one, and never too many for a line. */
  someChairs(): string {
    const named: string[] = [];
    for (const nick of this.#chairs.values()) if (named.push(nick) === CHAIRS_NAMED) break;
    return named.join(", ");
  }

  isChair(nick: string): boolean {
    return this.#chairs.has(nickKey(nick));
  }

  addChair(nick: string): void {
    if (!this.isChair(nick)) this.#chairs.set(nickKey(nick), nick);
    this.people.add(nick);
  }

  /** False for the owner, who stays a chair. */
  removeChair(nick: string): boolean {
    return nickKey(nick) !== this.#ownerKey && this.#chairs.delete(nickKey(nick));
  }

  /** Whether a change of this nick matters. */
  follows(nick: string): boolean {
    const key = nickKey(nick);
    const holders = [this.#chairs, this.#contributors, this.vote?.ballots];
    return this.people.has(nick) || this.bot === key || holders.some((holder) => holder?.has(key));
  }

  /** Remembers who added something on a line. */
  credit(nick: string, line: number): void {
    const author = this.#contributors.get(nickKey(nick)) ?? line;
    this.#contributors.set(nickKey(nick), author);
    this.#authors.set(line, author);
  }

  /** Whether this person, under whatever nick, added what is on a line. */
  wrote(nick: string, line: number): boolean {
    return this.#authors.has(line) && this.#authors.get(line) === this.#contributors.get(nickKey(nick));
  }

  /** The chair, the items and the ballot go with the person, and whoever takes the old nick gets none of them. */
  rename(from: string, to: string): void {
    const [before, after] = [nickKey(from), nickKey(to)];
    if (this.#chairs.delete(before)) this.#chairs.set(after, to);
    if (this.#ownerKey === before) this.#ownerKey = after;
    if (this.bot === before) this.bot = after;
    const author = this.#contributors.get(before);
    this.#contributors.delete(before);
    if (author !== undefined) this.#contributors.set(after, author);
    const ballot = this.vote?.ballots.get(before);
    if (!ballot) return;
    this.vote?.ballots.delete(before);
    this.vote?.ballots.set(after, { ...ballot, nick: to });
  }

  addItem(type: PlainItem["type"] | "action" | "link", { text, nick, time, line }: ItemBase, label?: string): void {
    this.credit(nick, line);
    if (type === "action") {
      const id = this.#idOf({ text, nick, time });
      if (text !== "") this.openActions.set(id, text);
      this.items.push({ type, text, nick, time, line, id, assignees: [] });
    } else if (type === "link") {
      this.items.push({ type, text, nick, time, line, url: findUrls(text)[0]?.url ?? null });
    } else {
      this.items.push(label === undefined ? { type, text, nick, time, line } : { type, text, nick, time, line, label });
    }
  }
}
