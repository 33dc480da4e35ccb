import { beforeEach, expect, test, vi } from "vitest";
import { replayFile } from "../src/index.js";
import { channel } from "./helpers.js";

// The real file system, except that it can fill up, or refuse everything from some step on as a dead process would.
const disk = vi.hoisted(() => ({ full: false, stepsLeft: Number.POSITIVE_INFINITY, written: 0, flushed: [] }));
vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  const step =
    (act) =>
    (...args) => {
      if (disk.stepsLeft-- <= 0) throw Object.assign(new Error("killed"), { code: "EIO" });
      return act(...args);
    };
  const writeFileSync = (file, data) => {
    if (disk.full) {
      fs.writeFileSync(file, data.slice(0, data.length >> 1));
      throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC" });
    }
    disk.written += data.length;
    fs.writeFileSync(file, data);
  };
  return { ...fs, writeFileSync: step(writeFileSync), renameSync: step(fs.renameSync), rmSync: step(fs.rmSync) };
});
vi.mock("node:fs/promises", async (original) => {
  const fs = await original<typeof import("node:fs/promises")>();
  const open = async (path, flags) => {
    const file = await fs.open(path, flags);
    const datasync = file.datasync.bind(file);
    file.datasync = async () => {
      const text = await fs.readFile(path, "utf8");
      await datasync();
      disk.flushed.push(text);
    };
    return file;
  };
  return { ...fs, open };
});
beforeEach(() => {
  disk.full = false;
});

test("a full disk is told once, and the log catches up with no torn line", () => {
  const room = channel();
  room.say("ana", "#startmeeting");
  disk.full = true;
  expect(room.say("ana", "#info one")).toEqual([
    expect.stringMatching(/^problem/),
    expect.stringMatching(/^say: .*the disk is full/),
  ]);
  expect([...room.say("ana", "#info two"), ...room.wait(1)]).toEqual([]);
  disk.full = false;
  expect(room.wait(1)).toEqual([expect.stringContaining("no line was lost")]);
  expect(room.read(".log.txt").split("\n").slice(2)).toEqual([
    "18:00:00 <ana> #info one",
    "18:00:00 <ana> #info two",
    "",
  ]);
});

test("whole meetings on a full disk are saved and announced once there is room", () => {
  const room = channel();
  disk.full = true;
  const said = ["#startmeeting A", "#info a", "#endmeeting", "#startmeeting B", "#endmeeting"].flatMap((text) =>
    room.say("ana", text),
  );
  expect(said.join()).not.toContain("Minutes:");
  disk.full = false;
  expect(room.wait(1).filter((line) => line.includes("Minutes:"))).toHaveLength(2);
  expect(room.files()).toHaveLength(10);
  expect(JSON.parse(room.read("00.json"))).toMatchObject({ title: "A", items: [{ text: "a" }] });
  expect(room.wait(1)).toEqual([]);
});

test("a save that fails halfway leaves the earlier minutes, and is made up for", () => {
  const room = channel();
  for (const text of ["#startmeeting", "#save", "#info later"]) room.say("ana", text);
  disk.full = true;
  expect(room.recorder.save(room.place)).toMatchObject([{ type: "problem" }, { type: "say" }]);
  expect([room.minutes().items, room.files().length]).toEqual([[], 5]);
  disk.full = false;
  expect(room.wait(1)).toEqual(["saved"]);
  expect(room.minutes().items).toHaveLength(1);
});

test("a wrong logFileDir can be mended during the meeting", () => {
  const room = channel();
  const right = room.logs;
  room.logs = `${right}/.keep/inside-a-file`;
  expect(room.say("ana", "#startmeeting").join()).toContain("not a directory");
  room.logs = right;
  expect(room.say("ana", "#endmeeting")).toContain("saved");
});

test("a line costs its own length, however long the meeting is", () => {
  const room = channel();
  room.say("ana", "#startmeeting");
  for (let count = 0; count < 500; count++) room.say("bo", "#info x");
  disk.written = 0;
  room.say("bo", "#info x");
  expect(disk.written).toBe("18:00:00 <bo> #info x\n".length);
});

test("a tick has the disk itself take the new lines, also of a log that moves meanwhile", async () => {
  const room = channel({ filenamePattern: "%(meetingname)s" });
  const flushes = (text) =>
    vi.waitFor(() => {
      room.wait(0);
      expect(disk.flushed.join()).toContain(text);
    }, 20_000);
  for (const text of ["#startmeeting", "#info before the move"]) room.say("ana", text);
  await flushes("before the move");
  room.say("ana", "#info during the move");
  room.wait(0);
  room.say("ana", "#meetingname wg");
  await flushes("#meetingname wg");
});

test("a crash at any step of a move or of the end loses nothing and leaves nothing stale", () => {
  for (let steps = 0, crashed = true; crashed; steps++) {
    const room = channel({ filenamePattern: "%(meetingname)s" });
    for (const text of ["#startmeeting", "#info kept", "#save"]) room.say("ana", text);
    disk.stepsLeft = steps;
    for (const text of ["#meetingname wg", "#endmeeting"]) room.say("ana", text);
    crashed = disk.stepsLeft < 0;
    disk.stepsLeft = Number.POSITIVE_INFINITY;
    room.restart();
    for (const text of ["#meetingname wg", "#endmeeting"]) room.say("ana", text);
    // A killed write may leave its hidden temporary file.
    const files = room.files().filter((file) => !file.startsWith("."));
    expect(files, `step ${steps}`).toEqual(["wg.html", "wg.json", "wg.log.html", "wg.log.txt", "wg.txt"]);
    expect(replayFile(room.path(".log.txt")).value[0].minutes).toEqual(room.minutes());
    expect(room.minutes()).toMatchObject({ ended: true, items: [{ text: "kept" }] });
  }
});
