import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** A loopback port that nothing listens on just now. */
export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** A temporary directory that a server can still read after it has dropped root. */
export function serverDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), "bot-server-"));
  chmodSync(directory, 0o755);
  return directory;
}

/** Whether something listens on this loopback port. */
export async function accepts(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  const accepted = await once(socket, "connect").then(
    () => true,
    () => false,
  );
  socket.destroy();
  return accepted;
}

/** A server's process. It is killed when this process exits, at the latest. */
export class Daemon {
  /** The end of what it has printed. */
  output = "";
  readonly #child: ChildProcess;
  readonly #ended: Promise<unknown>;
  #running = true;

  constructor(
    private readonly command: string,
    args: string[],
    user: { uid?: number; gid?: number } = {},
  ) {
    const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...user });
    const kill = () => child.kill("SIGKILL");
    const record = (data: unknown) => {
      this.output = `${this.output}${data}`.slice(-20_000);
    };
    process.on("exit", kill);
    child.stdout.on("data", record);
    child.stderr.on("data", record);
    child.on("error", record);
    this.#child = child;
    this.#ended = new Promise((resolve) => child.on("close", resolve)).then(() => {
      this.#running = false;
      process.off("exit", kill);
    });
  }

  /** Waits for `isReady`, and fails with the server's output if it dies or takes too long. */
  async until(isReady: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = Date.now() + 30_000;
    while (this.#running && Date.now() < deadline) {
      if (await isReady()) return;
      await sleep(20);
    }
    await this.kill();
    throw new Error(`${this.command} did not start:\n${this.output}`);
  }

  async kill(): Promise<void> {
    this.#child.kill("SIGKILL");
    await this.#ended;
  }
}
