import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const root = mkdtempSync(join(tmpdir(), "bot-bench-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));

/** A directory that holds `files` until this process exits. */
export function directoryWith(files: Record<string, string>): string {
  const directory = mkdtempSync(join(root, "bot-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
  return directory;
}

export function turnedOn(...plugins: string[]): Record<string, string> {
  return Object.fromEntries(plugins.map((name) => [`plugins.${name}`, "True"]));
}

/** The resident memory of a process on Linux, in MiB. */
export function residentMiB(pid: number | undefined): number {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}
