import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

/** The built command line. */
export const BIN = fileURLToPath(new URL("../../apps/bot/bin/bot.js", import.meta.url));

/** Node's arguments for a process that fails if it takes much memory. */
export const CAPPED = [
  "--max-old-space-size=192",
  `--require=${fileURLToPath(new URL("memory-cap.cjs", import.meta.url))}`,
];

/** The files of a bot that joins #test on a loopback server, with the prefix @ and the user owner/ownerpass. */
export function botFiles(port: number, settings: Record<string, string> = {}): Record<string, string> {
  const all = {
    nick: "bot",
    networks: "test",
    "networks.test.servers": `127.0.0.1:${port}`,
    "networks.test.ssl": "False",
    "networks.test.channels": "#test",
    "reply.whenAddressedBy.chars": "@",
    "protocols.irc.throttleTime": "0",
    "drivers.minReconnectWait": "0.2",
    "abuse.flood.command": "False",
    "abuse.flood.command.invalid": "False",
    ...settings,
  };
  const digest = createHash("sha1").update("00c0ffeeownerpass").digest("hex");
  return {
    "bot.conf": Object.entries(all)
      .map(([name, value]) => `supybot.${name}: ${value}\n`)
      .join(""),
    "conf/users.conf": `user 1\n  name owner\n  hashed True\n  password 00c0ffee|${digest}\n  capability owner\n\n`,
  };
}

/** Runs the command line to its end. */
export function runCli(args: string[], options: { cwd?: string; input?: string; env?: NodeJS.ProcessEnv } = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", input: "", timeout: 50_000, ...options });
}

/** `bot run bot.conf` in a directory. It is killed when this process exits, at the latest. */
export class BotProcess {
  /** All that it has printed. */
  output = "";
  readonly child: ChildProcess;
  /** Its exit code, or null after a signal. */
  readonly exited: Promise<number | null>;

  constructor(directory: string, args: string[] = [], nodeArgs: string[] = []) {
    const child = spawn(process.execPath, [...nodeArgs, BIN, "run", "bot.conf", ...args], {
      cwd: directory,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const kill = () => child.kill("SIGKILL");
    process.on("exit", kill);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        this.output += data;
      });
    }
    this.child = child;
    this.exited = new Promise<number | null>((resolve) => child.on("close", resolve)).finally(() =>
      process.off("exit", kill),
    );
  }

  /** Waits until its log matches. */
  async logs(pattern: RegExp): Promise<void> {
    for (const deadline = Date.now() + 20_000; !pattern.test(this.output); await sleep(20)) {
      if (Date.now() > deadline) throw new Error(`The bot never logged ${pattern}:\n${this.output}`);
    }
  }

  kill(signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}
