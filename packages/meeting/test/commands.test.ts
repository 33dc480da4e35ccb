import { describe, expect, test } from "vitest";
import { replay } from "../src/index.js";
import { itemsOf, logOf, meetingOf, meetingsIn } from "./helpers.js";

const warningsOf = (...lines: string[]) =>
  meetingOf(...lines).warnings.map(({ line, message }) => `${line} ${message}`);
const assignees = (text: string, ...nicks: string[]) =>
  meetingOf(`<ana> #action ${text}`, ...nicks.map((nick) => `<${nick}> hi`)).minutes.items[0].assignees;

describe("items", () => {
  test("each command and alias makes its item, in any letter case", () => {
    const names = "topic info idea help halp action link agreed agree accepted accept rejected reject INFO".split(" ");
    expect(meetingOf(...names.map((name) => `<ana> #${name} x`)).minutes.items.map(({ type }) => type)).toEqual(
      "topic info idea help help action link agreed agreed accepted accepted rejected rejected info".split(" "),
    );
  });

  test("an item knows its speaker, time and line", () => {
    expect(meetingOf("<bo> hi", "<bo> #info x").minutes.items).toEqual([
      { type: "info", text: "x", nick: "bo", time: "18:00:02", line: 3 },
    ]);
  });

  test("glued punctuation goes, and punctuation after a space stays", () => {
    expect(itemsOf("<bo> #info: x", "<ana> #agreed. y", "<bo> #info -1 degrees")).toEqual([
      "info: x",
      "agreed: y",
      "info: -1 degrees",
    ]);
  });

  test.each([..."?!=：—"])("%s is dropped when glued to a command", (mark) => {
    expect(itemsOf(`<bo> #info${mark} x`)).toEqual(["info: x"]);
  });

  test("a /me and an addressed line are no commands", () => {
    expect(itemsOf("* bo #info x", "<bo> ana: #info x", "<bo> * star #info")).toEqual([]);
  });

  test("#undo takes the newest item of any kind, an empty one too", () => {
    expect(itemsOf("<bo> #info a", "<bo> #info", "<ana> #undo", "<bo> https://x.org", "<ana> #undo")).toEqual([
      "info: a",
    ]);
  });

  test.each([
    ["https://x.org/a is it", "https://x.org/a"],
    ["HTTP://x.org", "HTTP://x.org"],
    ["mailto:a@x.org", "mailto:a@x.org"],
    ["#link see (https://x.org/a_(b)), then", "https://x.org/a_(b)"],
    ["#link <https://x.org>.", "https://x.org"],
    ["#link javascript:alert(1)", null],
    ["#link JavaScript://%0aalert(1)", null],
    ["#link the wiki", null],
  ])("%s links to %s", (text, url) => {
    expect(meetingOf(`<bo> ${text}`).minutes.items).toMatchObject([
      { type: "link", text: text.replace("#link ", ""), url },
    ]);
  });

  test("only the listed protocols link by themselves", () => {
    expect(itemsOf("<bo> see https://x.org", "<bo> irc: is it down?", "<bo> git://x.org")).toEqual([]);
    const [{ minutes }] = meetingsIn(logOf("<bo> git://x.org", "<bo> https://x.org"), { urlProtocols: ["git:"] });
    expect(minutes.items).toMatchObject([{ url: "git://x.org" }]);
  });
});

describe("chairs", () => {
  test.each(
    "topic agreed accepted rejected chair unchair undo save meetingtopic meetingname restrictlogs lurk unlurk next startvote endvote endmeeting".split(
      " ",
    ),
  )("#%s is refused to others, and names the chairs", (name) => {
    const { minutes, warnings } = meetingOf("<ana> #info kept", `<bo> #${name} x? y`);
    expect(warnings).toEqual([{ line: 3, message: expect.stringMatching(/Only a chair.*are: ana/) }]);
    expect(minutes).toMatchObject({ items: [{ text: "kept" }], title: "Weekly", name: null, restricted: false });
  });

  test("are added and removed in any letter case, and the owner stays", () => {
    const { minutes } = meetingOf("<ana> #chair BO,cy  @di", "<bo> #unchair ana, cy", "<bo> #agreed x");
    expect(minutes.chairs).toEqual(["BO", "ana", "di"]);
    expect(minutes.items).toHaveLength(1);
  });

  test("the title and the name can be set, and the title cleared", () => {
    expect(meetingOf("<ana> #meetingtopic New", "<ana> #meetingname Server  WG").minutes).toMatchObject({
      title: "New",
      name: "server_wg",
    });
    expect(meetingOf("<ana> #meetingtopic None").minutes.title).toBe("");
  });
});

describe("people", () => {
  test("are counted in any letter case, most lines first, with the silent at 0", () => {
    expect(meetingOf("<ana> #nick cy BO", "<bo> a", "* Bo b", "<bo> c", "<bo>").minutes.people).toEqual([
      { nick: "bo", lines: 4 },
      { nick: "ana", lines: 3 },
      { nick: "cy", lines: 0 },
    ]);
  });

  test.each([
    ["BO and cy: ship", ["bo", "cy"], ["bo", "cy"]],
    ["bob[m] and Zoë ship", ["bob[m]", "bob", "Zoë", "Zo"], ["bob[m]", "Zoë"]],
    ["al-x ships", ["al"], []],
    ["ask @bo about cy's patch [di]", ["bo", "cy", "di"], ["bo", "cy", "di"]],
    ["bo_ ships", ["bo", "bo_"], ["bo_"]],
    ["bo will ship", ["bo", "will"], ["bo"]],
    ["will ships it", ["will"], ["will"]],
    ["bo and will to ship", ["bo", "will"], ["bo", "will"]],
    ["@cy:example.org ships", ["cy:example.org"], ["cy:example.org"]],
    ["constructor and __proto__ ship", ["__proto__"], ["__proto__"]],
  ])("%s, among %j, belongs to %j", (text, nicks, owners) => {
    expect(assignees(text, ...nicks)).toEqual(owners);
  });
});

describe("nothing is dropped in silence", () => {
  test("a slip gets the near name, with its line, and makes no item", () => {
    const lines = ["<ana> #chairs bo", "<ana> #topc x", "<bo> #actions do it", "<bo> #constructor"];
    expect(itemsOf(...lines)).toEqual([]);
    expect(warningsOf(...lines)).toEqual([
      expect.stringMatching(/^2 .*#chair\?/),
      expect.stringMatching(/^3 .*#topic\?/),
      expect.stringMatching(/^4 .*#action\?/),
      expect.stringMatching(/^5 .*#commands/),
    ]);
  });

  test("numbers and channels draw nothing", () => {
    expect(warningsOf("<bo> #123 is fixed", "<bo> #dev is quiet", "<bo> #dev-ops knows", "<bo> # x")).toEqual([]);
  });
});

describe("votes", () => {
  const vote = (...lines: string[]) => meetingOf(...lines).minutes.items[0];

  test("the last ballot counts, and the voters are kept", () => {
    expect(
      vote("<ana> #startvote Ship?", "<bo> #vote no", "<cy> #vote YES", "<Bo> #vote yes", "<ana> #endvote"),
    ).toMatchObject({
      text: 'Voted on "Ship?" Results are, Yes: 2, No: 0',
      options: [
        { option: "Yes", voters: ["Bo", "cy"] },
        { option: "No", voters: [] },
      ],
      winners: ["Yes"],
    });
  });

  test("a tie is a tie, and a vote still open at the end is recorded", () => {
    expect(vote("<ana> #startvote Which? a or b? (+1, -1, 0)", "<bo> #vote +1", "<cy> #vote -1")).toMatchObject({
      question: "Which? a or b?",
      winners: ["+1", "-1"],
    });
    expect(vote("<ana> #startvote Ship?").winners).toEqual([]);
  });

  test("mistakes are refused", () => {
    const many = Array.from({ length: 51 }, (_, index) => `o${index}`).join(" ");
    const lines = ["<bo> #vote yes", "<ana> #startvote no mark", `<ana> #startvote Q? ${many}`, "<ana> #startvote Q?"];
    expect(warningsOf(...lines, "<ana> #startvote R?", "<bo> #vote maybe")).toEqual([
      expect.stringContaining("No vote is open"),
      expect.stringContaining("Unable to parse"),
      expect.stringContaining("50 options"),
      expect.stringContaining("Already voting on 'Q?'"),
      expect.stringContaining("maybe is not a valid option. Valid options are Yes, No."),
    ]);
  });
});

describe("the agenda", () => {
  test("#next takes its points in order, and what is left is in the minutes", () => {
    const adds = ["a", "b", "c", "d"].map((point) => `<bo> #agenda add ${point}`);
    const { minutes, warnings } = meetingOf(
      ...adds,
      "<cy> #agenda drop 1",
      "<bo> #agenda drop 2",
      "<ana> #next",
      "<ana> #next",
    );
    expect(minutes.items.map(({ type, text }) => `${type} ${text}`)).toEqual(["topic a", "topic c"]);
    expect(minutes.agenda).toEqual(["d"]);
    expect(warnings).toMatchObject([{ line: 6 }]);
  });

  test("holds 100 points", () => {
    const { minutes, warnings } = meetingOf(...Array(101).fill("<bo> #agenda add x"));
    expect([minutes.agenda.length, warnings.length]).toEqual([100, 1]);
  });
});

describe("#amend", () => {
  test("changes the minutes and leaves the log", () => {
    const { minutes, log } = meetingOf("<bo> #link http://x/a", "<bo> #amend s|x/a|x/b|");
    expect(minutes.items).toMatchObject([{ text: "http://x/b", url: "http://x/b" }]);
    expect([...log].map(({ text }) => text).slice(1, 3)).toEqual(["#link http://x/a", "#amend s|x/a|x/b|"]);
  });

  test("is literal, and takes the sender's latest match; a chair's, anyone's", () => {
    const said = ["<bo> #info a.c 1", "<bo> #info a.c 2", "<bo> #info abc", "<cy> #info a.c 3"];
    expect(itemsOf(...said, "<bo> #amend s/a.c/$&\\//", "<ana> #amend s/3/4")).toEqual([
      "info: a.c 1",
      "info: $&/ 2",
      "info: abc",
      "info: a.c 4",
    ]);
  });

  test("says when nothing matches", () => {
    const lines = ["<bo> #info a horse", "<bo> #amend s/zebra/horse/", "<cy> #amend s/horse/cow/", "<bo> #amend horse"];
    expect(itemsOf(...lines)).toEqual(["info: a horse"]);
    expect(warningsOf(...lines)).toHaveLength(3);
  });

  test("looks through the latest 200 items", () => {
    const after = (count: number) =>
      itemsOf("<bo> #info old", ...Array(count).fill("<bo> #info x"), "<bo> #amend s/old/new/")[0];
    expect([after(199), after(200)]).toEqual(["info: new", "info: old"]);
  });

  test("cannot grow an item without end", () => {
    const [item] = meetingOf("<bo> #info a", ...Array(40).fill("<bo> #amend s/a/aaaa/g")).minutes.items;
    expect(item.text).toHaveLength(1024);
  });

  test("moves an action to its new owner, and keeps its id", () => {
    const [before] = meetingOf("<bo> #action bo ships").minutes.items;
    const [after] = meetingOf("<bo> #action bo ships", "<bo> #amend s/bo/ana/").minutes.items;
    expect(after).toMatchObject({ id: before.id, assignees: ["ana"] });
  });
});

describe("action ids", () => {
  const idOn = (date: string) =>
    meetingsIn(logOf("<bo> #action bo ships"), { channel: "#dev", date })[0].minutes.items[0].id;

  test("outlast a corrected text, a removed line and another channel, and differ within a second", () => {
    const ids = (lines, options) =>
      meetingsIn(
        ["#startmeeting", ...lines].map((line) => `18:00:00 <ana> ${line}`).join("\n"),
        options,
      )[0].minutes.items.map(({ id }) => id);
    const before = ids(["spam", "#action shps", "#action tests"], { channel: "#team", date: "2026-01-01" });
    expect(ids(["#action ships", "#action tests"], { channel: "#dev", date: "2026-01-01" })).toEqual(before);
    expect(new Set(before).size).toBe(2);
    expect(ids(["#action this week"], {})).not.toEqual(ids(["#action next week"], {}));
  });

  test("never change, and differ from week to week", () => {
    expect(idOn("2026-01-01")).toMatchInlineSnapshot(`"mnhm3"`);
    expect(idOn("2026-01-08")).not.toBe(idOn("2026-01-01"));
  });

  test("#done in another program's log is taken at its word, once", () => {
    const { minutes, warnings } = meetingOf("<bo> #done [GTRQP] merged", "<bo> #done gtrqp", "<bo> #done the docs");
    expect(minutes.items).toMatchObject([{ type: "done", closes: "gtrqp", note: "merged" }]);
    expect(warnings).toHaveLength(2);
  });
});

describe("from code", () => {
  test("commands, aliases and item types", () => {
    const [{ minutes, warnings }] = meetingsIn(
      logOf("<ana> #weagree a", "<bo> #risk b", "<bo> #bug 7", "<bo> #boom", "<bo> #weagree c"),
      {
        aliases: { weagree: "agreed" },
        itemTypes: { risk: { label: "RISK" } },
        commands: {
          bug: { run: ({ text, add }) => add("link", `https://example.org/bugs/${text}`) },
          boom: {
            run() {
              throw new Error("broken");
            },
          },
        },
      },
    );
    expect(minutes.items).toMatchObject([
      { type: "agreed", text: "a" },
      { type: "info", label: "RISK", text: "b" },
      { type: "link", url: "https://example.org/bugs/7" },
    ]);
    expect(warnings).toMatchObject([{ message: "bo: #boom failed: broken" }, { line: 6 }]);
  });

  test("an alias for nothing is an error", () => {
    expect(replay(logOf(), { aliases: { a: "b" } }).error.message).toContain("no such command");
  });

  test("another command pattern, which cannot hang", () => {
    const log = logOf("<bo> #info: x", `<bo> ${"a".repeat(400)}`).replaceAll("#", "!");
    expect(meetingsIn(log, { commandRe: "(?:(?:a+)+b)?!(\\w+)[ \\t]*(.*)" })[0].minutes.items).toMatchObject([
      { text: "x" },
    ]);
    expect(replay(log, { commandRe: "!(\\w+)" }).error.message).toContain("two groups");
  });
});

test("#undo after #next puts the point back on the agenda", () => {
  const { minutes } = meetingOf("<bo> #agenda add One", "<bo> #agenda add Two", "<ana> #next", "<ana> #undo");
  expect(minutes).toMatchObject({ items: [], agenda: ["One", "Two"] });
});

test("items and agenda points stay their author's through changes of nick", () => {
  const { minutes, warnings } = meetingOf(
    "<bo> #info teh plan",
    "<bo> #agenda add Mine",
    "-!- bo is now known as bo_",
    "-!- bo_ is now known as cy",
    "<bo> #amend s/teh/a stranger's/",
    "<cy> #amend s/teh/the/",
    "<cy> #agenda drop 1",
  );
  expect(minutes).toMatchObject({ items: [{ text: "the plan" }], agenda: [] });
  expect(warnings).toMatchObject([{ line: 6 }]);
});
