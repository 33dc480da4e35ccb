// Installs and builds with the pinned pnpm, then runs a script if one is named, so that
// `npm start` and `npm test` need nothing but Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const [script, ...args] = process.argv.slice(2);

// `prepare` is there for `npm install git+…`. Under pnpm, or under this script, it would loop.
const preparing = script === "--prepare";
if (preparing && (process.env.BOT_BOOTSTRAP || !process.env.npm_config_user_agent?.startsWith("npm/"))) process.exit(0);

const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));

/**
 * @param {string[]} words
 * @param {{ quiet: boolean }} options A quiet step shows its output only when it fails.
 */
function pnpm(words, { quiet }) {
  const { status, stdout, stderr } = spawnSync("npx", ["--yes", packageManager, ...words], {
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    env: { ...process.env, BOT_BOOTSTRAP: "1", TURBO_TELEMETRY_DISABLED: "1" },
    shell: process.platform === "win32",
    maxBuffer: 1 << 26,
  });
  if (status === 0) return;
  if (quiet) process.stderr.write(`${stdout ?? ""}${stderr ?? ""}`);
  process.exit(status ?? 1);
}

console.error("Installing and building (a minute or two the first time)...");
pnpm(["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"], { quiet: true });
pnpm(["run", "build"], { quiet: true });
if (script && !preparing) pnpm(["run", script, ...args], { quiet: false });
