// `bot replay` as a whole process beside a script that only escapes the same log into one page,
// and the cost of a live line early and late in a long meeting.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Recorder } from "@bot/meeting";
import { median, race, report, time } from "./measure.js";

const BIN = fileURLToPath(new URL("../apps/bot/bin/bot.js", import.meta.url));
const NICKS = 2000;
const ONE_PAGE = `
const [, file] = process.argv;
const escape = (text) => text.replace(/[&<>]/g, (char) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[char]);
const row = (line, index) => \`<a id="l-\${index + 1}"></a><span class="tm">\${line.slice(0, 8)}</span><span>\${escape(line.slice(8))}</span>\`;
fs.writeFileSync(file + ".page", fs.readFileSync(file, "utf8").split("\\n").map(row).join("\\n"));`;

const folder = mkdtempSync(join(tmpdir(), "bot-bench-"));

function messageAt(index: number): { nick: string; text: string } {
  const remark = `run ${index} passes on x86 & arm, and its size is < 2 MB as we hoped`;
  const nick = `member${(index * 17) % NICKS}`;
  if (index % 200 === 0) return { nick: "chair", text: `#topic part ${index}` };
  if (index % 25 === 5) return { nick, text: `#action member${(index * 3) % NICKS} confirms that ${remark}` };
  return { nick, text: index % 25 === 15 ? `#info ${remark}` : remark };
}

function replayOf(lines: number) {
  const log = join(folder, `${lines}.log.txt`);
  const body = Array.from({ length: lines - 2 }, (_, index) => {
    const { nick, text } = messageAt(index);
    return `${new Date((index / lines) * 8e7).toISOString().slice(11, 19)} <${nick}> ${text}`;
  });
  writeFileSync(log, ["00:00:00 <chair> #startmeeting", ...body, "23:00:00 <chair> #endmeeting"].join("\n"));
  return { log, run: node(BIN, "replay", log) };
}

function node(...args: string[]) {
  return () => execFileSync(process.execPath, args, { stdio: "ignore" });
}

function compare(subject: string, ours: number, baseline: number, name: string, most: number): void {
  const figure = `${ours.toFixed(0)} ms, ${(ours / baseline).toFixed(2)}x ${name} (${baseline.toFixed(0)} ms)`;
  report(subject, figure, { text: `at most ${most}x`, met: ours <= most * baseline });
}

try {
  const [usual, tenth, large] = [replayOf(200), replayOf(10_000), replayOf(100_000)];
  const ms = race({
    large: large.run,
    onePage: node("-e", ONE_PAGE, large.log),
    tenth: tenth.run,
    usual: usual.run,
    bare: node("-e", "0"),
  });
  compare("Replay of 100,000 lines, four outputs", ms.large, ms.onePage, "a plain script's one", 1);
  compare("Replay of 100,000 lines, growth", ms.large, ms.tenth, "10,000 lines", 10);
  compare("Replay of 200 lines", ms.usual, ms.bare, "Node's start-up", 2);

  const recorder = new Recorder({ stateDir: join(folder, "state"), settings: { logFileDir: folder } });
  const place = { channel: "#bench" };
  recorder.hear(place, { nick: "chair", text: "#startmeeting" });
  const batches = Array.from({ length: 100 }, (_, batch) =>
    time(() => {
      for (let index = 0; index < 1000; index++) recorder.hear(place, messageAt(batch * 1000 + index));
    }),
  );
  compare("1,000 live lines after 90,000", median(batches.slice(90)), median(batches.slice(5, 15)), "after 5,000", 1.5);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
