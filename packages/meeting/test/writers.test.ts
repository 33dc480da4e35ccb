import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { checkSettings, htmlPage, parseMinutes, render, saveMeeting, textToHtml } from "../src/index.js";
import { filesIn, hostileMeeting, meetingOf, meetingsIn, SEED } from "./helpers.js";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const weekly = meetingOf(
  "<bo> #info early",
  "<ana> #topic Bugs",
  "<ana> #action bo fixes “it”",
  "<ana> #action someone tests",
  "* bo nods",
);

describe("HTML", () => {
  test("keeps the headings, classes and sentences that other programs read", () => {
    const html = render(weekly, "HTML", { name: "#dev 1" });
    expect([...html.matchAll(/<h3>(.*?)<\/h3>\n<ol/g)].map(([, heading]) => heading)).toEqual([
      "Meeting summary",
      "Action items",
      "Action items, by person",
      "People present (lines said)",
    ]);
    for (const part of [
      "<title>#dev: Weekly</title>",
      "Meeting started by ana at 18:00:00 UTC",
      "Meeting ended at 18:00:06 UTC",
      '<li><b class="TOPIC">Bugs</b> <span class="details">(<a href="%23dev%201.log.html#l-3">ana</a>, 18:00:02)</span>',
      '<i class="itemtype">ACTION</i>: <span class="ACTION">',
      "<b>UNASSIGNED</b>",
      "<li>ana (5)</li>",
    ]) {
      expect(html).toContain(part);
    }
  });

  test("numbers every line of a long log once", () => {
    const html = render(meetingOf(...Array(2098).fill("<bo> hi")), "HTMLlog");
    expect([...html.matchAll(/id="l-(\d+)"/g)].map(([, line]) => Number(line))).toEqual(
      Array.from({ length: 2100 }, (_, index) => index + 1),
    );
  });

  test("links to the log as writerMap names it, or not at all", () => {
    expect(render(weekly, "HTML", { writerMap: "HTMLlog:.irc.html" })).toContain('"meeting.irc.html#l-3"');
    expect(render(weekly, "HTML", { writerMap: "HTML" })).not.toContain("#l-");
  });

  test.each(["HTML", "HTMLlog", "Template:.html|template=+template.html"])(
    "%s keeps what people type as text",
    (writer) => {
      const html = render(hostileMeeting(), writer);
      expect(html).toContain("&lt;script&gt;");
      expect(html).not.toMatch(/<script|<img|<b>bold|href="(?:javascript|data)|\sstyle=/i);
    },
  );

  test("takes a stylesheet of your own: embedded, linked or none", () => {
    const css = join(scratch({ "a.css": "b { color: red } </style>" }), "a.css");
    expect(render(weekly, "HTML", { cssFileMinutes: css })).toContain("<style>\nb { color: red } <\\/style></style>");
    expect(render(weekly, "HTMLlog", { cssFileLog: "/a.css", cssEmbedLog: false })).toContain(
      '<link rel="stylesheet" href="/a.css">',
    );
    expect(render(weekly, "HTML", { cssFileMinutes: "none" })).not.toContain("<style");
  });

  test("lends its helpers to other pages", () => {
    expect(htmlPage({ title: "<a>", body: "<p>x</p>" })).toMatch(/<title>&lt;a&gt;<\/title>\n<style>.*<p>x<\/p>/s);
    expect(textToHtml('a "http://x.org/?a&b" <')).toBe(
      'a &quot;<a href="http://x.org/?a&amp;b" rel="nofollow">http://x.org/?a&amp;b</a>&quot; &lt;',
    );
  });
});

describe("text", () => {
  test("wraps at 72 columns, at spaces only", () => {
    const url = `https://example.org/${"x".repeat(80)}`;
    const text = render(meetingOf("<ana> #topic T", `<bo> #idea ${"word ".repeat(14)}${url} end`), "Text");
    expect(text).toContain(
      `* T  (ana, 18:00:01)\n  * IDEA: ${"word ".repeat(11)}word\n    word word\n    ${url}\n    end  (bo, 18:00:02)\n`,
    );
  });

  test("lists actions in full and by person, a lone unassigned one too", () => {
    expect(render(weekly, "Text")).toMatch(
      /Action items\n-+\n\n\* bo fixes.*\n\* someone.*by person\n-+\n\n\* bo\n {2}\* bo fixes “it”\n\* \*\*UNASSIGNED\*\*\n {2}\* someone tests/s,
    );
  });
});

describe("markup", () => {
  test("Markdown has no markup but its own", () => {
    const own = /\\.|\]\([^\s()]*\)|(?<!\\)\[|^ *- |^#+ |\*[A-Z]+:\*|(?<=- )\*\*|\*\*(?= \(|$)/gm;
    expect(render(hostileMeeting(), "Markdown").replace(own, "")).not.toMatch(/[<>`*_[\]{}|~$#]/);
  });

  test("PmWiki has no markup outside its escapes and links", () => {
    const outside = render(hostileMeeting(), "PmWiki")
      .replace(/\[=.*?=\]/gs, "")
      .replace(/\[\[https:[^\s|[\]]*\|\]\]/g, "");
    expect(outside).not.toMatch(/\(:|[[\]{}<>%@\\]|WikiWord/);
  });

  test("MediaWiki has no markup but its own", () => {
    expect(render(hostileMeeting(), "MediaWiki")).not.toMatch(/[{}<>|]|\[\[|~~~|__/);
  });
});

describe("templates", () => {
  test("get the minutes, escaped for HTML outputs only", () => {
    const folder = scratch({
      "t.liquid": '{{ heading }}|{% for p in byPerson %}{{ p.nick }}{% endfor %}|{{ args.x }}|{% render "part" %}',
      part: "p",
    });
    const entry = (extension: string) => `Template:${extension}|template=${folder}/t.liquid|x=a=<`;
    expect(render(weekly, entry(".txt"))).toBe("#dev: Weekly|bo|a=<|p");
    expect(render(weekly, entry(".t.html"))).toBe("#dev: Weekly|bo|a=&lt;|p");
    expect(render(weekly, "Template:.t|template=+template.txt")).toContain("* ACTION: bo fixes “it” (ana, 18:00:03)");
  });

  test("name their mistakes, and cannot fill the memory", () => {
    const folder = scratch({ typo: "\n{{ titel }}", loop: "{% for i in (1..1000000000) %}x{% endfor %}" });
    expect(() => render(weekly, `Template:.t|template=${folder}/typo`)).toThrow(/titel.*line:2/);
    expect(() => render(weekly, `Template:.t|template=${folder}/loop`)).toThrow(/limit/);
  });
});

describe("saving", () => {
  test("takes the old writers' names, your own writers, and .none", () => {
    const folder = scratch();
    const writerMap =
      "HTML2:.html HTML1:.1.html HTMLfromReST:.r.html HTMLlog1:.l1.html HTMLlog2:.log.html MediaWiki:.none1 TextLog Csv:.csv|sep=;";
    const writers = { Csv: ({ minutes }, { args }) => minutes.people.map(({ nick }) => nick).join(args.sep) };
    expect(saveMeeting(weekly, join(folder, "new/x"), { writerMap, writers }).failures).toEqual([]);
    expect(filesIn(join(folder, "new"))).toEqual([
      "x.1.html",
      "x.csv",
      "x.html",
      "x.l1.html",
      "x.log.html",
      "x.log.txt",
      "x.r.html",
    ]);
    expect(readFileSync(join(folder, "new/x.csv"), "utf8")).toBe("ana;bo");
  });

  test("goes on past a writer that fails, and reports it", () => {
    const folder = scratch({ "x.html/in-the-way": "" });
    const { files, failures } = saveMeeting(weekly, join(folder, "x"), { writerMap: "Txet HTML JSON" });
    expect(files).toEqual([join(folder, "x.json")]);
    expect(failures.map(({ message }) => message)).toEqual([
      expect.stringContaining("did you mean Text?"),
      "cannot write x.html: it is a directory",
    ]);
  });

  test.each(["Text:/../x", "Text:.log.txt", "Text:.a HTML:.A", "Template:.t", "MediaWiki:.mw|hunter2", "Text:"])(
    "refuses the writerMap %s",
    (writerMap) => {
      const problems = checkSettings({ writerMap });
      expect(problems).toHaveLength(1);
      expect(problems[0].message).not.toContain("hunter2");
    },
  );

  test("never throws on a generated writerMap", () => {
    const map = fc
      .array(fc.constantFrom("HTML", "Text", ":", ".", "|", "=", " ", "x", "/", "__proto__", ".none"))
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(map, (writerMap) => Array.isArray(checkSettings({ writerMap }))),
      { seed: SEED },
    );
  });

  test("uses the output codec, except for JSON", () => {
    const base = join(scratch(), "x");
    saveMeeting(meetingOf("<bo> #info é ☃"), base, { outputCodec: "iso-8859-1" });
    expect(readFileSync(`${base}.html`, "latin1")).toMatch(/charset="iso-8859-1".*é &#9731;/s);
    expect(readFileSync(`${base}.txt`, "latin1")).toContain("é ?");
    expect(readFileSync(`${base}.json`, "utf8")).toContain("é ☃");
  });

  test("restricts a restricted meeting's files, old ones too", () => {
    const base = join(scratch({ "x.html": "public" }), "x");
    const { files } = saveMeeting(meetingOf("<ana> #restrictlogs"), base);
    expect(files.map((file) => statSync(file).mode & 0o077)).toEqual([0, 0, 0, 0]);
  });
});

describe("JSON", () => {
  test("the log and the minutes of format 1 still open, and agree", () => {
    const frozen = JSON.parse(fixture("v1.json").toString());
    expect(parseMinutes(fixture("v1.json")).value).toEqual(frozen);
    expect(meetingsIn(fixture("v1.log.txt"), { inputCodec: "latin1" })[0].minutes).toEqual(frozen);
  });

  test("needs only the core fields", () => {
    const items = [{ type: "action", text: "bo ships", nick: "ana", time: "18:00:09", line: 4, assignees: ["bo"] }];
    const { value } = parseMinutes(
      JSON.stringify({ formatVersion: 1, channel: "#dev", title: "", owner: "ana", items, people: [] }),
    );
    expect(value).toMatchObject({ date: null, restricted: false, items: [{ id: expect.stringMatching(/^\w{5}$/) }] });
  });

  test.each([
    ["{", "not JSON"],
    ['{"formatVersion":2}', "minutes.formatVersion: expected 1"],
    [
      render(weekly, "JSON").replace('"line": 3', '"line": "3"'),
      'minutes.items[1].line: expected a whole number, got "3"',
    ],
    [render(weekly, "JSON").replace("18:00:02", "<b>"), "minutes.items[1].time: expected a time"],
    [render(weekly, "JSON").replace('"restricted": false', '"restricted": "yes"'), "minutes.restricted"],
  ])("names the field at fault (%#)", (json, message) => {
    expect(parseMinutes(json).error.message).toContain(message);
  });

  test("with any one field replaced is refused, or can be shown", () => {
    const frozen = fixture("v1.json").toString();
    fc.assert(
      fc.property(fc.nat(200), fc.jsonValue({ maxDepth: 1 }), (place, junk) => {
        let count = 0;
        const result = parseMinutes(
          JSON.stringify(JSON.parse(frozen, (_, value) => (count++ === place ? junk : value))),
        );
        expect(result.ok ? render({ minutes: result.value, log: [] }, "HTML") : result.error.message).toMatch(
          /^<!DOCTYPE|: expected /,
        );
      }),
      { seed: SEED, numRuns: 300 },
    );
  });
});
