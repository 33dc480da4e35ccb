import { once } from "node:events";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { accessibilityViolations, launchChromium } from "../../../test/support/chromium.js";
import { missing } from "../../../test/support/installed.js";
import { scratch } from "../../../test/support/scratch.js";
import { serveArchive } from "../src/index.js";
import { actionIds, build, log, must, pages, put } from "./support/meetings.js";

const MARKUP = `<img src=x onerror="window.ran=1"><script>window.ran=1</script> &amp; <u>gecko</u>`;
const FIRST = "dev/2025/dev.2025-03-03-18.00";
const chatter = Array.from({ length: 80 }, (_, at) => `<bo> #info filler ${at}`);
const first = log(
  "Spring",
  "#meetingname weekly",
  ...chatter,
  "#agreed adopt the walrus",
  "#action bo ships",
  "#action bo rests",
);
const FILES = {
  [`${FIRST}.log.txt`]: first,
  "dev/2026/dev.2026-01-05-18.00.log.txt": log(
    MARKUP,
    "#meetingname weekly",
    ...["#topic", "#agreed", "#action ana", `#done ${actionIds(`${FIRST}.log.txt`, first)[0]}`].map(
      (command) => `${command} ${MARKUP}`,
    ),
  ),
  "ops/ops.2026-02-02-18.00.log.txt": `18:00:00 <ana> #startmeeting Pager\n18:00:01 <ana> #info a walrus called ${"x".repeat(150)}`,
};

const OLD_PAGE = `<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">
<html><head><meta http-equiv="Content-type" content="text/html;charset=UTF-8"><title>#old Meeting</title>
<style type="text/css">
/* é */ h1 { text-align: center; }
</style></head>
<body><h1>#old: Zoë <script>window.ran=1</script></h1><font color="green">yes</font><span style="color: #007020">18:00</span></body></html>`;

describe.skipIf(missing("chromium"))("in Chromium, under a sub-path", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  /** Builds and serves a site behind a proxy that has it at /team/minutes/, and opens a page. */
  async function visit(options: BrowserContextOptions = {}) {
    const folder = scratch(FILES);
    await build(folder);
    const server = must(await serveArchive(folder));
    const proxy = createServer((request, response) => {
      const path = /^\/team\/minutes(\/.*)/.exec(request.url ?? "")?.[1] ?? "/outside";
      const passed = get({ host: "127.0.0.1", port: server.port, path }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
      );
      passed.on("error", () => response.destroy());
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const root = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/team/minutes/`;
    const page = await browser.newPage({ baseURL: root, ...options });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.location().url.endsWith("/favicon.ico") || faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(root) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      proxy.close();
      await server.close();
    });
    const shows = (status: string | RegExp) => page.getByRole("status").filter({ hasText: status }).waitFor();
    return { folder, root, page, faults, shows };
  }

  test("a search from the front page leads to the log line, and back", async () => {
    const { root, page, faults, shows } = await visit();
    await page.goto("./");
    await page.getByRole("searchbox").fill("walrus");
    await page.keyboard.press("Enter");
    await shows("2 results");
    await page.getByRole("link", { name: "adopt the walrus" }).click();
    await page.waitForURL(`${root}${FIRST}.log.html#l-83`);
    expect(await page.textContent(":target")).toContain("#agreed adopt the walrus");
    expect((await page.locator(":target").boundingBox())?.y).toBeLessThan(720);
    await page.goBack();
    await shows("2 results");
    expect(faults).toEqual([]);
  });

  test("filters narrow a search as one types, and more hits come on request", async () => {
    const { page, shows } = await visit();
    await page.goto("browse/search/");
    await page.getByRole("searchbox").pressSequentially("walr");
    await shows("2 results");
    await page.getByLabel("Channel").selectOption("#ops");
    await shows(/^1 result/);
    await page.getByLabel("Type").selectOption("Any decision");
    await shows("Nothing found");
    await page.goto("browse/search/?q=walrus&to=2025-12-31");
    await shows(/^1 result/);
    expect(await page.textContent("#hits")).toMatch(/^3 Mar 2025 AGREED adopt the walrus/);
    await page.goto("browse/search/?q=filler");
    await page.getByRole("button", { name: "Show more" }).click();
    await page.locator("#hits > li").nth(19).waitFor();
    expect(new Set(await page.locator("#hits > li").allTextContents()).size).toBe(20);
  });

  test("a page that was opened before a rebuild goes on searching", async () => {
    const { folder, page, shows } = await visit();
    await page.goto("browse/search/", { waitUntil: "networkidle" });
    put(folder, `${FIRST}.log.txt`, log("Spring", "#info narwhal"));
    await build(folder);
    await page.getByRole("searchbox").fill("narwhal");
    await shows(/^1 result/);
    expect(await page.textContent("mark")).toBe("narwhal");
  });

  test("markup that was typed in a meeting stays text, even with no content security policy", async () => {
    const { folder, page, shows } = await visit({ bypassCSP: true });
    const showing = ["./", "dev/2026/", "browse/channels/dev/", "browse/decisions/", "browse/actions/people/bo/"];
    for (const path of [...showing, `browse/search/?q=${encodeURIComponent("<u>gecko")}`]) {
      await page.goto(path);
      if (path.includes("search")) await shows("5 results");
      expect(await page.textContent("main"), path).toContain(MARKUP);
      expect(await page.locator("main :is(img, script, u)").count()).toBe(0);
      expect(await page.evaluate("window.ran")).toBeUndefined();
    }
    const feed = `new DOMParser().parseFromString(${JSON.stringify(pages(folder)["feed.xml"])}, "application/xml")`;
    expect(await page.evaluate(`${feed}.querySelectorAll("parsererror, img, u").length`)).toBe(0);
    expect(await page.evaluate(`${feed}.querySelector("li").textContent`)).toBe(MARKUP);
  });

  test.each([
    ["light", 1200],
    ["dark", 360],
  ] as const)("axe finds nothing in %s at %d pixels, and no page scrolls sideways", async (colorScheme, width) => {
    const { page, faults, shows } = await visit({ colorScheme, viewport: { width, height: 800 } });
    const lists = ["channels/dev", "channels/dev/names/weekly/2025", "decisions", "actions", "actions/people/bo"];
    for (const path of ["./", "dev/", ...lists.map((list) => `browse/${list}/`), "browse/search/?q=walrus"]) {
      await page.goto(path);
      if (path.includes("search")) await shows("2 results");
      expect(await accessibilityViolations(page), path).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth"), path).toBeLessThanOrEqual(width);
    }
    expect(faults).toEqual([]);
  });

  test("browsing, and the link to the latest minutes, need no script", async () => {
    const { root, page } = await visit({ javaScriptEnabled: false });
    await page.goto("./");
    await page.getByRole("link", { name: "weekly", exact: true }).click();
    await page.getByRole("link", { name: "Latest minutes" }).click();
    await page.waitForURL(`${root}dev/2026/dev.2026-01-05-18.00.html`);
    expect(await page.textContent("h1")).toContain(MARKUP);
  });

  test("an old MeetBot page keeps its looks, and runs no script", async () => {
    const { folder, page } = await visit();
    put(folder, "old.html", OLD_PAGE.replaceAll("\n", "\r\n"));
    await page.goto("old.html");
    const style = (tag: string, name: string) =>
      page.evaluate(`getComputedStyle(document.querySelector("${tag}")).${name}`);
    expect(await style("h1", "textAlign")).toBe("center");
    expect(await style("font", "color")).toBe("rgb(0, 128, 0)");
    expect(await style("span", "color")).toBe("rgb(0, 112, 32)");
    expect(await page.innerText("h1")).toBe("#old: Zoë");
    expect(await page.evaluate("window.ran")).toBeUndefined();
  });
});
