import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { missing } from "../../../test/support/installed.js";
import { render } from "../src/index.js";
import { HOSTILE, hostileMeeting, meetingOf, meetingsIn, plainText, SEED } from "./helpers.js";

const OUR_ELEMENTS = [
  "bullet_list",
  "document",
  "emphasis",
  "list_item",
  "paragraph",
  "reference",
  "section",
  "strong",
  "title",
];

function docutils(meeting) {
  const env = { ...process.env, PYTHONIOENCODING: "utf-8" };
  const input = render(meeting, "ReST");
  const { stdout, stderr } = spawnSync("rst2xml", ["--report=1"], { input, env, encoding: "utf8", maxBuffer: 2 ** 26 });
  const elements = [...stdout.matchAll(/<([a-z_]+)/g)].map(([, name]) => name);
  return { stderr, text: plainText(stdout), foreign: elements.filter((name) => !OUR_ELEMENTS.includes(name)) };
}

describe.skipIf(missing("rst2xml"))("docutils", () => {
  test("reads hostile minutes without a remark, and shows the text as it was typed", () => {
    const { stderr, text, foreign } = docutils(hostileMeeting());
    expect([stderr, foreign]).toEqual(["", []]);
    for (const typed of HOSTILE) expect(text).toContain(`ACTION: ${typed.replace(/[\s\x85]+/g, " ")} (ana`);
  });

  test("reads generated punctuation without a remark", () => {
    const piece = fc.constantFrom(..."*`_|:.\\<>[]()-+=#@ a1Ié•/", "http://x", "::", ".. ", "__");
    const texts = fc.sample(fc.array(piece, { minLength: 1, maxLength: 7 }), { seed: SEED, numRuns: 300 });
    const lines = texts.flatMap((parts) =>
      ["topic", "info", "action", "agenda add", "nick"].map((name) => `<ana> #${name} ${parts.join("")}`),
    );
    expect(docutils(meetingOf(...lines))).toMatchObject({ stderr: "", foreign: [] });
  });

  test("reads minutes with nothing in them, and many items in one second", () => {
    expect(docutils(meetingOf()).stderr).toBe("");
    expect(docutils(meetingsIn(`18:00 <ana> #startmeeting${"\n18:00 <ana> #info x".repeat(40)}`)[0]).stderr).toBe("");
  });
});
