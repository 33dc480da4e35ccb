/** The middle value, which one disturbed round cannot move. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** How long `work` takes, in milliseconds. */
export function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time of each piece of work. They take turns, so that a busy machine slows them alike. */
export function race<Name extends string>(contenders: Record<Name, () => unknown>, rounds = 7): Record<Name, number> {
  const runs = Object.entries<() => unknown>(contenders).map(([name, work]) => ({ name, work, times: [] as number[] }));
  for (let round = 0; round < rounds; round++) for (const run of runs) run.times.push(time(run.work));
  return Object.fromEntries(runs.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

/** Prints one figure, and whether it meets its goal if it has one. */
export function report(subject: string, figure: string, goal?: { text: string; met: boolean }): void {
  console.log(`${subject}: ${figure}${goal ? ` (goal: ${goal.text}; ${goal.met ? "met" : "MISSED"})` : ""}`);
}
