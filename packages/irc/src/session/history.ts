import type { Clock } from "@bot/core";
import { type Line, serverTime } from "../line.js";
import type { Features } from "../state/features.js";

const MAX_OPEN_BATCHES = 1000;
/** A bouncer plays its buffer straight after a join. Later, an old stamp is more likely a clock that is wrong. */
const PLAYBACK_WINDOW = 30_000;
/** How far the clocks of one network's servers may differ. */
const CLOCK_SLACK = 2000;

/** Tells played-back lines from live ones. */
export class History {
  // The live batches are listed rather than the others, so that whatever is not understood triggers nothing.
  readonly #liveBatches = new Set<string>();
  /** When the bot arrived in each channel, and under its nick on the network, by both clocks. */
  readonly #arrivals = new Map<string, { server: number; local: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly features: Features,
  ) {}

  /** Notes a BATCH line that is not itself played back. */
  batch({ params: [reference = "", type = ""] }: Line): void {
    const name = reference.slice(1);
    const opensLive = reference.startsWith("+") && !/history|playback/i.test(type);
    if (opensLive && this.#liveBatches.size < MAX_OPEN_BATCHES) this.#liveBatches.add(name);
    else this.#liveBatches.delete(name);
  }

  /** Notes the line by which the bot arrived: the welcome, or its own JOIN. */
  arrived(place: string, line: Line): void {
    const local = this.clock.now();
    for (const [key, arrival] of this.#arrivals) {
      if (local - arrival.local <= PLAYBACK_WINDOW) break;
      this.#arrivals.delete(key);
    }
    const server = serverTime(line);
    const key = this.features.fold(place);
    this.#arrivals.delete(key);
    if (server !== undefined) this.#arrivals.set(key, { server, local });
  }

  isPlayback(line: Line): boolean {
    if (line.tags.batch !== undefined) return !this.#liveBatches.has(line.tags.batch);
    if (line.tags.time === undefined || (line.command !== "PRIVMSG" && line.command !== "NOTICE")) return false;
    const arrival = this.#arrivals.get(this.features.fold(line.params[0] ?? ""));
    if (!arrival || this.clock.now() - arrival.local > PLAYBACK_WINDOW) return false;
    return (serverTime(line) ?? arrival.server) < arrival.server - CLOCK_SLACK;
  }
}
