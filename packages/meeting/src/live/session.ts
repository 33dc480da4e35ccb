import { describeError } from "bot-internal/errors";
import { nicksIn } from "../fold/commands.js";
import { Fold } from "../fold/fold.js";
import { listActions, type OpenAction, parseDone } from "../fold/follow-up.js";
import { nickKey } from "../fold/people.js";
import type { Reaction } from "../fold/state.js";
import { cleanText, type LogLine } from "../log/line.js";
import { formatNote, type Header, type Note } from "../log/notes.js";
import type { ResolvedOptions } from "../options.js";
import { Announcer } from "./announcer.js";
import { type WallTime, wallClock } from "./clock.js";
import type { Journal } from "./journal.js";
import { placeOf } from "./opening.js";
import { Outbox } from "./outbox.js";
import { Store } from "./store.js";
import type { Effect, Message, RecorderOptions, RunningMeeting } from "./types.js";

const MINUTE = 60_000;
/** The least time between two writes of the minutes that nobody asked for. */
const REWRITE_MS = 2000;

export interface SessionParts {
  readonly header: Header;
  readonly first: LogLine;
  readonly journal: Journal;
  readonly settings: () => ResolvedOptions;
  readonly now: () => number;
  readonly openActions: RecorderOptions["openActions"];
  readonly signal: AbortSignal | undefined;
}

/** One running meeting. Whatever it decides, it writes into the log as a note, and the fold acts on the note. */
export class Session {
  readonly fold: Fold;
  readonly outbox: Outbox;
  readonly startedAt: number;
  /** Ended and saved, or given up. */
  finished = false;
  readonly #parts: SessionParts;
  readonly #clock: (instant: number) => WallTime;
  readonly #store: Store;
  readonly #announcer: Announcer;
  #catchingUp = false;
  #saveWanted = false;
  #heardAt: number;
  #remindedAt: number | undefined;
  /** The time of the last line before the bot left the channel, while it is not back. */
  #awaySince: string | undefined;
  #written = { at: Number.NEGATIVE_INFINITY, lines: 0, failed: false };
  #endedAt: number | undefined;

  constructor(parts: SessionParts) {
    const { header, first, journal, settings, now } = parts;
    this.#parts = parts;
    this.#clock = wallClock(header.timeZone);
    this.#heardAt = now();
    this.startedAt = journal.pointer.startedAt;
    this.fold = new Fold({ first, header, venue: header, options: settings(), react: (what) => this.#react(what) });
    const { state } = this.fold;
    this.outbox = new Outbox(placeOf(header), () => state.lurking);
    this.#store = new Store(journal, this.fold, this.outbox, settings, { date: header.date, time: first.time });
    this.#announcer = new Announcer(state, this.outbox, settings, this.#store, this.#clock);
  }

  describe(): RunningMeeting {
    const { journal, url } = this.#store;
    return {
      place: this.outbox.place,
      startedAt: this.startedAt,
      minutes: this.fold.minutes(),
      base: journal.base,
      url,
    };
  }

  /** Begins a new meeting with its first line. */
  open(): Effect[] {
    const { first, header } = this.#parts;
    this.#feed(first);
    this.#feed({ kind: "note", time: first.time, nick: "", text: formatNote({ type: "header", header }) });
    const afterGreeting = this.outbox.take();
    this.#store.sync();
    const faults = this.outbox.take();
    this.#announcer.started();
    return [...this.outbox.take(), ...afterGreeting, ...faults];
  }

  /** Takes up a meeting from the lines of its log, without doing again what they once asked for. */
  catchUp(lines: readonly LogLine[], torn: string, joined: boolean): Effect[] {
    const { state } = this.fold;
    this.#catchingUp = true;
    for (const line of lines) this.#feed(line);
    this.#catchingUp = false;
    if (state.ended) return this.settle();
    this.leave();
    if (torn !== "") this.note({ type: "torn", fragment: cleanText(torn) });
    if (joined) this.markGap();
    return this.settle();
  }

  /** `nick` and `text` are clean. */
  hear({ nick, text, action, own, operator, isPresent }: Message): void {
    const { state } = this.fold;
    const isBot = nickKey(nick) === state.bot;
    if (own && !isBot) this.note({ type: "bot", nick });
    if (!own && isBot) this.note({ type: "notBot", nick });
    if (!own) [this.#heardAt, this.#remindedAt] = [this.#parts.now(), undefined];
    const command = !own && !action;
    const wantsToEnd = command && !state.isChair(nick) && this.fold.operandOf("endmeeting", text) !== undefined;
    if (wantsToEnd && operator) this.note({ type: "mayEnd", nick, reason: "is a channel operator" });
    else if (wantsToEnd && this.#isOverdue()) this.note({ type: "mayEnd", nick, reason: "it has run its length" });
    if (command) this.#lookUpAction(this.fold.operandOf("done", text));
    if (command && isPresent && state.isChair(nick)) {
      const named = nicksIn(this.fold.operandOf("chair", text) ?? "");
      this.#announcer.absent(named.filter((name) => !isPresent(name)));
    }
    this.#add(action ? "action" : "speech", nick, text);
    if (wantsToEnd && !state.ended) this.#announcer.whoMayEnd();
  }

  note(note: Note): void {
    if (note.type === "closed" && this.#awaySince !== undefined) this.note({ type: "gap", since: this.#awaySince });
    this.#add("note", "", formatNote(note));
  }

  leave(): void {
    this.#awaySince ??= this.fold.state.time;
  }

  markGap(): void {
    const since = this.#awaySince ?? this.fold.state.time;
    this.#awaySince = undefined;
    this.note({ type: "gap", since });
    [this.#heardAt, this.#remindedAt] = [this.#parts.now(), undefined];
    this.outbox.say(
      `The meeting goes on. I was away, and may have missed lines since ${since}; the log marks the gap.`,
    );
  }

  /** What is due as time passes. */
  tick(): void {
    this.#checkSilence();
    if (!this.fold.state.ended) void this.#store.journal.flush();
  }

  /** Reminds or closes a meeting that has gone silent. */
  #checkSilence(): void {
    const { idleMinutes, idleGraceMinutes } = this.#parts.settings();
    const now = this.#parts.now();
    if (this.fold.state.ended || idleMinutes <= 0 || now - this.#heardAt < idleMinutes * MINUTE) return;
    if (this.#remindedAt === undefined) {
      this.#remindedAt = now;
      if (this.#awaySince === undefined) this.#announcer.remind();
    } else if (now - this.#remindedAt >= idleGraceMinutes * MINUTE) {
      const away = this.#awaySince !== undefined;
      this.note({ type: "closed", reason: away ? "the bot did not get back" : "nobody has spoken since the reminder" });
    }
  }

  wantSave(): void {
    this.#saveWanted = true;
    this.#written.failed = false;
    this.#store.retell();
  }

  /** Stops without minutes. The log stays. */
  abandon(): Effect[] {
    this.#store.sync();
    this.#announcer.restoreTopic();
    this.#finish(() => this.#store.journal.forget());
    return this.outbox.take();
  }

  /** Brings the files up to date, and gives all that there is to do. */
  settle(): Effect[] {
    const { state } = this.fold;
    const now = this.#parts.now();
    if (state.ended && this.#endedAt === undefined) {
      this.#endedAt = now;
      this.#announcer.restoreTopic();
      this.wantSave();
    }
    if (this.#store.sync() && this.#isSaveDue(now)) {
      const files = this.#store.save();
      this.#written = { at: now, lines: state.line, failed: !files };
      if (files && this.#endedAt !== undefined) {
        this.#finish(() => this.#store.journal.finish());
        this.#announcer.ended(this.#endedAt, files);
      } else if (files) this.#announcer.soFar(files);
      if (files && this.#saveWanted) this.#store.upload(this.#parts.signal);
      this.#saveWanted &&= !files;
    }
    return this.outbox.take();
  }

  #isSaveDue(now: number): boolean {
    const rested = Math.abs(now - this.#written.at) >= REWRITE_MS;
    if (this.#saveWanted || this.#store.stale) return rested || !this.#written.failed;
    return rested && this.#written.lines < this.fold.state.line && this.#parts.settings().updateRealtime;
  }

  #finish(letGo: () => void): void {
    this.finished = true;
    try {
      letGo();
    } catch (error) {
      this.outbox.add({ type: "problem", text: `I cannot close the meeting's files: ${describeError(error)}` });
    }
  }

  #add(kind: LogLine["kind"], nick: string, text: string): void {
    const { date, time } = this.#clock(this.#parts.now());
    if (date !== this.fold.calendar.date) {
      this.#feed({ kind: "note", time, nick: "", text: formatNote({ type: "day", date }) });
    }
    this.#feed({ kind, time, nick, text });
  }

  #feed(line: LogLine): void {
    this.#store.log.push(line);
    this.fold.add(line);
  }

  #isOverdue(): boolean {
    const { lengthMinutes } = this.#parts.settings();
    return lengthMinutes > 0 && this.#parts.now() - this.startedAt >= lengthMinutes * MINUTE;
  }

  #earlierActions(): readonly OpenAction[] {
    const { venue, name, closedActions } = this.fold.state;
    try {
      const open = this.#parts.openActions?.({ network: venue.network, channel: venue.channel, name }) ?? [];
      return open.filter(({ id }) => !closedActions.has(id));
    } catch (error) {
      this.outbox.fault(`I cannot look up the open actions: ${describeError(error)}`);
      return [];
    }
  }

  #lookUpAction(operand: string | undefined): void {
    if (operand === undefined) return;
    const { id } = parseDone(operand);
    if (this.fold.state.openActions.has(id)) return;
    const action = this.#earlierActions().find((open) => open.id === id);
    if (action) this.note({ type: "action", id, text: cleanText(action.text) || id });
  }

  #react(reaction: Reaction): void {
    if (reaction.type === "topic") this.#announcer.topicChanged(this.#catchingUp);
    if (this.#catchingUp) return;
    if (reaction.type === "say") this.outbox.say(reaction.lines().join("\n"));
    else if (reaction.type === "refuse")
      this.outbox.add({ type: "notice", nick: reaction.nick, text: reaction.reason });
    else if (reaction.type === "save") this.wantSave();
    else if (reaction.type === "review") {
      const open = this.#earlierActions();
      const lines = [...listActions("Open action items", open), "Close one with: #done ID [note]"];
      this.outbox.say(open.length > 0 ? lines.join("\n") : "No open action items from earlier meetings.");
    }
  }
}
