// Turns a log into minutes with no bot: prints who is to do what, and writes the pages into a folder.
// Usage: tsx examples/replay-log.ts [LOG] [FOLDER]
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { logBaseName, replayFile, saveMeeting } from "@bot/meeting";

const example = fileURLToPath(new URL("example.2026-03-12-16.00.log.txt", import.meta.url));
const [log = example, folder = mkdtempSync(join(tmpdir(), "minutes-"))] = process.argv.slice(2);

const result = replayFile(log);
if (!result.ok) {
  console.error(`${log}: ${result.error.message}`);
  process.exit(1);
}

const [meeting] = result.value;
for (const item of meeting.minutes.items) {
  if (item.type === "action") console.log(`[${item.id}] ${item.assignees.join(", ") || "nobody"}: ${item.text}`);
}

const { files, failures } = saveMeeting(meeting, join(folder, logBaseName(log)), {
  writerMap: "HTML HTMLlog Markdown",
});
for (const file of files) console.log(`Wrote ${file}`);
for (const { message } of failures) console.error(message);
process.exitCode = failures.length > 0 ? 1 : 0;
