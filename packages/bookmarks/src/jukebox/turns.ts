import { attemptAsync, type Outcome } from "../errors.js";

/** Makes a queue that runs work one piece at a time, so that two requests cannot mix their steps on one player. */
export function createTurns(): <Value>(work: () => Promise<Value>) => Promise<Outcome<Value>> {
  let last: Promise<unknown> = Promise.resolve();
  let lastHang: Outcome<never> | undefined;

  return (work) => {
    const hangBefore = lastHang;
    const turn = last.then(async () => {
      // Work that waited behind a hang fails with it, rather than pile up and surprise everyone when the player wakes.
      if (lastHang && lastHang !== hangBefore) return lastHang;
      const outcome = await attemptAsync(work);
      if (!outcome.ok && outcome.error.code === "timeout") lastHang = outcome;
      return outcome;
    });
    last = turn.catch(() => undefined);
    return turn;
  };
}
