import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Recorder } from "@bot/meeting";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { Archive, type Todo } from "../src/index.js";
import { actionIds, build, contents, log, minutesOf, must, put, read, search } from "./support/meetings.js";

const MONDAY = "dev.2026-01-05.log.txt";
const monday = log("Monday", "<Bo[m]> hi", "#action Bo[m] ships", "#action Bo[m] and ana test");
const [SHIPS = ""] = actionIds(MONDAY, monday);
const texts = (actions: Todo[]) => actions.map(({ text }) => text);

/** A recorder that is wired to an archive as a bot would do it. Each call of `say` is a day later. */
function liveBot(folder: string) {
  const archive = new Archive(folder);
  let now = Date.UTC(2026, 1, 1);
  const recorder = new Recorder({
    stateDir: scratch(),
    settings: { logFileDir: folder },
    now: () => now,
    openActions: (series) => archive.openActions(series),
  });
  const say = (lines: string[], network = "one") => {
    now += 86_400_000;
    const effects = lines.flatMap((text) => recorder.hear({ channel: "#dev", network }, { nick: "ana", text }));
    for (const effect of effects) if (effect.type === "saved") archive.include(effect.base);
    return effects.flatMap((effect) => ("text" in effect ? effect.text : [])).join("\n");
  };
  return { archive, say };
}

describe("open actions", () => {
  test("are known with no site, in any letter case, and asking writes nothing", () => {
    const folder = scratch({ [MONDAY]: monday });
    const archive = new Archive(folder);
    expect(archive.todo("BO{M}")[0]).toEqual({
      id: SHIPS,
      text: "Bo[m] ships",
      assignees: ["Bo[m]"],
      network: null,
      channel: "#dev",
      name: null,
      date: "2026-01-05",
      link: "dev.2026-01-05.log.html#l-3",
    });
    expect(texts(archive.todo("ana"))).toEqual(["Bo[m] and ana test"]);
    expect(archive.openActions({ channel: "#DEV", network: "any" })).toHaveLength(2);
    expect(archive.openActions({ channel: "#dev", name: "other" })).toEqual([]);
    expect(readdirSync(folder)).toEqual([MONDAY]);
  });

  test.each([
    ["a later meeting of the series", "dev.2026-01-12", [], 1],
    ["an earlier meeting", "dev.2026-01-01", [], 2],
    ["another channel", "ops.2026-01-12", [], 2],
    ["another meeting name", "dev.2026-01-12", ["#meetingname other"], 2],
    ["a line that was undone", "dev.2026-01-12", ["#undo"], 2],
  ])("after a #done in %s", (_, name, more, open) => {
    const folder = scratch({ [MONDAY]: monday, [`${name}.log.txt`]: log("Later", `#done ${SHIPS}`, ...more) });
    expect(new Archive(folder).todo("Bo[m]")).toHaveLength(open);
  });

  test("count once where a meeting is filed twice", () => {
    expect(new Archive(scratch({ [MONDAY]: monday, [`teams/${MONDAY}`]: monday })).todo("ana")).toHaveLength(1);
  });

  test("with the same id are closed one at a time, the newest first", () => {
    const meeting = (date: string, item: object) =>
      JSON.stringify({ ...minutesOf(`dev.${date}`, log("T")), items: [{ nick: "ana", time: "", line: 2, ...item }] });
    const action = { type: "action", id: SHIPS, assignees: ["ana"] };
    const folder = scratch({
      "a.json": meeting("2026-01-01", { ...action, text: "old" }),
      "b.json": meeting("2026-01-02", { ...action, text: "new" }),
      "c.json": meeting("2026-01-03", { type: "done", text: "new", closes: SHIPS }),
    });
    expect(texts(new Archive(folder).todo("ana"))).toEqual(["old"]);
  });

  test("follow the folder: a removal at once, and a new file after a refresh", async () => {
    const folder = join(scratch(), "later");
    const archive = new Archive(folder);
    must(await archive.refresh());
    expect(archive.todo("ana")).toEqual([]);
    put(folder, MONDAY, monday);
    expect(archive.todo("ana")).toHaveLength(1);
    put(folder, "dev.2026-01-12.log.txt", log("Next", "#action ana rests"));
    must(await archive.refresh());
    rmSync(join(folder, MONDAY));
    expect(texts(archive.todo("ana"))).toEqual(["ana rests"]);
  });

  test("are read from a state file once the folder is large", async () => {
    const logs = Array.from({ length: 100 }, (_, at) => [`c${at}.log.txt`, log("T", "#count", "#action ana works")]);
    const folder = scratch(Object.fromEntries(logs));
    let replays = 0;
    const options = { meeting: { commands: { count: { run: () => void replays++ } } } };
    must(await new Archive(folder, options).refresh());
    expect(new Archive(folder, options).todo("ana")).toHaveLength(100);
    expect(replays).toBe(100);
    expect(existsSync(join(folder, "index.html"))).toBe(false);
  });

  test("come from nowhere outside the folder", () => {
    const archive = new Archive(scratch());
    archive.include(join(scratch({ [MONDAY]: monday }), "dev.2026-01-05"));
    expect(archive.todo("ana")).toEqual([]);
  });
});

describe("with a recorder", () => {
  test("#review lists earlier actions, #done closes one, and the logs alone give the same answer", async () => {
    const folder = scratch({ [MONDAY]: monday });
    const { archive, say } = liveBot(folder);
    say(["#startmeeting", "#action ana writes", "#endmeeting"]);
    expect(say(["#startmeeting", "#action ana is new", "#save", "#review"])).toMatch(
      /Open action items \(3\):\n\[\w{5}\] ana writes \(2026-02-02\)\n.*ships/,
    );
    // A rename after the #done does not bring the action back.
    expect(say([`#done ${SHIPS} at last`, "#meetingname renamed", "#endmeeting"])).toContain(`Done: [${SHIPS}]`);
    expect(texts(archive.todo("bo[m]"))).toEqual(["Bo[m] and ana test"]);

    const logs = Object.entries(contents(folder)).filter(([path]) => path.endsWith(".log.txt"));
    const copy = scratch(Object.fromEntries(logs));
    expect(new Archive(copy).todo("ana")).toEqual(archive.todo("ana"));
    await build(copy);
    expect(read(copy, "browse/actions/index.html")).toContain("3 open, 1 done");
  });

  test("the same channel on another network is another series", () => {
    const { archive, say } = liveBot(scratch());
    say(["#startmeeting", "#action ana writes", "#endmeeting"], "one");
    expect(say(["#startmeeting", "#review"], "two")).toContain("No open action items");
    expect([archive.todo("ana", { network: "ONE" }).length, archive.todo("ana", { network: "two" }).length]).toEqual([
      1, 0,
    ]);
  });

  test("a running meeting is marked, is not in the feed, and is followed line by line", async () => {
    const folder = scratch();
    const { archive, say } = liveBot(folder);
    say(["#startmeeting Live", "#action ana writes"]);
    must(await archive.build());
    expect(read(folder, "index.html")).toMatch(/Live<.*in progress/);
    expect(read(folder, "feed.xml")).not.toContain("Live");
    say(["#action ana reads"]);
    expect(texts(archive.todo("ana"))).toEqual(["ana writes", "ana reads"]);
    say(["#restrictlogs"]);
    expect(archive.todo("ana")).toEqual([]);
  });
});

describe("a restricted meeting", () => {
  const SECRET = "board/hush.2026-01-12";
  const lines = ["#meetingname hush", "<hushed> hi", "#topic hush", "#action ana hush", "#agreed hush"];
  const open = log("Hush", ...lines);

  test.each([
    ["by its log", { [`${SECRET}.log.txt`]: log("Hush", ...lines, "#restrictlogs") }],
    ["by its JSON", { [`${SECRET}.json`]: JSON.stringify({ ...minutesOf(SECRET, open), restricted: true }) }],
    ["with another meeting in its log", { [`${SECRET}.log.txt`]: `${open}\n${log("Second", "#restrictlogs")}` }],
    [
      "by its log, although its JSON says otherwise",
      {
        [`${SECRET}.log.txt`]: log("Hush", ...lines, "#restrictlogs"),
        [`${SECRET}.json`]: JSON.stringify(minutesOf(SECRET, open)),
      },
    ],
  ])("%s leaves no trace, even if it was published before", async (_, files) => {
    const folder = scratch({ [MONDAY]: monday, [`${SECRET}.log.txt`]: open });
    const archive = new Archive(folder);
    must(await archive.build());
    expect((await search(folder, "hush")).total).toBeGreaterThan(0);
    for (const [path, text] of Object.entries(files)) put(folder, path, text);

    expect(texts(archive.todo("ana"))).toEqual(["Bo[m] and ana test"]);
    expect(archive.openActions({ channel: "#hush", name: "hush" })).toEqual([]);
    expect(must(await archive.build())).toMatchObject({ meetings: 1, problems: [] });
    const made = Object.entries(contents(folder)).filter(([path]) => !/hush.*(?:log\.txt|json)$/.test(path));
    expect(JSON.stringify(made)).not.toMatch(/hush|\bboard/i);
  });

  test("closes an action without saying where, by whom or why", async () => {
    const secret = log("Hush", "#restrictlogs", `<hushed> #done ${SHIPS} hush`);
    const folder = scratch({ [MONDAY]: monday, "dev.2026-01-12.log.txt": secret });
    await build(folder);
    expect(new Archive(folder).todo("Bo[m]")).toHaveLength(1);
    const made = Object.entries(contents(folder)).filter(([path]) => !path.endsWith(".log.txt"));
    expect(JSON.stringify(made)).toContain("1 open, 1 done");
    expect(JSON.stringify(made)).not.toMatch(/hush|2026-01-12|12 Jan/i);
  });
});
