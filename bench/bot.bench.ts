// The bot beside Limnoria, in turn, through a real ngIRCd: start-up, idle memory, and commands a second.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { BIN, botFiles } from "../test/support/bot-process.js";
import { findProgram } from "../test/support/installed.js";
import { IrcClient } from "../test/support/irc-client.js";
import { startNgircd } from "../test/support/ngircd.js";
import { directoryWith, residentMiB, turnedOn } from "./bot-rig.js";
import { median, report } from "./measure.js";

const ROUNDS = 5;
const UNANSWERED = 200;
const PLUGINS = turnedOn("Owner", "Admin", "Channel", "Config", "Misc", "User", "Utilities", "Network", "Alias");

interface Figures {
  readonly startMs: number;
  readonly idleMiB: number;
  readonly rate: number;
}

async function end(child: ChildProcess): Promise<void> {
  if (child.kill("SIGKILL")) await once(child, "exit");
}

async function measure(program: string, args: string[], commands: number): Promise<Figures> {
  const server = await startNgircd();
  const ana = await IrcClient.connect(server.port, "ana");
  await ana.join("#test");
  ana.record = false;
  const cwd = directoryWith(botFiles(server.port, PLUGINS));
  const launched = performance.now();
  const bot = spawn(program, [...args, "bot.conf"], { cwd, stdio: "ignore" });
  try {
    await ana.until(/^:bot!\S+ JOIN/);
    const startMs = performance.now() - launched;
    await sleep(1000);
    const idleMiB = residentMiB(bot.pid);

    let sent = 0;
    const send = () => sent < commands && ana.say("#test", `@echo reply ${++sent}`);
    ana.listeners.add((line) => line.includes(":reply ") && send());
    const last = ana.until(new RegExp(`:reply ${commands}$`), 60_000);
    const began = performance.now();
    for (let count = 0; count < UNANSWERED; count++) send();
    await last;
    return { startMs, idleMiB, rate: commands / ((performance.now() - began) / 1000) };
  } finally {
    ana.close();
    await Promise.all([end(bot), server.stop()]);
  }
}

async function bareNodeMiB(): Promise<number> {
  const node = spawn(process.execPath, ["-e", "setTimeout(() => {}, 9999)"]);
  await sleep(1000);
  const resident = residentMiB(node.pid);
  await end(node);
  return resident;
}

if (findProgram("ngircd")) {
  const limnoria = findProgram("supybot");
  const runs = { ours: [] as Figures[], theirs: [] as Figures[] };
  for (let round = 0; round < ROUNDS; round++) {
    runs.ours.push(await measure(process.execPath, [BIN, "run"], 30_000));
    if (limnoria) runs.theirs.push(await measure(limnoria, ["--allow-root"], 2000));
  }
  const compare = (subject: string, key: keyof Figures, goal: string, meets: (ratio: number) => boolean) => {
    const [ours, theirs] = [median(runs.ours.map((run) => run[key])), median(runs.theirs.map((run) => run[key]))];
    if (!limnoria) return report(subject, `${ours.toFixed(0)}; Limnoria is not installed`);
    const ratio = ours / theirs;
    return report(subject, `${ours.toFixed(0)}, Limnoria ${theirs.toFixed(0)}, ratio ${ratio.toFixed(2)}`, {
      text: goal,
      met: meets(ratio),
    });
  };
  compare("Commands a second", "rate", "10 or more", (ratio) => ratio >= 10);
  compare("Start to joined, ms", "startMs", "1 or less", (ratio) => ratio <= 1);
  const [idle, bare] = [median(runs.ours.map((run) => run.idleMiB)), await bareNodeMiB()];
  const beside = limnoria ? `, Limnoria ${median(runs.theirs.map((run) => run.idleMiB)).toFixed(0)}` : "";
  report("Idle memory, MiB", `${idle.toFixed(0)}, bare Node ${bare.toFixed(0)}${beside}`, {
    text: "within 30 of bare Node",
    met: idle <= bare + 30,
  });
} else console.log("Skipped: ngircd is not installed.");
