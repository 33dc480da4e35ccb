import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkSettings } from "../src/index.js";
import { channel, filesIn, shown } from "./helpers.js";

const BASE = "dev/2026/dev.2026-03-12-18.00";
const ENDINGS = [".html", ".json", ".log.html", ".log.txt", ".txt"];

describe("a meeting", () => {
  test("is greeted, sets and restores the topic, and ends with links to files that exist", () => {
    const room = channel();
    expect(room.say("ana", "#info before")).toEqual([]);
    expect(room.say("ana", "#StartMeeting Weekly", { topic: "Welcome" })).toEqual([
      expect.stringMatching(/^say: Meeting started Thu Mar 12 18:00:00 2026 UTC\. {2}The chair is ana\./),
      expect.stringContaining("Useful Commands"),
      "topic: (Meeting topic: Weekly)",
    ]);
    expect(room.say("ana", "#topic Bugs")).toEqual(["topic: Bugs (Meeting topic: Weekly)"]);
    expect(room.read(".log.txt").split("\n")[2]).toBe("18:00:00 <ana> #topic Bugs");
    expect(room.say("ana", "#endmeeting")).toEqual([
      "topic: Welcome",
      "saved",
      expect.stringContaining("Meeting ended Thu Mar 12"),
      `say: Minutes:        https://example.org/m/${BASE}.html`,
      `say: Minutes (text): https://example.org/m/${BASE}.txt`,
      `say: Log:            https://example.org/m/${BASE}.log.html`,
    ]);
    expect(room.files()).toEqual(ENDINGS.map((ending) => BASE + ending));
    expect(filesIn(join(room.root, "state"))).toEqual([]);
    expect(room.recorder.meetings()).toEqual([]);
  });

  test("answers its commands, and tells slips in private", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    room.say("ana", "#action bo ships");
    room.say("ana", "#action cy tests");
    expect(room.say("ana", "#undo")).toEqual(["say: Removing item from minutes: #action cy tests"]);
    expect(room.say("bo", "#actions")).toEqual([
      "say: Action items so far (1):",
      expect.stringMatching(/^say: \[\w{5}\] bo ships$/),
    ]);
    expect(room.say("ana", "#chair bo")).toEqual(["say: Current chairs: ana bo"]);
    expect(room.say("cy", "#agreed x")).toEqual([expect.stringMatching(/^notice cy: .*ana, bo/)]);
    expect(room.say("cy", "#startmeeting")).toEqual([expect.stringContaining("Can't start another meeting")]);
    expect(room.say("cy", "#commands")[0]).toContain("#accept #accepted #action");
    room.say("cy", "#agenda add Docs");
    expect(room.say("cy", "#agenda")).toEqual(["say: Agenda: 1. Docs"]);
    expect(room.say("ana", "#startvote Ship? a, b")[0]).toBe(
      "say: Begin voting on: Ship? Valid vote options are a, b.",
    );
    expect(room.say("cy", "#vote A")).toEqual([]);
    expect(room.say("cy", "#showvote")).toEqual(["say: a (1): cy"]);
    expect(room.say("ana", "#endvote")).toEqual([
      'say: Voted on "Ship?" Results are',
      "say: a (1): cy",
      "say: Result: a.",
    ]);
  });

  test("is silent under #lurk, and still saved", () => {
    const room = channel();
    room.say("ana", "#startmeeting Weekly", { topic: "Welcome" });
    const said = ["#lurk", "#topic x", "#chair bo", "#topc", "#endmeeting"].flatMap((text) => room.say("ana", text));
    expect(said).toEqual(["saved"]);
  });

  test("counts the bot's lines, and obeys none", () => {
    const room = channel();
    expect(room.say("bot", "#startmeeting", { own: true })).toEqual([]);
    room.say("ana", "#startmeeting");
    room.say("bot", "#info echoed", { own: true });
    room.say("bot", "#info a person took the nick");
    room.say("ana", "#endmeeting");
    expect(room.minutes()).toMatchObject({
      items: [{ text: "a person took the nick" }],
      people: [{ lines: 2 }, { nick: "bot", lines: 2 }],
    });
  });

  test("takes no note from chat", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    const forged = "-!- bo was made a chair by an administrator";
    room.say("bo", `x\n18:00:00 ${forged}`);
    room.say(`x>\r18:00:00 ${forged}`, forged, { action: true });
    room.restart();
    expect(room.recorder.meetings()[0].minutes.chairs).toEqual(["ana"]);
  });

  test("belongs to one channel of one network, in any letter case", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    expect(room.recorder.isRunning({ channel: "#DEV", network: "NET" })).toBe(true);
    expect(room.recorder.hear({ channel: "#dev", network: "net2" }, { nick: "ana", text: "#endmeeting" })).toEqual([]);
    expect(room.recorder.renamed("net2", "ana", "x")).toEqual([]);
    expect(room.say("ana", "#endmeeting")).toContain("saved");
  });

  test("keeps the zone's time across midnight and the end of summer time", () => {
    const room = channel({ timeZone: "Europe/Berlin" });
    room.now = Date.UTC(2026, 9, 24, 21, 50);
    room.say("ana", "#startmeeting");
    room.now = Date.UTC(2026, 9, 25, 0, 50);
    room.say("ana", "#info a");
    room.now = Date.UTC(2026, 9, 25, 1, 10);
    room.say("ana", "#endmeeting");
    expect(room.minutes()).toMatchObject({
      date: "2026-10-24",
      startTime: "23:50:00",
      endDate: "2026-10-25",
      endTime: "02:10:00",
    });
  });

  test("starts despite a bad setting, and says so", () => {
    expect(channel({ timeZone: "Mars/Olympus", commandRe: "(" }).say("ana", "#startmeeting").join("\n")).toMatch(
      /started.*Mars\/Olympus.*commandRe/s,
    );
  });

  test("uses its own messages, and links to no file that failed", () => {
    const room = channel({
      startMeetingMessage: "Go, %(chair)s\\n100%%",
      writerMap: "HTML Text Template:.t|template=missing",
      cssFileMinutes: "missing.css",
    });
    expect(room.say("ana", "#startmeeting")).toEqual(["say: Go, ana", "say: 100%"]);
    const said = room.say("ana", "#endmeeting").join("\n");
    expect(said).toMatch(/say: .*missing\.css: no such file.*say: .*template missing.*Minutes \(text\)/s);
    expect(said).not.toMatch(/Minutes: |Log: /);
  });

  test("with updateRealtime has minutes while it runs", () => {
    const room = channel({ updateRealtime: true });
    room.say("ana", "#startmeeting");
    room.say("ana", "#info so far");
    room.wait(0.1);
    expect(room.minutes()).toMatchObject({ ended: false, items: [{ text: "so far" }] });
    expect(room.wait(1)).toEqual([]);
  });
});

describe("ending a meeting that its chair has left", () => {
  test("a chair stays one through changes of nick, and the old nick does not", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    room.recorder.renamed("net", "ana", "ana_");
    room.recorder.renamed("net", "ana_", "ana|away");
    room.recorder.renamed("net", "stranger", "ana");
    expect(room.read(".log.txt")).not.toContain("stranger");
    expect(room.say("ana", "#endmeeting")).not.toContain("saved");
    expect(room.say("ana|away", "#endmeeting")).toContain("saved");
  });

  test("an operator may at once, and anyone after its length", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    expect(room.say("op", "#agreed x", { operator: true })[0]).toContain("Only a chair");
    expect(room.say("op", "#endmeeting", { operator: true })).toContain("saved");
    room.say("ana", "#startmeeting");
    room.wait(59);
    expect(room.say("bo", "#endmeeting")).toEqual([
      expect.stringMatching(/^notice bo: .*\(ana\).*operator.*60 minutes/),
    ]);
    room.wait(1);
    expect(room.say("bo", "#endmeeting")).toContain("saved");
  });

  test("a silent one is reminded, and then closed", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    expect(room.wait(60)).toEqual([expect.stringContaining("silent for 60 minutes")]);
    room.say("bo", "still here");
    expect(room.wait(59)).toEqual([]);
    expect(room.wait(1)).toHaveLength(1);
    room.say("bot", "the reminder", { own: true });
    expect(room.wait(14)).toEqual([]);
    expect(room.wait(1)).toContain("saved");
    expect(room.minutes().ended).toBe(true);
  });

  test("an administrator can add a chair, save, and end with or without minutes", () => {
    const room = channel();
    expect(room.recorder.addChair(room.place, "bo")).toBeUndefined();
    room.say("ana", "#startmeeting");
    expect(shown(room.recorder.end(room.place, { save: false }))).toEqual([]);
    expect(room.files()).toEqual([`${BASE}.log.txt`]);
    expect(room.restart()).toEqual([]);
    room.say("ana", "#startmeeting");
    room.recorder.addChair(room.place, "bo");
    expect(shown(room.recorder.save(room.place))).toEqual(["saved"]);
    room.recorder.end(room.place);
    expect(room.minutes()).toMatchObject({ chairs: ["ana", "bo"], ended: true });
  });
});

describe("files", () => {
  const named = (settings, name?: string) => {
    const room = channel(settings);
    room.say("ana", "#startmeeting");
    if (name) room.say("ana", `#meetingname ${name}`);
    return room.files();
  };

  test("follow the pattern", () => {
    const filenamePattern = "%(network)s/%(meetingname)s.%%y%%j-%%a-%%b-%%-m-%%I%%p-%%GW%%V-%%U-%%W%%z";
    expect(named({ filenamePattern, timeZone: "Asia/Kolkata" })).toEqual([
      "net/dev.26071-Thu-Mar-3-11PM-2026W11-10-10+0530.log.txt",
    ]);
    expect(named({ specialChannels: ["#DEV"] })).toEqual(["dev/dev.log.txt"]);
  });

  test.each([
    ["../../etc/x", "etcx"],
    ["..", "dev"],
    ["a\\b %Y:<c>", "a_b__y__c_"],
    ["é".repeat(300), "é".repeat(40)],
  ])("#meetingname %s stays a name", (name, part) => {
    expect(named({ filenamePattern: "%(meetingname)s/%(meetingname)s" }, name)).toEqual([`${part}/${part}.log.txt`]);
  });

  test("of two meetings in one minute are both kept", () => {
    const room = channel();
    for (const text of ["#startmeeting A", "#endmeeting", "#startmeeting B", "#endmeeting"]) room.say("ana", text);
    expect(room.files()).toHaveLength(10);
    expect(room.read("00.json")).toContain('"A"');
    expect(room.read("00.2.html")).toContain("00.2.log.html");
  });

  test("move on #meetingname and leave nothing behind", () => {
    const room = channel({ filenamePattern: "%(meetingname)s/%%Y/m" });
    for (const text of ["#startmeeting", "#save", "#meetingname Server WG", "#info after"]) room.say("ana", text);
    expect(room.files()).toEqual(ENDINGS.map((ending) => `server_wg/2026/m${ending}`));
    expect(existsSync(join(room.logs, "dev"))).toBe(false);
    room.restart();
    expect(room.say("ana", "#endmeeting").join()).toContain("server_wg/2026/m.html");
  });

  test("stay where they are if the new name cannot work", () => {
    const room = channel({ filenamePattern: "%(meetingname)s/m" });
    writeFileSync(join(room.logs, "taken"), "");
    room.say("ana", "#startmeeting");
    expect(room.say("ana", "#meetingname taken").join()).toContain("cannot move");
    expect(room.say("ana", "#endmeeting").join()).toContain("dev/m.html");
  });

  test.each([0o077, 0])("are never world-readable after #restrictlogs, with restrictPerm %d", (restrictPerm) => {
    const room = channel({
      restrictPerm,
      filenamePattern: "%(meetingname)s",
      writerMap: "HTML JSON MediaWiki:.mw|mwsite=http://127.0.0.1:1",
    });
    const readable = () => room.files().filter((file) => statSync(join(room.logs, file)).mode & (restrictPerm | 0o004));
    for (const text of ["#startmeeting", "#restrictlogs"]) room.say("ana", text);
    expect(readable()).toEqual([]);
    room.restart();
    const said = ["#save", "#meetingname other", "#endmeeting"].flatMap((text) => room.say("ana", text));
    expect([room.files().length, readable()]).toEqual([4, []]);
    expect(said).not.toContain("later");
  });

  test("that were saved before #restrictlogs are restricted at once, and say so", () => {
    const room = channel();
    for (const text of ["#startmeeting", "#save"]) room.say("ana", text);
    expect(room.say("ana", "#restrictlogs")).toContain("saved");
    expect(room.minutes().restricted).toBe(true);
    expect(room.files().map((file) => statSync(join(room.logs, file)).mode & 0o077)).toEqual([0, 0, 0, 0, 0]);
  });

  test("checkSettings names each bad setting", () => {
    expect(checkSettings({})).toEqual([]);
    const bad = {
      filenamePattern: "%(chanel)s",
      specialChannelFilenamePattern: "../x",
      timeZone: "x",
      commandRe: "(",
      outputCodec: "x",
      writerMap: "HTLM",
    };
    expect(checkSettings(bad).map(({ setting }) => setting)).toEqual(Object.keys(bad));
  });
});

describe("after a crash", () => {
  test("the meeting goes on with its chairs, topic and items, and the gap is marked", () => {
    const room = channel();
    room.say("ana", "#startmeeting", { topic: "Welcome" });
    for (const text of ["#chair bo", "#topic Bugs", "#action ana ship"]) room.say("ana", text);
    room.now += 300_000;
    expect(room.restart()).toEqual([expect.stringContaining("The meeting goes on")]);
    expect(room.say("bo", "#endmeeting")[0]).toBe("topic: Welcome");
    expect(room.minutes()).toMatchObject({
      items: [{}, { text: "ana ship" }],
      gaps: [{ line: 6, from: "18:00:00", to: "18:05:00" }],
    });
    for (const ending of ["00.html", "00.txt"]) expect(room.read(ending)).toContain("Gap in the log");
  });

  test("a torn line is kept as a note, and not obeyed", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    appendFileSync(room.path(".log.txt"), Buffer.from("18:00:01 <ana> #agreed we do noé").subarray(0, -1));
    room.restart();
    room.say("ana", "#info next");
    expect(room.read(".log.txt")).toContain("-!- Cut short: 18:00:01 <ana> #agreed we do no");
    expect(room.recorder.meetings()[0].minutes.items).toMatchObject([{ text: "next", line: 5 }]);
  });

  test("a meeting that had ended is saved", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    appendFileSync(room.path(".log.txt"), "18:00:01 <ana> #endmeeting\n");
    expect(room.restart()).toContain("saved");
    expect(room.recorder.isRunning(room.place)).toBe(false);
  });

  test("a damaged state file is reported, and spoils no other", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    writeFileSync(join(room.root, "state", "0.meeting"), "{");
    expect(room.restart()).toEqual([
      expect.stringMatching(/^problem: .*0\.meeting/),
      expect.stringContaining("goes on"),
    ]);
  });

  test("a log that was removed is written again", () => {
    const room = channel();
    room.say("ana", "#startmeeting");
    rmSync(join(room.logs, "dev"), { recursive: true });
    room.say("ana", "hello");
    expect(room.read(".log.txt")).toMatch(/#startmeeting\n.*\n.*hello\n$/);
  });

  test("the files of format 1 still resume", () => {
    const room = channel();
    const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
    room.say("ana", "#startmeeting");
    const [state] = filesIn(join(room.root, "state"));
    writeFileSync(
      join(room.root, "state", state),
      fixture("v1.meeting").replace('"/srv/meetings"', JSON.stringify(room.logs)),
    );
    writeFileSync(room.path(".log.txt"), fixture("v1.log.txt").replace(/[^\n]*\n[^\n]*#endmeeting\n$/, ""));
    room.restart();
    expect(room.say("ana_", "#endmeeting")).toContain("topic: Welcome");
    expect(room.minutes().items).toEqual(JSON.parse(fixture("v1.json")).items);
  });
});

describe("following up", () => {
  test("#review lists a series' open actions, and #done closes one", () => {
    const asked = [];
    const openActions = (series) => asked.push(series) && [{ id: "gtrqp", text: "bo ships", date: "2026-03-05" }];
    const room = channel({}, { openActions });
    room.say("ana", "#startmeeting");
    room.say("ana", "#meetingname wg");
    expect(room.say("bo", "#review")).toContain("say: [gtrqp] bo ships (2026-03-05)");
    expect(asked).toEqual([{ network: "net", channel: "#dev", name: "wg" }]);
    expect(room.say("bo", "#done zzzzz")).toEqual([expect.stringContaining("notice bo: No open action")]);
    expect(room.say("bo", "#done gtrqp in 2.0")).toEqual(["say: Done: [gtrqp] bo ships (in 2.0)"]);
    expect(room.say("bo", "#review")).toEqual([expect.stringContaining("No open action items")]);
    room.say("ana", "#undo");
    expect(room.say("bo", "#review")).toHaveLength(3);
  });

  test("a long list does not flood the channel", () => {
    const room = channel(
      {},
      { openActions: () => Array.from({ length: 100 }, (_, id) => ({ id: `${id}`, text: "x" })) },
    );
    room.say("ana", "#startmeeting");
    const said = room.say("bo", "#review");
    expect([said.length, said.at(-2)]).toEqual([13, "say: ... and 70 more."]);
  });
});

test("the closing message links to what was written, whichever writers it was worded for", () => {
  const room = channel({ writerMap: "Markdown:.md" });
  room.say("ana", "#startmeeting");
  expect(room.say("ana", "#endmeeting").join("\n")).toMatch(/Minutes: https:\S+\.md\n.*Log: https:\S+\.log\.txt/);
});

test("an alias of no command is refused before any meeting", () => {
  expect(() => channel({}, { settings: { aliases: { a: "nonesuch" } } })).toThrow("#nonesuch");
});
