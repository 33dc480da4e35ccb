import type { MeetingState } from "../fold/state.js";
import type { ResolvedOptions } from "../options.js";
import { RAW_LOG } from "../writers/writer-map.js";
import { strftime, type WallTime } from "./clock.js";
import { fillIn } from "./file-names.js";
import type { Outbox } from "./outbox.js";
import type { Store } from "./store.js";

/** Words what the bot says and sets of its own accord. */
export class Announcer {
  readonly #state: MeetingState;
  readonly #outbox: Outbox;
  readonly #settings: () => ResolvedOptions;
  readonly #store: Store;
  readonly #clock: (instant: number) => WallTime;
  #changedTopic = false;
  #announcedUrl: string | undefined;

  constructor(
    state: MeetingState,
    outbox: Outbox,
    settings: () => ResolvedOptions,
    store: Store,
    clock: (instant: number) => WallTime,
  ) {
    this.#state = state;
    this.#outbox = outbox;
    this.#settings = settings;
    this.#store = store;
    this.#clock = clock;
  }

  started(): void {
    this.#outbox.say(this.#fill(this.#settings().startMeetingMessage, this.#store.journal.pointer.startedAt));
  }

  /** Says where latecomers can read along, and again if the files move. */
  soFar(files: readonly string[]): void {
    const { updateRealtime, logUrlPrefix } = this.#settings();
    if (!updateRealtime || logUrlPrefix === "" || this.#state.restricted) return;
    const { url, journal } = this.#store;
    if (url === this.#announcedUrl || !files.includes(`${journal.base}.html`)) return;
    this.#announcedUrl = url;
    this.#outbox.say(`Minutes so far: ${url}.html`);
  }

  absent(nicks: readonly string[]): void {
    if (nicks.length > 0) this.#outbox.say(`Warning: Nick not in channel: ${nicks.join(" ")}`);
  }

  /** Links only to the files that exist. */
  ended(instant: number, files: readonly string[]): void {
    const { base } = this.#store.journal;
    const written = new Set([RAW_LOG, ...files.map((file) => file.slice(base.length))]);
    const isSound = (line: string) =>
      [...line.matchAll(/%\(urlBasename\)s((?:\.\w+)+)/g)].every(([, extension = ""]) => written.has(extension));
    const lines = this.#settings().endMeetingMessage.split(/\n|\\n/);
    const sound = lines.filter(isSound);
    if (sound.length < lines.length && !sound.some((line) => line.includes("%(urlBasename)s"))) {
      // The message was written for other writers than these.
      const [, minutes] = written;
      if (minutes) sound.push(`Minutes: %(urlBasename)s${minutes}`);
      sound.push(`Log: %(urlBasename)s${RAW_LOG}`);
    }
    this.#outbox.say(this.#fill(sound.join("\n"), instant));
  }

  /** `longAgo` is for a change that was made before a restart. */
  topicChanged(longAgo: boolean): void {
    const { topic, title, lurking } = this.#state;
    this.#changedTopic ||= !lurking;
    const text = title === "" ? topic : `${topic} (Meeting topic: ${title})`.trim();
    if (!longAgo) this.#outbox.add({ type: "topic", text: text || (this.#store.journal.pointer.topic ?? "") });
  }

  restoreTopic(): void {
    const { topic } = this.#store.journal.pointer;
    if (this.#changedTopic && topic !== null) this.#outbox.add({ type: "topic", text: topic });
  }

  whoMayEnd(): void {
    const { lengthMinutes } = this.#settings();
    const anyone = lengthMinutes > 0 ? `, or anyone once it has run for ${lengthMinutes} minutes` : "";
    const chairs = this.#state.someChairs();
    this.#outbox.rewordNotice(`This meeting can be ended by a chair (${chairs}), a channel operator${anyone}.`);
  }

  remind(): void {
    const { idleMinutes, idleGraceMinutes } = this.#settings();
    this.#outbox.say(
      `${this.#state.someChairs()}: this meeting has been silent for ${idleMinutes} minutes. ` +
        `Unless somebody speaks, I will save and close it in ${idleGraceMinutes} minutes. #endmeeting ends it now.`,
    );
  }

  #fill(message: string, endedAt: number): string {
    const { timeZone } = this.#state.venue;
    const written = (instant: number) => strftime("%c", this.#clock(instant), timeZone, instant);
    // A setting that was typed in chat has no real line breaks.
    return fillIn(message.replaceAll("\\n", "\n"), {
      chair: this.#state.owner,
      starttime: written(this.#store.journal.pointer.startedAt),
      endtime: written(endedAt),
      timeZone,
      MeetBotInfoURL: this.#settings().meetBotInfoUrl,
      urlBasename: this.#store.url,
    });
  }
}
