import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { missing } from "../../../test/support/installed.js";
import { MEDIAWIKI, startMediaWiki } from "../../../test/support/mediawiki.js";
import { uploadMeeting } from "../src/index.js";
import { channel, HOSTILE, hostileMeeting, meetingOf, plainText, shown } from "./helpers.js";

describe.skipIf(missing(...MEDIAWIKI))("a real MediaWiki", () => {
  let wiki: Awaited<ReturnType<typeof startMediaWiki>>;
  beforeAll(async () => {
    wiki = await startMediaWiki();
  });
  afterAll(() => wiki?.stop());
  const settings = (mediaWikiPassword = wiki.password) => ({
    writerMap: `HTMLlog MediaWiki:.none|mwsite=${wiki.url}|mwpath=Meetings|mwusername=${wiki.user}`,
    mediaWikiPassword,
  });

  test("takes the minutes, and finds no markup in what people typed", async () => {
    const report = await uploadMeeting(hostileMeeting(), "out/#dev.[1]", {
      ...settings(),
      url: "https://example.org/m",
    });
    expect(report).toEqual({ pages: ["Meetings/dev.1"], failures: [] });
    const page = await wiki.parse("Meetings/dev.1");
    expect(page).toMatchObject({ templates: [], categories: [], links: [], properties: {} });
    expect(page.sections).toHaveLength(6);
    expect(page.externallinks).toContain("https://example.org/m.log.html#l-3");
    expect(page.externallinks.filter((url) => !url.startsWith("https://example.org/"))).toEqual([]);
    const shownText = plainText(page.text);
    for (const text of HOSTILE) expect(shownText).toContain(`ACTION: ${text.replace(/\s+/g, " ")} (ana`);
  });

  test("gets a live meeting, after its links have been announced", async () => {
    const room = channel(settings());
    room.say("ana", "#startmeeting");
    const last = room.recorder.hear(room.place, { nick: "ana", text: "#endmeeting" }).at(-1);
    expect(shown(await last.effects)).toEqual(["say: Minutes (wiki): Meetings/dev.2026-03-12-18.00"]);
  });

  test("takes the password from writerMap too, as MeetBot did", async () => {
    const writerMap = `${settings().writerMap}|mwpassword=${wiki.password}`;
    expect((await uploadMeeting(meetingOf(), "old", { writerMap })).pages).toEqual(["Meetings/old"]);
  });

  test("says why it refuses, and never shows the password", async () => {
    const wrong = await uploadMeeting(meetingOf(), "refused", settings("wrong-password-0123456789012345678"));
    expect(wrong.failures[0].message).toMatch(/login as MeetBot@minutes failed: .+/);
    expect(wrong.failures[0].message).not.toContain("wrong-password");
    const anonymous = await uploadMeeting(meetingOf(), "refused", { writerMap: `MediaWiki:.mw|mwsite=${wiki.url}` });
    expect(anonymous.failures[0].message).toContain("permissiondenied");
  });

  test("never sees a restricted meeting", async () => {
    expect(await uploadMeeting(meetingOf("<ana> #restrictlogs"), "secret", settings())).toEqual({
      pages: [],
      failures: [],
    });
    expect(await wiki.parse("Meetings/secret")).toBeUndefined();
  });
});
