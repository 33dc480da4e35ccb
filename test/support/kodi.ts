import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { findProgram, missing } from "./installed.js";

const HOST_SCRIPT = fileURLToPath(new URL("kodi-host.mjs", import.meta.url));
const LOGIN = { username: "kodi", password: "sesame-for-tests" };
const TONE = "-f lavfi -i sine=440:r=8000:d=300";
const RECIPES: Record<string, string> = {
  ".mp3": `${TONE} -c:a libmp3lame -b:a 8k`,
  ".mkv": `-f lavfi -i testsrc=s=64x48:r=5:d=300 ${TONE} -c:v libx264 -preset ultrafast -g 5 -pix_fmt yuv420p -c:a aac -b:a 8k`,
};

// The `kodi` command is a wrapper that restarts the real program, which sits in a folder named for the processor.
function kodiProgram(): string {
  const folders = existsSync("/usr/lib") ? readdirSync("/usr/lib") : [];
  return folders.map((folder) => `/usr/lib/${folder}/kodi/kodi.bin`).find(existsSync) ?? "kodi.bin";
}

/** For `describe.skipIf`. */
export function kodiMissing(): boolean {
  return missing(kodiProgram(), "Xvfb", "pulseaudio", "ffmpeg", "ip", "unshare");
}

export type RealKodi = Awaited<ReturnType<typeof startKodi>>;

/** Starts a real, headless Kodi in a network namespace of its own, reached through a relay on loopback. */
export async function startKodi() {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "bot-kodi-")));
  const namespaces = process.getuid?.() === 0 ? ["--net"] : ["--map-root-user", "--net"];
  const hostArgs = [home, kodiProgram(), findProgram("ip") ?? "ip", LOGIN.username, LOGIN.password];
  const host = spawn("unshare", [...namespaces, process.execPath, HOST_SCRIPT, ...hostArgs], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(host, "exit");
  const relay = createServer((client) => {
    const inside = connect(join(home, "kodi.sock"));
    client.pipe(inside).pipe(client);
    client.on("error", () => inside.destroy());
    inside.on("error", () => client.destroy());
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(relay.address() as AddressInfo).port}`;

  /** Asks Kodi directly, so that a test does not take the word of the client that it is testing. */
  async function call(method: string, params = {}) {
    const response = await fetch(`${url}/jsonrpc`, {
      method: "POST",
      headers: {
        "content-type": "application/json",
        authorization: `Basic ${btoa(`${LOGIN.username}:${LOGIN.password}`)}`,
      },
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
      signal: AbortSignal.timeout(30_000),
    });
    const { result, error } = await response.json();
    if (error) throw new Error(`${method}: ${JSON.stringify(error)}`);
    return result;
  }

  /** What Kodi itself says that it is playing. */
  async function playing() {
    const [active] = await call("Player.GetActivePlayers");
    if (!active) return undefined;
    const { playerid } = active;
    const { time, speed } = await call("Player.GetProperties", { playerid, properties: ["time", "speed"] });
    const { item } = await call("Player.GetItem", { playerid, properties: ["file"] });
    const seconds = time.hours * 3600 + time.minutes * 60 + time.seconds + time.milliseconds / 1000;
    return { file: item.file, seconds, paused: speed === 0 };
  }

  async function stop() {
    relay.close();
    host.stdin.end();
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  const started = await Promise.race([once(host.stdout, "data"), exited.then(() => undefined)]);
  const deadline = Date.now() + 120_000;
  while ((await call("JSONRPC.Ping").catch(() => undefined)) !== "pong") {
    if (!started || Date.now() > deadline) {
      await stop();
      throw new Error("Kodi did not start.");
    }
    await sleep(200);
  }
  const pid = Number(String(started));

  return {
    url,
    ...LOGIN,
    call,
    stop,
    /** Makes Kodi hang: it takes connections and answers none. */
    freeze: () => process.kill(pid, "SIGSTOP"),
    thaw: () => process.kill(pid, "SIGCONT"),

    playing,

    /** Kodi itself reports this file, within two seconds of this time. */
    async expectPlaying(file: string, seconds: number) {
      const now = await playing();
      assert.equal(now?.file, file);
      assert.ok(now && Math.abs(now.seconds - seconds) < 2, `Expected ${seconds} s, but Kodi is at ${now?.seconds} s.`);
    },

    /** Makes five minutes of sound (`.mp3`) or picture (`.mkv`) under each name. */
    addMedia(directory: string, ...names: string[]) {
      for (const name of names) {
        const sample = join(home, `sample${extname(name)}`);
        const recipe = RECIPES[extname(name)]?.split(" ") ?? [];
        if (!existsSync(sample)) execFileSync("ffmpeg", ["-loglevel", "error", ...recipe, sample]);
        mkdirSync(dirname(join(directory, name)), { recursive: true });
        copyFileSync(sample, join(directory, name));
      }
    },
  };
}
