import { join } from "node:path";
import type { Cancel } from "@bot/core";
import { type Effect, type Place, Recorder, type RunningMeeting } from "@bot/meeting";
import { describePlace, joinedNetwork, keyOf, type MeetBot } from "./plugin.js";
import type { Publisher } from "./publishing/publisher.js";
import { Speaker } from "./speaker.js";

const TICK_MS = 1000;

/** The running meetings: a recorder, and all that it asks of the bot. */
export class Meetings {
  readonly recorder: Recorder;
  readonly speaker: Speaker;
  readonly #uploads = new Set<Promise<unknown>>();
  #stopTicking: Cancel | undefined;

  /** `signal` stops the uploads. */
  constructor(
    private readonly plugin: MeetBot,
    private readonly publisher: Publisher,
    signal: AbortSignal,
  ) {
    this.speaker = new Speaker(plugin);
    this.recorder = new Recorder({
      stateDir: join(plugin.dataDirectory, "running"),
      settings: (place) => publisher.optionsAt(place),
      now: () => plugin.clock.now(),
      openActions: (series) => publisher.openActions(series),
      signal,
    });
  }

  resume(): void {
    this.perform(this.recorder.resume({ isJoined: (place) => joinedNetwork(this.plugin, place) !== undefined }));
    for (const { place } of this.recorder.meetings()) this.publisher.prepare(place);
  }

  find(place: Place): RunningMeeting | undefined {
    return this.recorder.meetings().find((running) => keyOf(running.place) === keyOf(place));
  }

  end(place: Place, save: boolean): void {
    this.perform(this.recorder.end(place, { save }));
    if (!save) this.publisher.dropped(place);
  }

  perform(effects: readonly Effect[] = []): void {
    for (const effect of effects) {
      if (effect.type === "problem") this.#logProblem(effect.place, effect.text);
      else if (effect.type === "saved") this.publisher.saved(effect);
      else if (effect.type === "later") this.#follow(effect.effects);
      else this.speaker.perform(effect);
    }
    if (this.recorder.idle) {
      this.#stopTicking?.();
      this.#stopTicking = undefined;
    } else {
      this.#stopTicking ??= this.plugin.every(TICK_MS, () => this.perform(this.recorder.tick()));
    }
  }

  /** Resolves once the uploads that are under way have been reported. */
  uploaded(): Promise<unknown> {
    return Promise.all(this.#uploads);
  }

  #follow(later: Promise<Effect[]>): void {
    const upload = later
      .then((effects) => this.perform(effects))
      .catch((error: unknown) => this.plugin.log.error("An upload could not be reported.", error))
      .finally(() => this.#uploads.delete(upload));
    this.#uploads.add(upload);
  }

  #logProblem(place: Place, text: string): void {
    this.plugin.log.error(place.channel === "" ? text : `${describePlace(place)}: ${text}`);
  }
}
