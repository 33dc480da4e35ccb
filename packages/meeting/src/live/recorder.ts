import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describeError } from "bot-internal/errors";
import { commandTable } from "../fold/commands.js";
import { cleanNick, cleanText } from "../log/line.js";
import { type ResolvedOptions, withDefaults } from "../options.js";
import { Journal } from "./journal.js";
import { opening, placeOf, startDetector } from "./opening.js";
import { newPointer, POINTER_EXTENSION } from "./pointer.js";
import { recover } from "./recover.js";
import { Session, type SessionParts } from "./session.js";
import { outputExtensions } from "./store.js";
import type { Effect, Message, Place, RecorderOptions, RunningMeeting } from "./types.js";

/**
 * Holds live meetings in any number of channels, on any chat system. Tell it what is said, and do what it returns.
 * Each line is in its meeting's `.log.txt` before the call returns. It has no timer and keeps no file open,
 * so there is nothing to close: to restart, make a new one and call {@link Recorder.resume}.
 *
 * @example
 * const recorder = new Recorder({ stateDir: "state", settings: { logFileDir: "meetings" } });
 * perform(recorder.resume());
 * chat.on("message", ({ channel, nick, text }) => perform(recorder.hear({ channel }, { nick, text })));
 * setInterval(() => perform(recorder.tick()), 1000);
 */
export class Recorder {
  readonly #options: RecorderOptions;
  readonly #now: () => number;
  /** By channel: the meetings that still take lines. */
  readonly #running = new Map<string, Session>();
  /** By state file: those too, and the ones that have ended and wait for room on the disk. */
  readonly #unsaved = new Map<string, Session>();
  readonly #isStart = startDetector();

  /** It throws for an alias of no command, which would otherwise show only when a meeting starts. */
  constructor(options: RecorderOptions) {
    if (typeof options.settings === "object") commandTable(options.settings);
    this.#options = options;
    this.#now = options.now ?? Date.now;
  }

  /**
   * Takes up the meetings that an earlier recorder left, and marks the gap in each. Call it before `hear`,
   * and hold a channel's effects back until the bot is in it. Where `isJoined` is false, the gap lasts until `rejoined`.
   */
  resume({ isJoined = () => true }: { readonly isJoined?: (place: Place) => boolean } = {}): Effect[] {
    const { stateDir } = this.#options;
    const names = existsSync(stateDir) ? readdirSync(stateDir).filter((name) => name.endsWith(POINTER_EXTENSION)) : [];
    return names.sort().flatMap((name): Effect[] => {
      const file = join(stateDir, name);
      try {
        return this.#unsaved.has(file) ? [] : this.#resume(file, isJoined);
      } catch (error) {
        const text = `I cannot resume the meeting of ${file}: ${describeError(error)}`;
        return [{ type: "problem", place: { channel: "" }, text }];
      }
    });
  }

  /** Takes a line that was said in a channel. Outside a meeting, only `#startmeeting` does anything. */
  hear(place: Place, message: Message): Effect[] {
    const session = this.#running.get(keyOf(place));
    const text = cleanText(message.text);
    if (!session && (message.own || message.action || !this.#isStart(text, () => this.#settings(place)))) return [];
    const clean = { ...message, nick: cleanNick(message.nick), text };
    if (!session) return this.#start(place, clean);
    session.hear(clean);
    return this.#settle(session);
  }

  /**
   * Call it about once a second. It flushes new lines to the disk itself, closes silent meetings,
   * tries failed writes again, and serves `updateRealtime`.
   */
  tick(): Effect[] {
    return [...this.#unsaved.values()].flatMap((session) => {
      session.tick();
      return this.#settle(session);
    });
  }

  /** Whether no meeting is running or waiting to be saved, so that `tick` has nothing to do. */
  get idle(): boolean {
    return this.#unsaved.size === 0;
  }

  /** Someone on a network changed their nick, the bot included. A chair stays a chair. */
  renamed(network: string | undefined, from: string, to: string): Effect[] {
    const note = { type: "renamed", from: cleanNick(from), to: cleanNick(to) } as const;
    return this.#on(network).flatMap((session) => {
      if (!session.fold.state.follows(note.from)) return [];
      session.note(note);
      return this.#settle(session);
    });
  }

  /** The bot is out of a channel. The meeting waits for `rejoined`, or is closed as a silent one is. */
  left(place: Place): void {
    this.#running.get(keyOf(place))?.leave();
  }

  /** The bot is back in a channel after a lost connection or a kick. Marks the gap. */
  rejoined(place: Place): Effect[] {
    return this.#with(place, (session) => session.markGap()) ?? [];
  }

  /** Makes someone a chair, on an administrator's word. Gives nothing if the channel has no meeting. */
  addChair(place: Place, nick: string): Effect[] | undefined {
    return this.#with(place, (session) => session.note({ type: "chair", nick: cleanNick(nick) }));
  }

  /** Writes the minutes so far, as `#save` does. Gives nothing if the channel has no meeting. */
  save(place: Place): Effect[] | undefined {
    return this.#with(place, (session) => session.wantSave());
  }

  /**
   * Ends a meeting on an administrator's word. With `save: false` no minutes are written, and only the log stays.
   * Gives nothing if the channel has no meeting.
   */
  end(place: Place, { save = true }: { readonly save?: boolean } = {}): Effect[] | undefined {
    const session = this.#running.get(keyOf(place));
    if (!session) return undefined;
    session.note({ type: "closed", reason: `an administrator ${save ? "ended" : "discarded"} it` });
    return this.#settle(session, save ? session.settle() : session.abandon());
  }

  /** Whether a meeting is going on in a channel. */
  isRunning(place: Place): boolean {
    return this.#running.has(keyOf(place));
  }

  /** The meetings that are going on, oldest first. */
  meetings(): RunningMeeting[] {
    return [...this.#running.values()].map((session) => session.describe());
  }

  #settings(place: Place): ResolvedOptions {
    const { settings = {} } = this.#options;
    return withDefaults(typeof settings === "function" ? settings(place) : settings);
  }

  #on(network: string | undefined): Session[] {
    const wanted = keyOf({ network, channel: "" });
    return [...this.#running].filter(([key]) => key.startsWith(wanted)).map(([, session]) => session);
  }

  #with(place: Place, act: (session: Session) => void): Effect[] | undefined {
    const session = this.#running.get(keyOf(place));
    if (!session) return undefined;
    act(session);
    return this.#settle(session);
  }

  #settle(session: Session, effects = session.settle()): Effect[] {
    const key = keyOf(session.outbox.place);
    if (session.fold.state.ended && this.#running.get(key) === session) this.#running.delete(key);
    if (session.finished) for (const [file, other] of this.#unsaved) if (other === session) this.#unsaved.delete(file);
    return effects;
  }

  #start(place: Place, message: Message): Effect[] {
    const startedAt = this.#now();
    const { first, header, problems } = opening(place, message, this.#settings(place), startedAt);
    const file = this.#freeStateFile(startedAt);
    const journal = new Journal(file, newPointer(startedAt, message.topic ?? null));
    const session = this.#add(file, { header, first, journal });
    const effects = session.open();
    for (const { setting, message } of problems) session.outbox.fault(`I am ignoring ${setting}: ${message}`);
    return [...effects, ...this.#settle(session)];
  }

  #freeStateFile(startedAt: number): string {
    for (let count = 0; ; count++) {
      const file = join(this.#options.stateDir, `${startedAt}-${String(count).padStart(4, "0")}${POINTER_EXTENSION}`);
      if (!this.#unsaved.has(file) && !existsSync(file)) return file;
    }
  }

  #resume(file: string, isJoined: (place: Place) => boolean): Effect[] {
    const recovered = recover(file, (header) => outputExtensions(this.#settings(placeOf(header))));
    if (!recovered) return [];
    // Only a full disk leaves two in one channel: the end of the earlier one could not be written.
    const earlier = this.#with(placeOf(recovered.header), (session) =>
      session.note({ type: "closed", reason: "a later meeting began" }),
    );
    const session = this.#add(file, recovered);
    const effects = session.catchUp(recovered.lines, recovered.torn, isJoined(session.outbox.place));
    return [...(earlier ?? []), ...this.#settle(session, effects)];
  }

  #add(file: string, parts: Pick<SessionParts, "header" | "first" | "journal">): Session {
    const place = placeOf(parts.header);
    const { openActions, signal } = this.#options;
    const settings = () => this.#settings(place);
    const session = new Session({ ...parts, settings, now: this.#now, openActions, signal });
    this.#running.set(keyOf(place), session);
    this.#unsaved.set(file, session);
    return session;
  }
}

function keyOf({ network = "", channel }: Place): string {
  return `${network}\n${cleanText(channel)}`.toLowerCase();
}
