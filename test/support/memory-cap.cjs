// Node can cap only its heap. This fails a process that took too much in all, as it would by reading a huge file whole.
const { readFileSync } = require("node:fs");

const MOST_MIB = 400;

function peakKiB() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  // On Linux, maxRSS starts at the parent's.
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

process.on("exit", () => {
  const peak = Math.round(peakKiB() / 1024);
  if (peak <= MOST_MIB) return;
  console.error(`It took ${peak} MiB, and may take ${MOST_MIB}.`);
  process.exitCode = 99;
});
