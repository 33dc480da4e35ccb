import { truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { logBaseName, MAX_LOG_BYTES, render, replay, replayFile } from "../src/index.js";
import { logOf, meetingsIn, SEED } from "./helpers.js";

// Each client's way to write speech, a /me, a join, and a change of nick.
const CLIENTS = {
  MeetBot: [
    "18:00:00 <N> T",
    "18:00:00 * N T",
    "18:00:00 * N (u@h) has joined #dev",
    "18:00:00 -!- N is now known as T",
  ],
  irssi: ["18:00 <@N> T", "18:00  * N T", "18:00 -!- N [u@h] has joined #dev", "18:00 -!- N is now known as T"],
  "irssi with seconds": [
    "18:00:00 < N> T",
    "18:00:00  * N T",
    "18:00:00 -!- N [u@h] has quit [bye]",
    "18:00:00 -!- N is now known as T",
  ],
  WeeChat: [
    "D 18:00:00\t@N\tT",
    "D 18:00:00\t *\tN T",
    "D 18:00:00\t-->\tN (u@h) has joined #dev",
    "D 18:00:00\t--\tN is now known as T",
  ],
  ZNC: ["[18:00:00] <N> T", "[18:00:00] * N T", "[18:00:00] *** Joins: N (u@h)", "[18:00:00] *** N is now known as T"],
  HexChat: [
    "Mar 12 18:00:00 <N>\tT",
    "Mar 12 18:00:00 *\tN T",
    "Mar 12 18:00:00 *\tN (u@h) has joined",
    "Mar 12 18:00:00 *\tN is now known as T",
  ],
  "The Lounge": [
    "[DT18:00:00.120Z] <N> T",
    "[DT18:00:00.120Z] * N T",
    "[DT18:00:00.120Z] *** N (u@h) joined",
    "[DT18:00:00.120Z] *** N changed nick to T",
  ],
  ChannelLogger: [
    "DT18:00:00  <N> T",
    "DT18:00:00  * N T",
    "DT18:00:00  *** N <N!u@h> has joined #dev",
    "DT18:00:00  *** N is now known as T",
  ],
  IRCCloud: ["[D 18:00:00] <N> T", "[D 18:00:00] — N T", "[D 18:00:00] → N joined (u@h)", "[D 18:00:00] * N → T"],
  "bare stamps": ["18:00:00 <N> T", "18:00:00 * N T", "18:00:00 * Joins: N (u@h)", "18:00:00 * N is now known as T"],
  mIRC: ["[18:00] <N> T", "[18:00] * N T", "[18:00] * N (u@h) Quit (bye)", "[18:00] * N is now known as T"],
  Quassel: [
    "[18:00:00] <N> T",
    "[18:00:00] -*- N T",
    "[18:00:00] --> N has joined",
    "[18:00:00] <-> N is now known as T",
  ],
  Konversation: [
    "[18:00:00] <N>\tT",
    "[18:00:00]\t * N T",
    "[18:00:00] Join\tN has joined",
    "[18:00:00] Nick\tN is now known as T",
  ],
  Textual: ["[18:00:00] <N> T", "[18:00:00] • N: T", "[18:00:00] → N joined", "[18:00:00] N is now known as T"],
  Ubuntu: ["[18:00] <N> T", "[18:00] * N T", "[18:00] === N has joined", "=== N is now known as T"],
  "twelve hours": ["6:00 PM <N> T", "6:00 PM — @N T", "6:00 PM * N has quit (bye)", "6:00 PM * N is now known as T"],
  "nick: text": [
    "[D 18:00:00 -0500] N: T",
    "[D 18:00:00 -0500] * N T",
    "[D 18:00:00 -0500] -N- a notice",
    "[D 18:00:00 -0500] *** N is now known as T",
  ],
  Markdown: [" 18:00 `<N>` T\n", " 18:00 * N T\n", " 18:00 -!- N has joined\n", " 18:00 -!- N is now known as T\n"],
  reST: [
    "    18:00:00 <N> T",
    "    18:00:00 * N T",
    "    18:00:00 -!- N has left",
    "    18:00:00 -!- N is now known as T",
  ],
};

const fill = (form: string, nick: string, text = "") =>
  form
    .replace("D", "2026-03-12")
    .replace(/\bN\b/g, nick)
    .replace(/\bT(?=\n?$)/, text);

describe("formats", () => {
  test.each(Object.entries(CLIENTS))("%s", (_, [speech, action, join, rename]) => {
    const log = [
      "Title: notes of the day\n\n* a bullet\n```",
      fill(speech, "early", "chatter"),
      fill(speech, "ana", "#startmeeting Weekly"),
      fill(join, "lurker"),
      fill(speech, "bo[m]", "#info ana: a < b"),
      fill(action, "cy", "waves"),
      fill(rename, "ana", "ana_"),
      fill(speech, "ana_", "#endmeeting"),
      fill(speech, "late", "#info too late"),
      "```",
    ].join("\n");
    const [{ minutes, warnings }] = meetingsIn(log);
    expect(warnings).toMatchObject([{ message: "late: #info is outside any meeting, so it did nothing." }]);
    expect(minutes).toMatchObject({
      owner: "ana",
      ended: true,
      date: speech.includes("D") ? "2026-03-12" : null,
      items: [{ text: "ana: a < b", nick: "bo[m]", time: "18:00:00", line: 2 }],
    });
    expect(minutes.people.map(({ nick }) => nick)).toEqual(["ana", "bo[m]", "cy", "ana_"]);
  });

  test.each(["<N> T", "N: T"])("%s without times", (form) => {
    const [meeting] = meetingsIn(
      ["* a bullet", fill(form, "ana", "#startmeeting"), fill(form, "bo", "#info x")].join("\n"),
    );
    expect(meeting.minutes.items).toMatchObject([{ nick: "bo", time: "" }]);
    expect(render(meeting, "Text")).toContain("* x  (bo)\n");
  });

  test.each([
    "[12-Mar-2026 18:00:00] <ana> T",
    "Thu, 12 Mar 2026 18:00:00 +0000 <ana> T",
    "[Thu Mar 12 18:00:00 2026] <ana> T",
    "[Thursday, March 12, 2026] [6:00:00 PM CET] <ana>\tT",
    "- 2026-03-12 18:00 <ana> T",
    "* [2026-03-12 18:00] <ana> T",
    "b'2026-03-12T18:00:00 <ana> T",
    "2026-03-12 18:00 **\\<ana>** T",
    "2026-03-12 18:00 **&lt;ana&gt;** T",
    "2026-03-12 18:00 <@ana:#dev> T",
    "Thu, Mar 12, 2026, 6:00:00 PM - ana: T",
  ])("%j is read", (form) => {
    const [{ minutes }] = meetingsIn(form.replace(/T$/, "#startmeeting Weekly"));
    expect(minutes).toMatchObject({ owner: "ana", title: "Weekly", date: "2026-03-12", startTime: "18:00:00" });
  });

  test.each([
    ["18:00 <N> T", "18:00 -!- You're now known as N"],
    ["18:00:00 <N> T", "18:00:00 -!- You're now known as N"],
    ["2026-03-12 18:00:00\tN\tT", "2026-03-12 18:00:00\t--\tYou are now known as N"],
    ["Mar 12 18:00:00 <N>\tT", "Mar 12 18:00:00 *\tYou are now known as N"],
  ])("the owner of a log stays a chair through %j and %j", (speech, rename) => {
    const ends = (...between: string[]) =>
      meetingsIn([fill(speech, "ana", "#startmeeting"), ...between].join("\n"))[0].minutes.ended;
    const end = (nick) => fill(speech, nick, "#endmeeting");
    expect(ends(fill(rename, "Ana|mtg"), end("Ana|mtg"))).toBe(true);
    expect(ends(fill(rename, "ana_"), fill(rename, "zed"), end("zed"))).toBe(true);
    expect(ends(fill(speech, "bo", "hi"), fill(rename, "bo_"), end("bo_"))).toBe(false);
    expect(ends(fill(speech, "ana2", "hi"), fill(rename, "ana3"), end("ana3"))).toBe(false);
  });

  test("a display name may have spaces, but an HTML tag is nobody", () => {
    expect(meetingsIn("[18:00] <Ana Lee> #startmeeting")[0].minutes.owner).toBe("Ana Lee");
    expect(replay("<div class=x> Hello", { whole: true }).ok).toBe(false);
  });

  test.each([
    "*\top has kicked troll from #dev (bye)",
    "*\top removes ban on *!*@h",
    "*\top sets quiet on *!*@h",
    "*\top sets channel limit to 5",
    "*\tChannel #dev modes: +nt",
    "*\tYou have been kicked from #dev by op (bye)",
    "*\tLoaded log from Thu Mar 12",
    "*\t#dev :Cannot send to channel",
    "*\t[dee] (~d@h): Dee",
    ">bo<\ta private word",
    "* Joins: bo (u@h)",
    "* troll was kicked by op (bye)",
    "* Now talking in #dev",
    "[Users #dev]",
    "[@ana ] [ bo]",
    "\t\tNote: one of WeeChat's remarks",
  ])("%j is nobody's speech", (event) => {
    const log = `[18:00] <ana> #startmeeting\n[18:01] ${event}\n[18:02] * bo was kicked by a horse\n[18:03] <ana> #endmeeting`;
    const [{ minutes, warnings }] = meetingsIn(log);
    expect(minutes.people.map(({ nick }) => nick)).toEqual(["ana", "bo"]);
    expect(warnings).toEqual([]);
  });

  test("Markdown's escapes are undone", () => {
    const log = "18:00 `<ana>` \\#startmeeting\n18:01 `<ana>` \\#link [https://x.org/a_b](https://x.org/a_b)";
    expect(meetingsIn(log)[0].minutes.items).toMatchObject([{ text: "https://x.org/a_b" }]);
  });

  test("a wrapped line is joined, and an unknown one is reported", () => {
    const [{ minutes, warnings }] = meetingsIn(
      "18:00 < ana> #startmeeting\n18:00 < bo> #info one\n            two\nwhat\n18:01 < ana> #endmeeting",
    );
    expect(minutes.items[0].text).toBe("one two");
    expect(warnings).toMatchObject([{ line: 4 }]);
  });

  test("a document is not a log", () => {
    const result = replay("Title: Minutes\nDate: today\n\nSome prose.\nMore prose.\nAnd more.\n* a bullet", {
      whole: true,
    });
    expect(result.error.message).toContain("no line looks like chat");
  });
});

describe("the way a file was saved changes nothing", () => {
  const log = logOf("<Zoë> #action Zoë pays “5 €”", "<bo> café");
  const narrow = (text: string) =>
    Buffer.from(text.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1");
  const [head, tail] = log.split("<bo>");
  test.each([
    ["BOM", Buffer.from(`\ufeff${log}`)],
    ["BOM in a string", `\ufeff${log}`],
    ["UTF-16LE", Buffer.from(`\ufeff${log}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(log, "utf16le").swap16()],
    ["Windows-1252", narrow(log)],
    ["mixed", Buffer.concat([Buffer.from(head), narrow(`<bo>${tail}`)])],
    ["no-break spaces", log.replaceAll(" ", "\u00a0")],
    ["CRLF", `${log.replaceAll("\n", "\r\n")}\r\n`],
    ["CR", log.replaceAll("\n", "\r")],
    ["blank lines", `\n\n${log.replaceAll("\n", " \n \n")}`],
    ["colours", log.replace("#action", "\x02\x0304,01#action\x0f").replace("<bo>", "<\x1b[31mbo\x1b[0m>")],
  ])("%s", (_, saved) => {
    const outputs = (input) => ["JSON", "HTMLlog"].map((writer) => render(meetingsIn(input)[0], writer));
    expect(outputs(saved)).toEqual(outputs(log));
  });

  test("a stray byte does not garble the rest of its line", () => {
    const bytes = Buffer.concat([Buffer.from("18:00 <Zoë> #startmeeting Café "), Buffer.from([0x80])]);
    expect(meetingsIn(bytes)[0].minutes).toMatchObject({ owner: "Zoë", title: "Café €" });
    expect(meetingsIn(Buffer.from("18:00 <a> #startmeeting \x84Fu\xdf\x93", "latin1"))[0].minutes.title).toBe("„Fuß“");
  });

  test("a nick may have combining accents", () => {
    expect(meetingsIn("18:00\tZoe\u0308\t#startmeeting")[0].minutes.owner).toBe("Zoe\u0308");
  });

  test.each([
    ["Cyrillic in Windows-1251", "cff0e8e2e5f2", 1],
    ["an é in GBK", "436166a8a6", 1],
    ["Portuguese in Windows-1252", "93e9a061e7e36f94", 0],
  ])("a warning about the encoding comes only where it is in doubt: %s", (_, hex, count) => {
    const bytes = Buffer.from(logOf(`<bo> ${Buffer.from(hex, "hex").toString("latin1")}`), "latin1");
    expect(meetingsIn(bytes)[0].warnings).toEqual(
      Array(count).fill({ line: 2, message: expect.stringContaining("--encoding") }),
    );
    expect(meetingsIn(bytes, { inputCodec: "gbk" })[0].warnings).toEqual([]);
  });

  test("another encoding can be named", () => {
    const bytes = Buffer.from(logOf("<bo> #info \xe4\xe0"), "latin1");
    expect(meetingsIn(bytes, { inputCodec: "windows-1251" })[0].minutes.items[0].text).toBe("да");
    expect(replay(bytes, { inputCodec: "nonsense" }).error.message).toContain('got "nonsense"');
  });
});

describe("finding meetings", () => {
  test("several in a file, across midnight", () => {
    const log =
      "23:00 <ana> #startmeeting A\n00:10 <ana> #endmeeting\n00:15 <x> hi\n00:20 <bo> #startmeeting B\n00:21 <bo> #info b\n00:30 <bo> #endmeeting";
    expect(meetingsIn(log, { fileName: "dev.2026-12-31.log" }).map(({ minutes }) => minutes)).toMatchObject([
      { title: "A", owner: "ana", date: "2026-12-31", endDate: "2027-01-01" },
      { title: "B", owner: "bo", date: "2027-01-01", items: [{ line: 2 }] },
    ]);
  });

  test("a missing #endmeeting gives minutes and a warning, and a later start a meeting of its own", () => {
    const meetings = meetingsIn(
      "10:00 <ana> #startmeeting\n10:01 <bo> #startmeeting\n10:05 <bo> #info a\n12:00 <bo> #startmeeting",
    );
    expect(meetings).toMatchObject([
      { minutes: { ended: false, endTime: "10:05:00", items: [{ text: "a" }] }, warnings: [{ line: 2 }, { line: 3 }] },
      { minutes: { owner: "bo" }, warnings: [{ message: expect.stringContaining("no #endmeeting") }] },
    ]);
  });

  test("a meeting that a chair had to end twice runs to the second time", () => {
    expect(meetingsIn(logOf("<ana> #endmeeting", "<bo> #info more"))[0].minutes.items).toHaveLength(1);
  });

  test.each(["[2026-06-01 18:31:00]", "[2026-03-12 21:00:00]"])(
    "a stray #endmeeting at %s reopens nothing",
    (stamp) => {
      const [{ minutes, log, warnings }] = meetingsIn(
        `[2026-03-12 18:00:00] <ana> #startmeeting\n[2026-03-12 18:30:00] <ana> #endmeeting\n${stamp} <bo> private\n${stamp} <ana> #endmeeting`,
      );
      expect(minutes).toMatchObject({ ended: true, endDate: "2026-03-12", endTime: "18:30:00" });
      expect(JSON.parse(JSON.stringify(log))).toHaveLength(2);
      expect(warnings).toMatchObject([{ line: 4 }]);
    },
  );

  test.each([
    [["<bo> #endmeeting", "<bot> Meeting ended today", "<cy> https://example.org/"], true],
    [["<bo> #endmeeting"], true],
    [["<bo> #endmeeting"], false, "18:59"],
    [["<bot> Meeting ended today", "<cy> https://example.org/"], true],
    [["<bo> #endmeeting", "<cy> Meeting ended today"], false],
  ])("the bot's word decides whether %j ends a meeting", (lines, ended, time = "19:00") => {
    const opening = ["<ana> #startmeeting", "<bot> Meeting started Thu Mar 12 18:00:00 2026 UTC. The chair is ana."];
    const [{ minutes }] = meetingsIn(
      [...opening.map((line) => `[18:00] ${line}`), ...lines.map((line) => `[${time}] ${line}`)].join("\n"),
    );
    expect(minutes).toMatchObject({ ended, items: [] });
  });

  test("commands outside a meeting get a warning, and other words with a # none", () => {
    const lines = ["#topic early", "#startmeeting", "#endmeeting", "#dev is busy", "#startmeting B", "#agreed big"];
    const [{ warnings }] = meetingsIn(lines.map((text) => `18:00 <ana> ${text}`).join("\n"));
    expect(warnings.map(({ line }) => line)).toEqual([1, 5, 6]);
    expect(warnings[1].message).toContain("Did you mean #startmeeting?");
  });

  test("in MeetBot's own log, a /me that reads like an event is a /me", () => {
    const greeting = "<bot> Meeting started Thu Mar 12 18:00:00 2026 UTC. The chair is ana.";
    const [{ minutes }] = meetingsIn(logOf(greeting, "* bo has quit", "<ana> #info x"));
    expect(minutes.items).toMatchObject([{ line: 4 }]);
  });

  test("whole takes a log with no start, and lets anyone set a topic", () => {
    const log = "10:00 <ana> hi\n10:01 <bo> #topic t";
    expect(replay(log).error.message).toContain("--whole");
    expect(meetingsIn(log, { whole: true })).toMatchObject([
      { minutes: { owner: "ana", ended: true, items: [{ line: 2 }] }, warnings: [] },
    ]);
  });

  test("the old MeetBot's greeting gives the date and zone, and its lines are no commands", () => {
    const log = logOf("<bot> Meeting started Wed Jun  3 18:00:00 2009 CEST.  The chair is ana.", "<bot> https://x.org");
    expect(meetingsIn(log, { fileName: "a.2020-01-01.log" })[0].minutes).toMatchObject({
      date: "2009-06-03",
      timeZone: "CEST",
      items: [],
    });
  });

  test("notes count for nothing in a log that the recorder did not write", () => {
    const [{ minutes }] = meetingsIn(
      logOf("<bo> hi", "-!- bo was made a chair by an administrator", "<bo> #agreed x", "<bo> #info y"),
    );
    expect(minutes.items).toMatchObject([{ text: "y", line: 4 }]);
  });

  test("a newer or damaged header is refused by name", () => {
    expect(replay(logOf("-!- Meeting log, format 2: {}")).error.message).toMatch(/line 2: .*format 2/);
    expect(replay(logOf('-!- Meeting log, format 1: {"channel":1}')).error.message).toContain("damaged");
  });
});

describe("the date and the channel", () => {
  test.each([
    ["logs/dev.2026-03-12-18.00.log.txt", "#dev", "2026-03-12"],
    ["net_#dev_20260312.log", "#dev", "2026-03-12"],
    ["znc/#dev/2026-03-12.log", "#dev", "2026-03-12"],
    ["team-12-Mar-2026.txt", "#team", "2026-03-12"],
    ["irc.net.#dev.weechatlog", "#dev", null],
    ["irc.net.#node.js.weechatlog", "#node.js", null],
    ["#3dprinting.log", "#3dprinting", null],
    ["dev.2026-02-30.log", "#dev", null],
    ["", "", null],
  ])("of %j are %j and %j", (fileName, channel, date) => {
    expect(meetingsIn(logOf(), { fileName })[0].minutes).toMatchObject({ channel, date });
  });

  test("the log outranks the name, and the name the option", () => {
    const dateOf = (log: string, fileName: string) => meetingsIn(log, { fileName, date: "2003-03-03" })[0].minutes.date;
    expect(dateOf(`--- Log opened Mon Jan 01 17:00:00 2001\n${logOf()}`, "a.2002-02-02.log")).toBe("2001-01-01");
    expect(dateOf("**** BEGIN LOGGING AT Mon Jan  1 17:00:00 2001\nJan 05 18:00:00 <a>\t#startmeeting", "")).toBe(
      "2001-01-05",
    );
    expect(dateOf(logOf(), "a.2002-02-02.log")).toBe("2002-02-02");
    expect(dateOf(logOf(), "a.log")).toBe("2003-03-03");
    expect(replay(logOf(), { date: "03/04/2026" }).error.message).toContain("YYYY-MM-DD");
  });

  test("the title of the minutes beside a MeetBot log outranks the log's name", () => {
    const path = join(
      scratch({ "team.log.txt": logOf(), "team.html": "<title>##r&amp;d: Weekly</title>" }),
      "team.log.txt",
    );
    expect(replayFile(path).value[0].minutes.channel).toBe("##r&d");
    expect(replayFile(path, { channel: "#dev" }).value[0].minutes.channel).toBe("#dev");
  });

  test("stamps with no year go on into the next one", () => {
    const lines = ["Dec 31 23:58:00 <a>\t#startmeeting", "Jan 01 00:02:00 <a>\t#endmeeting"];
    const log = ["**** BEGIN LOGGING AT Thu Dec 31 17:00:00 2026", ...lines, "Jan 08 18:00:00 <a>\t#startmeeting"];
    expect(meetingsIn(log.join("\n")).map(({ minutes }) => minutes)).toMatchObject([
      { date: "2026-12-31", endDate: "2027-01-01" },
      { date: "2027-01-08" },
    ]);
  });

  test("a date that could be read two ways is not read", () => {
    expect(meetingsIn("[03/04/2026 18:00] <ana> #startmeeting")[0].minutes.date).toBeNull();
  });

  test("minutes are named after the log", () => {
    expect(["a/x.1.log.txt", "x.1.log", "x"].map(logBaseName)).toEqual(["x.1", "x.1", "x"]);
  });
});

describe("limits and bad input", () => {
  test("a file that cannot be used names the cause", () => {
    const folder = scratch({ empty: "", big: "" });
    truncateSync(join(folder, "big"), MAX_LOG_BYTES + 1);
    expect(["none", "", "empty", "big"].map((name) => replayFile(join(folder, name)).error.message)).toEqual([
      "no such file or directory",
      "it is a directory",
      "no meeting found: it is empty",
      "it is larger than 64 MiB, which is the limit",
    ]);
  });

  test("a compressed log is told from one in an unknown format", () => {
    expect(replay(gzipSync(logOf())).error.message).toContain("compressed");
  });

  test("too many lines or meetings", () => {
    expect(replay(`${logOf()}${"\n".repeat(1_000_001)}`).error.message).toContain("more than 1000000 lines");
    expect(replay(`${logOf()}\n`.repeat(10_001)).error.message).toContain("more than 10000 meetings");
  });

  test("very long lines of one character take no time", () => {
    for (const head of [
      "",
      "18:00 ",
      "18:00 <a> ",
      "18:00 `<a>` ",
      "18:00 * a ",
      "18:00 <a> #action ",
      "18:00 <a> #link http://",
      "18:00 <a> #chair ",
    ]) {
      const lines = [..." a:.()[]<*-_1#'\t"].map((char) => `${head}${char.repeat(60_000)}x`);
      const [meeting] = meetingsIn(["18:00 <a> #startmeeting", ...lines].join("\n"));
      for (const writer of ["HTML", "HTMLlog", "Text", "ReST", "MediaWiki"])
        expect(render(meeting, writer)).not.toBe("");
    }
  });

  test("generated input gives meetings that every writer takes, or a reason", () => {
    const pieces = [
      "\n",
      "\n18:00:00 ",
      "\n[2026-03-12 25:61] ",
      "<ana> ",
      "<",
      "> ",
      "* ",
      "-!- ",
      "\t",
      ": ",
      " ",
      "\r",
      "\x03",
      "?",
      "s/a/b/",
      "http://",
      "`",
      "#startmeeting ",
      "#endmeeting",
      "#action ",
      "#startvote ",
      "#vote ",
      "#undo",
      "#amend ",
      "#agenda add ",
      "#next",
      "#done ",
      "Meeting log, format 1: ",
    ];
    const text = fc
      .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 3 })), { size: "large" })
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(
        fc.oneof(
          text,
          text.map((rest) => `18:00:00 <ana> #startmeeting\n${rest}`),
          fc.uint8Array(),
        ),
        (input) => {
          const result = replay(input, { whole: true });
          if (!result.ok) return void expect(result.error.message).toMatch(/no meeting found|header is damaged/);
          for (const meeting of result.value) {
            const count = [...meeting.log].length;
            for (const { line } of meeting.minutes.items) expect(line).toBeLessThanOrEqual(count);
            for (const writer of ["HTML", "HTMLlog", "Text", "JSON", "Markdown", "ReST", "MediaWiki", "PmWiki"])
              render(meeting, writer);
          }
        },
      ),
      { seed: SEED, numRuns: 400 },
    );
  });
});
