// One bot in 500 channels of a real ngIRCd, with 50 meetings at once, twice over.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BotProcess, botFiles } from "../test/support/bot-process.js";
import { findProgram } from "../test/support/installed.js";
import { IrcClient } from "../test/support/irc-client.js";
import { startNgircd } from "../test/support/ngircd.js";
import { directoryWith, turnedOn } from "./bot-rig.js";
import { report } from "./measure.js";

const CHANNELS = Array.from({ length: 500 }, (_, index) => `#c${index}`);
const MEETINGS = CHANNELS.slice(0, 50);
const LINES = 200_000;
const LINES_A_SECOND = 5000;
const SETTLE_MS = 10_000;

const HEAP_PLUGIN = `export default { name: "Heap", help: "", setup(plugin) {
  plugin.command("heap", { help: "" }, (_, chat) => { gc(); chat.reply("heap " + process.memoryUsage().heapUsed); });
} };`;

/** At a steady rate, whatever the bot does, sends a line to every meeting and a command behind them. Times each command. */
async function holdMeetings(ana: IrcClient, wave: number): Promise<number[]> {
  for (const channel of MEETINGS) await ana.ask(`PRIVMSG ${channel} :#startmeeting Wave ${wave}`, /Meeting started/);
  const latencies: Promise<number>[] = [];
  const began = performance.now();
  for (let turn = 0; turn < LINES / MEETINGS.length; turn++) {
    await sleep(Math.max(0, began + (turn * MEETINGS.length * 1000) / LINES_A_SECOND - performance.now()));
    const text = `${turn % 25 === 0 ? "#info " : ""}wave ${wave} line ${turn}: we looked at the build and agreed`;
    const command = `PRIVMSG ${CHANNELS.at(-1 - (turn % 400))} :@echo turn ${turn}`;
    const lines = [...MEETINGS.map((channel) => `PRIVMSG ${channel} :${text}`), command];
    const sent = performance.now();
    latencies.push(
      ana.ask(lines.join("\r\n"), new RegExp(`:turn ${turn}$`), 60_000).then(() => performance.now() - sent),
    );
  }
  const measured = await Promise.all(latencies);
  for (const channel of MEETINGS) await ana.ask(`PRIVMSG ${channel} :#endmeeting`, /Log:/, 60_000);
  return measured;
}

function countLogged(folder: string): number {
  const logs = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".log.txt"));
  const distinctLines = (file: string) =>
    new Set(readFileSync(join(folder, file), "utf8").match(/wave \d line \d+/g)).size;
  return logs.reduce((sum, file) => sum + distinctLines(file), 0);
}

if (findProgram("ngircd")) {
  const server = await startNgircd();
  const settings = { ...turnedOn("MeetBot", "Utilities", "Heap"), "networks.test.channels": CHANNELS.join(" ") };
  const directory = directoryWith({ ...botFiles(server.port, settings), "plugins/Heap.js": HEAP_PLUGIN });
  const ana = await IrcClient.connect(server.port, "ana");
  ana.record = false;
  const bot = new BotProcess(directory, [], ["--expose-gc"]);
  try {
    for (const channel of CHANNELS) await ana.join(channel);
    await sleep(3000);
    const heapMiB = async () => Number((await ana.ask("PRIVMSG bot :heap", /:heap \d+/)).split(" ").at(-1)) / 2 ** 20;
    const heaps = [await heapMiB()];
    const latencies: number[] = [];
    for (const wave of [1, 2]) {
      latencies.push(...(await holdMeetings(ana, wave)));
      // The archive is brought up to date after the meetings end.
      await sleep(SETTLE_MS);
      heaps.push(await heapMiB());
    }
    const logged = countLogged(join(directory, "meetings"));
    const percentile = (share: number) =>
      latencies.toSorted((a, b) => a - b)[Math.floor(latencies.length * share)]?.toFixed(1);
    const [, first = 0, second = 0] = heaps;
    report("Lines in their logs", `${logged}, at ${LINES_A_SECOND} a second`, {
      text: `all ${2 * LINES}`,
      met: logged === 2 * LINES,
    });
    report(
      "Reply latency behind 50 meeting lines, ms",
      `median ${percentile(0.5)}, 99th percentile ${percentile(0.99)}`,
    );
    report("Heap before and after each wave, MiB", heaps.map((heap) => heap.toFixed(1)).join(", "), {
      text: "the second adds under 2",
      met: second - first < 2,
    });
  } finally {
    ana.close();
    await Promise.all([bot.kill(), server.stop()]);
  }
} else console.log("Skipped: ngircd is not installed.");
