import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findProgram, missing } from "../../../test/support/installed.js";
import { scratch } from "../../../test/support/scratch.js";
import { replayFile, saveMeeting } from "../src/index.js";
import { HOSTILE, hostileMeeting, meetingOf } from "./helpers.js";

const recorded = () => replayFile(fileURLToPath(new URL("fixtures/v1.log.txt", import.meta.url))).value[0];
const everyBadge = () =>
  meetingOf(
    ..."idea help accepted rejected info".split(" ").map((name) => `<ana> #${name} x`),
    ...[..."bcdefg"].map((nick) => `<${nick}> ana: hi`),
  );

describe.skipIf(missing("chromium"))("the pages in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findProgram("chromium") });
  });
  afterAll(() => browser?.close());

  async function open(meeting, options) {
    const base = join(scratch(), "#dev 1");
    saveMeeting(meeting, base);
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    return { page, urls: [".html", ".log.html"].map((ending) => pathToFileURL(base + ending).href) };
  }

  test.each(["light", "dark"])("pass axe in %s", async (colorScheme) => {
    for (const meeting of [recorded(), everyBadge()]) {
      const { page, urls } = await open(meeting, { colorScheme });
      for (const url of urls) {
        await page.goto(`${url}#l-4`);
        await page.evaluate(axe.source);
        const { violations } = await page.evaluate("axe.run()");
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      }
    }
  });

  test("lead from an item to its highlighted line, with no script", async () => {
    const { page, urls } = await open(recorded(), { javaScriptEnabled: false });
    await page.goto(urls[0]);
    await page.click(".AGREED + .details a");
    expect(await page.textContent(":target")).toContain("<cy> #agreed Ship on Friday");
  });

  test("show markup as text, and fit a phone", async () => {
    const { page, urls } = await open(hostileMeeting(), { viewport: { width: 320, height: 640 } });
    for (const url of urls) {
      await page.goto(url);
      const text = await page.textContent("main");
      for (const typed of HOSTILE) expect(text).toContain(typed);
      expect(await page.locator("script, img, [style]").count()).toBe(0);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(320);
    }
  });
});
