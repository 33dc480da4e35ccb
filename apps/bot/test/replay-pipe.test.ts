import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN } from "../../../test/support/bot-process.js";
import { scratch } from "../../../test/support/scratch.js";

const LOG = "18:00:00 <ana> #startmeeting\n18:00:09 <ana> #endmeeting\n";

test("every log is replayed although nobody reads the report", async () => {
  const cwd = scratch({ "a.log": LOG, "b.log": LOG });
  const child = spawn(process.execPath, [BIN, "replay", "a.log", "b.log"], { cwd });
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(existsSync(join(cwd, "b.html"))).toBe(true);
});
