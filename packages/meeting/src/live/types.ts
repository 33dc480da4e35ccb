import type { OpenAction } from "../fold/follow-up.js";
import type { Minutes } from "../minutes.js";
import type { MeetingOptions } from "../options.js";

/** A channel. It holds one meeting at a time. Names are the same in any letter case. */
export interface Place {
  readonly channel: string;
  readonly network?: string | undefined;
}

/** A line that was said in a channel. */
export interface Message {
  readonly nick: string;
  readonly text: string;
  /** A /me, which is logged and is never a command. */
  readonly action?: boolean | undefined;
  /** The bot said it: it is logged and counted, and is never a command. */
  readonly own?: boolean | undefined;
  /** The speaker is a channel operator, and so may end a meeting. */
  readonly operator?: boolean | undefined;
  /** The channel's topic now. That of the `#startmeeting` is restored at the end. */
  readonly topic?: string | undefined;
  /** Whether somebody is in the channel, so that `#chair` can warn of a mistyped nick. */
  readonly isPresent?: ((nick: string) => boolean) | undefined;
}

/** Something for the bot to do. Do them in order. Under `#lurk` there is no `say`, `notice` or `topic`. */
export type Effect = { readonly place: Place } & (
  | /** Say one line in the channel, then pass it to `hear` with `own` so that it is logged. */
  { readonly type: "say"; readonly text: string } /** Tell one person, privately. */
  | { readonly type: "notice"; readonly nick: string; readonly text: string } /** Set the channel's topic. */
  | {
      readonly type: "topic";
      readonly text: string;
    } /** A fault for the administrator's log. The channel is told by a `say` of its own. */
  | {
      readonly type: "problem";
      readonly text: string;
    } /** The minutes were written. `base` is their path and `url` their URL or path, both without extension. */
  | {
      readonly type: "saved";
      readonly minutes: Minutes;
      readonly base: string;
      readonly url: string;
      readonly files: readonly string[];
    } /** An upload has begun. The promise never rejects. */
  | { readonly type: "later"; readonly effects: Promise<Effect[]> }
);

export interface RecorderOptions {
  /** A folder for one small file per running meeting, by which `resume` finds it. Keep it out of `logFileDir`. */
  readonly stateDir: string;
  /** The settings, or a function that gives those of a channel. It is asked whenever they are needed. */
  readonly settings?: MeetingOptions | ((place: Place) => MeetingOptions) | undefined;
  /** The clock, in milliseconds. Default: `Date.now`. */
  readonly now?: (() => number) | undefined;
  /** Stops the uploads that are under way, as when the bot quits. */
  readonly signal?: AbortSignal | undefined;
  /** The open actions of the earlier meetings in a series, for `#review` and `#done`. */
  readonly openActions?: ((series: Pick<Minutes, "network" | "channel" | "name">) => readonly OpenAction[]) | undefined;
}

/** A meeting that is going on. */
export interface RunningMeeting {
  readonly place: Place;
  /** In milliseconds since 1970. */
  readonly startedAt: number;
  /** The minutes so far. */
  readonly minutes: Minutes;
  /** The path of its files, without extension. Until it is saved, there is only the `.log.txt`. */
  readonly base: string;
  /** Their URL without extension, or their path if there is no `logUrlPrefix`. */
  readonly url: string;
}
