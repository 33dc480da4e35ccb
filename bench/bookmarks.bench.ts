import { execFileSync } from "node:child_process";
import { closeSync, mkdirSync, mkdtempSync, openSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { createLibrary } from "@bot/bookmarks";
import { median, report, time } from "./measure.js";

const [SHOWS, SEASONS, EPISODES] = [400, 10, 25];
const GOAL_MS = 100;
const QUERIES = {
  "one file": ["show 217", "season 7", "episode 13 "],
  "many files": ["the long", "-show 1", "-show 2", "-show 3"],
  "every file": ["episode"],
};

async function timeAsync(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function plant(root: string): void {
  for (let show = 1; show <= SHOWS; show++) {
    for (let season = 1; season <= SEASONS; season++) {
      const directory = join(root, `The Long Show ${show}`, `Season ${season}`);
      mkdirSync(directory, { recursive: true });
      for (let episode = 1; episode <= EPISODES; episode++) {
        closeSync(openSync(join(directory, `Episode ${episode} - A Café at Night.mp3`), "w"));
      }
    }
  }
}

const root = mkdtempSync(join(tmpdir(), "bot-bench-"));
try {
  plant(root);
  const library = createLibrary({ audio: [root] });

  const blockingWalk = time(() => readdirSync(root, { recursive: true }));
  const stalls = monitorEventLoopDelay({ resolution: 1 });
  stalls.enable();
  const rebuild = await timeAsync(library.rebuild);
  stalls.disable();
  const { files } = (await library.summary()).audio;
  report(
    `Rebuild of ${files} files`,
    `${rebuild.toFixed(0)} ms, holding up other work for ${(stalls.max / 1e6).toFixed(0)} ms at most; ` +
      `a recursive readdirSync holds it up for ${blockingWalk.toFixed(0)} ms`,
  );

  const find = time(() => execFileSync("find", [root, "-ipath", "*show 217*season 7*episode 13 *"]));
  for (const [name, terms] of Object.entries(QUERIES)) {
    const times: number[] = [];
    for (let round = 0; round < 9; round++) times.push(await timeAsync(() => library.search(terms)));
    const ms = median(times);
    const hits = (await library.search(terms)).length;
    report(
      `Search for ${name}`,
      `${hits} found in ${ms.toFixed(1)} ms, ${(find / ms).toFixed(1)} times as fast as find`,
      {
        text: `within ${GOAL_MS} ms`,
        met: ms <= GOAL_MS,
      },
    );
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
