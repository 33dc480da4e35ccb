import { setTimeout as sleep } from "node:timers/promises";
import { BookmarkError, quote } from "../errors.js";
import { baseName, withoutSecrets } from "../paths.js";
import type { Medium, Player, PlayerStatus } from "../player.js";
import { formatTime } from "../time.js";

const POLL_MS = 100;
/** How long the clock may be away from a seek's target before the seek is sent again. */
const SEEK_RETRY_MS = 1500;
/** How long a paused player gets to show where a seek really left it. */
const SETTLE_MS = 500;
/** How far a player's clock may be from where it should be, in seconds. Kodi's lags by its sound buffer. */
const SEEK_TOLERANCE = 2;
/** A seek to the very end of a file starts the next one, so it stops this many seconds short. */
const END_MARGIN = 2;

const secondsSince = (start: number) => (performance.now() - start) / 1000;

/** The name to show for what a player is playing. */
export const titleOf = (path: string) => baseName(withoutSecrets(path));

/** A player says "OK" long before it has acted, and sometimes never acts. These steps end only once it has. */
export class ConfirmedSteps {
  readonly #player: Player;
  readonly #timeout: number;

  constructor(player: Player, timeout: number) {
    this.#player = player;
    this.#timeout = timeout;
  }

  async stop(medium: Medium): Promise<void> {
    await this.#player.stop(medium);
    await this.#expect("stop", (status) => (status ? undefined : true));
  }

  /** Plays an item from `seconds`. Call it while nothing is playing, or the old item could pass for the new. */
  async open(medium: Medium, position: number, path: string, seconds = 0): Promise<PlayerStatus> {
    const sent = performance.now();
    await this.#player.open(medium, position);
    // For a moment Kodi gives the new file with the time at which the last one stopped, so wait for a clock that runs.
    let last = Number.POSITIVE_INFINITY;
    const opened = await this.#expect(`start ${quote(titleOf(path))}`, (status) => {
      if (status?.path !== path) return undefined;
      const runs = status.time > last && status.time - last <= secondsSince(sent) + SEEK_TOLERANCE;
      last = status.time;
      return runs ? status : undefined;
    });
    // A player may have gone to a resume point of its own.
    const isAtStart = opened.time <= secondsSince(sent) + SEEK_TOLERANCE;
    return seconds < 1 && isAtStart ? opened : this.seek(opened, seconds);
  }

  async setPaused(medium: Medium, paused: boolean): Promise<PlayerStatus> {
    await this.#player.setPaused(medium, paused);
    return this.#expect(paused ? "pause" : "play on", (status) => (status?.paused === paused ? status : undefined));
  }

  async seek({ medium, path, duration }: PlayerStatus, seconds: number): Promise<PlayerStatus> {
    if (duration > 0 && seconds > duration + SEEK_TOLERANCE) {
      const message = `${quote(titleOf(path))} is only ${formatTime(duration)} long, so it has no ${formatTime(seconds)}.`;
      throw new BookmarkError("invalid", message);
    }
    const target = Math.floor(Math.max(0, duration > 0 ? Math.min(seconds, duration - END_MARGIN) : seconds));
    const deadline = performance.now() + this.#timeout;
    do {
      await this.#player.seek(medium, target).catch((error) => {
        // A player that is still starting refuses to seek.
        if (!(error instanceof BookmarkError && error.code === "refused")) throw error;
      });
      const arrived = await this.#arrival(path, target, deadline);
      if (arrived) return arrived;
    } while (performance.now() < deadline);
    throw unconfirmed(`go to ${formatTime(seconds)} in ${quote(titleOf(path))}`);
  }

  /**
   * Kodi first repeats the time that it was asked for, even for a seek that it then loses. So a seek has arrived only
   * when the clock is seen to run past the target, or, in a pause, to stay near it.
   */
  async #arrival(path: string, target: number, deadline: number): Promise<PlayerStatus | undefined> {
    const sent = performance.now();
    let lastNear = { at: sent, time: Number.POSITIVE_INFINITY };
    do {
      await sleep(POLL_MS);
      const status = await this.#player.status();
      if (status?.path !== path) throw unconfirmed(`stay on ${quote(titleOf(path))}`);
      const { time, paused } = status;
      const at = performance.now();
      if (time >= target - SEEK_TOLERANCE && time <= target + secondsSince(sent) + SEEK_TOLERANCE) {
        if (paused ? at - sent >= SETTLE_MS : time > Math.max(target, lastNear.time)) return status;
        lastNear = { at, time };
      }
    } while (performance.now() < Math.min(deadline, lastNear.at + SEEK_RETRY_MS));
    return undefined;
  }

  async #expect<Seen>(action: string, see: (status: PlayerStatus | undefined) => Seen | undefined): Promise<Seen> {
    const deadline = performance.now() + this.#timeout;
    for (;;) {
      const isLastLook = performance.now() >= deadline;
      const seen = see(await this.#player.status());
      if (seen !== undefined) return seen;
      if (isLastLook) throw unconfirmed(`${action} within ${this.#timeout / 1000} s`);
      await sleep(POLL_MS);
    }
  }
}

function unconfirmed(action: string): BookmarkError {
  return new BookmarkError("unconfirmed", `The player did not ${action}.`);
}
