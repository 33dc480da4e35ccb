import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { BIN } from "../../../../test/support/bot-process.js";

/** Runs the built command. Without `input`, its standard input stays open and silent, so a read of it would hang. */
export async function cli(cwd: string, args: string[], options: { input?: string; env?: NodeJS.ProcessEnv } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...options.env } });
  if (options.input !== undefined) child.stdin.on("error", () => {}).end(options.input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  child.stdin.destroy();
  return { status, stdout, stderr };
}
