import { setTimeout as sleep } from "node:timers/promises";
import { BookmarkError, quote } from "../errors.js";
import { baseName, withoutSecrets } from "../paths.js";
import type { Medium, Player, PlayerStatus } from "../player.js";
import { formatTime } from "../time.js";

const POLL_MS = 100;
/** How long a seek gets to show before it is sent again. */
const SEEK_RETRY_MS = 1500;
/** How far a player's clock may be from where it should be, in seconds. */
const SEEK_TOLERANCE = 1;
/** A seek to the very end of a file starts the next one, so it stops this many seconds short. */
const END_MARGIN = 2;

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

  /** Call it while nothing is playing: only then is a running clock sure to belong to the new item. */
  async open(medium: Medium, position: number, path: string): Promise<PlayerStatus> {
    await this.#player.open(medium, position);
    return this.#expect(`start ${quote(titleOf(path))}`, (status) =>
      status?.path === path && status.time > 0 ? status : undefined,
    );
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
      const sent = performance.now();
      await this.#player.seek(medium, target).catch((error) => {
        // A player that is still starting refuses to seek.
        if (!(error instanceof BookmarkError && error.code === "refused")) throw error;
      });
      const arrived = await this.#watch(Math.min(SEEK_RETRY_MS, this.#timeout), (status) => {
        if (status?.path !== path) throw unconfirmed(`stay on ${quote(titleOf(path))}`);
        const latest = target + (performance.now() - sent) / 1000 + SEEK_TOLERANCE;
        return status.time >= target - SEEK_TOLERANCE && status.time <= latest ? status : undefined;
      });
      if (arrived) return arrived;
    } while (performance.now() < deadline);
    throw unconfirmed(`go to ${formatTime(seconds)} in ${quote(titleOf(path))}`);
  }

  async #expect<Seen>(action: string, see: (status: PlayerStatus | undefined) => Seen | undefined): Promise<Seen> {
    const seen = await this.#watch(this.#timeout, see);
    if (seen === undefined) throw unconfirmed(`${action} within ${this.#timeout / 1000} s`);
    return seen;
  }

  async #watch<Seen>(ms: number, see: (status: PlayerStatus | undefined) => Seen | undefined) {
    const deadline = performance.now() + ms;
    for (;;) {
      const late = performance.now() >= deadline;
      const seen = see(await this.#player.status());
      if (seen !== undefined || late) return seen;
      await sleep(POLL_MS);
    }
  }
}

function unconfirmed(action: string): BookmarkError {
  return new BookmarkError("unconfirmed", `The player did not ${action}.`);
}
