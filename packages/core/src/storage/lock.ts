import { linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { makeDirectory } from "bot-internal/directory";
import { errorCode } from "bot-internal/errors";
import { fail, ok, type Result } from "bot-internal/result";

const PATIENCE_MS = 3000;
const RETRY_MS = 10;

/** Takes a lock file and gives its release, or else the id of the process that holds it. A dead holder's is taken over. */
export function tryLock(path: string): Result<() => void, number> {
  makeDirectory(dirname(path));
  // Linking a finished file means that nobody ever sees a lock without its holder's name.
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, identify(process.pid) ?? "");
    for (;;) {
      if (link(draft, path)) return ok(() => release(path));
      const holder = readIfThere(path);
      if (holder === undefined) continue;
      const pid = Number.parseInt(holder, 10);
      if (pid > 0 && identify(pid) === holder) return fail(pid);
      if (readIfThere(path) === holder) rmSync(path, { force: true });
    }
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Runs short, synchronous work while no other process does the same for `file`. */
export function withLock<Value>(file: string, work: () => Value): Value {
  for (let waited = 0; ; waited += RETRY_MS) {
    const lock = tryLock(`${file}.lock`);
    if (lock.ok) {
      try {
        return work();
      } finally {
        lock.value();
      }
    }
    if (waited >= PATIENCE_MS) throw new Error(`process ${lock.error} keeps it locked`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
}

function release(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // A lock that cannot be removed goes stale when this process ends.
  }
}

function link(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  }
}

function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ESRCH") return undefined;
    throw error;
  }
}

/** Names a living process. Ids are reused after a reboot or in a container, so Linux's start time is added. */
function identify(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== "EPERM") return undefined;
  }
  const status = process.platform === "linux" ? readIfThere(`/proc/${pid}/stat`) : undefined;
  const fields = status?.slice(status.lastIndexOf(")") + 2).split(" ") ?? [];
  const isZombie = fields[0] === "Z";
  return isZombie ? undefined : `${pid} ${fields[19] ?? ""}\n`;
}
