import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";

const BIN = fileURLToPath(new URL("../bin/bot.js", import.meta.url));
const LOG = "18:00:00 <ana> #startmeeting\n18:00:09 <ana> #endmeeting\n";

test("every log is replayed although nobody reads the report", async () => {
  const cwd = scratch({ "a.log": LOG, "b.log": LOG });
  const child = spawn(process.execPath, [BIN, "replay", "a.log", "b.log"], { cwd });
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(existsSync(join(cwd, "b.html"))).toBe(true);
});
