import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { makeDirectory } from "bot-internal/directory";
import { errorCode } from "bot-internal/errors";
import { LAYOUT } from "../layout.js";

const POLL_MS = 50;
const HEARTBEAT_MS = 2000;
/** A holder that has given no sign for this long is dead, even if another process now has its id. */
const STALE_MS = 60_000;

/** Runs `work` while no other build of the folder does, in any process. */
export async function withLock<Value>(
  root: string,
  signal: AbortSignal | undefined,
  work: () => Promise<Value>,
): Promise<Value> {
  const path = join(root, LAYOUT.state, "lock");
  // A folder that does not exist is a mistake to report, not one to make.
  statSync(root);
  makeDirectory(join(root, LAYOUT.state));
  while (!take(path)) await setTimeout(POLL_MS, undefined, { signal });
  const heartbeat = setInterval(() => touch(path), HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  }
}

function take(path: string): boolean {
  try {
    writeFileSync(path, `${process.pid} ${hostname()}`, { flag: "wx" });
    return true;
  } catch (error) {
    const isHeld = errorCode(error) === "EEXIST";
    // A full disk leaves an empty file.
    if (isHeld ? isAbandoned(path) : errorCode(error) === "ENOSPC") rmSync(path, { force: true });
    if (!isHeld) throw error;
    return false;
  }
}

function isAbandoned(path: string): boolean {
  try {
    if (Date.now() - statSync(path).mtimeMs > STALE_MS) return true;
    const [pid, host] = readFileSync(path, "utf8").split(" ");
    // Signal 0 only asks whether the process is there.
    if (host === hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // Somebody removed the state folder, and the build will find out.
  }
}
