// Runs every benchmark in turn, or those whose name holds one of the arguments.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const wanted = process.argv.slice(2);
const files = readdirSync(new URL(".", import.meta.url)).filter(
  (file) => file.endsWith(".bench.ts") && (wanted.length === 0 || wanted.some((word) => file.includes(word))),
);
if (files.length === 0) throw new Error(`No benchmark has ${wanted.join(" or ")} in its name.`);

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const file of files) {
  console.log(`\n${file}`);
  const script = fileURLToPath(new URL(file, import.meta.url));
  const { status } = spawnSync(process.execPath, [...process.execArgv, "--expose-gc", script], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
