import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../../../../test/support/scratch.js";
import { accepts } from "../../../../test/support/servers.js";
import { BASE, errorsOf, itemsOf, MINUTE, meetBot, minutesOf, read, talk } from "./helpers.js";

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });
const linkIn = (said: string[], label: string) => said.find((line) => line.startsWith(label))?.replace(/.*: +/, "");
const get = async (url: string) => (await fetch(url)).text();
const status = async (url: string) => (await fetch(url, { method: "HEAD" })).status;
const weekly = ["ana: #startmeeting Weekly", "bo: #action bo ships it", "ana: #endmeeting"];

/** The files under a folder that hold a text. */
function holding(folder: string, text: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && readFileSync(join(entry.parentPath, entry.name), "utf8").includes(text))
    .map(({ name }) => name);
}

describe("the archive", () => {
  test("is updated after the links are given", async () => {
    const bot = await meetBot({ archive: true, "archive.title": "Our meetings" });
    await talk(bot, weekly.slice(0, -1));
    bot.feedMsg("#endmeeting", { from: "ana" });
    expect(bot.takeReplies()).toHaveLength(4);
    expect(existsSync(join(bot.directory, "meetings/index.html"))).toBe(false);
    await eventually(() => expect(read(bot, "meetings/index.html")).toMatch(/Our meetings.*Weekly/s));
  });

  test("is finished before the bot quits, one for each folder that is not within another", async () => {
    const directory = scratch();
    const bot = await meetBot(
      { archive: true, "logFileDir.#in": "meetings/in", "logFileDir.#out": "out" },
      { directory },
    );
    for (const to of ["#test", "#in", "#out"]) await talk(bot, weekly, { to });
    await bot.stop();
    const channelsOn = (page) => readFileSync(join(directory, page), "utf8").match(/#\w+(?= on test)/g);
    expect(channelsOn("meetings/index.html").sort()).toEqual(["#in", "#test"]);
    expect(channelsOn("out/index.html")).toEqual(["#out"]);
    expect(errorsOf(bot)).toEqual([]);
  });

  test("catches up soon after the start, and tells of a bad file once", async () => {
    const files = {
      "meetings/old/old.2012-03-04.log.txt": "10:00:00 <a> #startmeeting Long ago\n10:01:00 <a> #endmeeting",
    };
    const bot = await meetBot({ archive: true }, { files: { ...files, "meetings/old/bad.log.txt": "" } });
    await bot.advance(MINUTE);
    await eventually(() => expect(read(bot, "meetings/index.html")).toContain("Long ago"));
    await talk(bot, weekly);
    await bot.stop();
    expect(bot.logs.filter(({ level }) => level === "warning")).toMatchObject([
      { message: expect.stringContaining("old/bad.log.txt") },
    ]);
  });

  test("is not made when it is off", async () => {
    const directory = scratch();
    const bot = await meetBot({}, { directory });
    await talk(bot, weekly);
    await bot.stop();
    expect(readdirSync(join(directory, "meetings"))).toEqual(["test"]);
  });

  test("drops a running meeting that becomes restricted", async () => {
    const bot = await meetBot({ archive: true, "archive.#test": false });
    await talk(bot, ["ana: #startmeeting Salaries"]);
    await talk(bot, weekly, { to: "#side" });
    await eventually(() => expect(read(bot, "meetings/index.html")).toContain("Salaries"));
    await talk(bot, ["ana: #restrictlogs"]);
    await eventually(() => {
      const others = holding(join(bot.directory, "meetings"), "Salaries").filter(
        (name) => !name.startsWith("test.2030"),
      );
      expect(others).toEqual([]);
    });
  });
});

describe("action items", () => {
  test("are reviewed and closed in a later meeting, after a restart too", async () => {
    const bot = await meetBot();
    await talk(bot, weekly);
    const { id } = minutesOf(bot).items[0];
    await bot.assertResponse("todo", `bo has 1 open action item: [${id}] bo ships it (#test 2030-01-07)`, {
      from: "bo",
    });
    await bot.restart({ downtime: MINUTE });
    await bot.assertRegexp("todo BO", id, { to: "bot" });

    expect(await talk(bot, ["ana: #startmeeting", "ana: #review"])).toContain(`[${id}] bo ships it (2030-01-07)`);
    await talk(bot, [`bo: #done ${id} on Friday`, "ana: #endmeeting"]);
    expect(itemsOf(bot, BASE.replace("12.00", "12.01"))).toEqual(["done bo ships it (on Friday)"]);
    await bot.assertResponse("todo bo", "bo has no open action items.");
  });

  test("of a running meeting count, each once", async () => {
    const own = { "logFileDir.#a": "own", "logFileDir.#b": "own", "archive.title.#b": "B" };
    const bot = await meetBot(own);
    await talk(bot, weekly, { to: "#a" });
    await bot.assertRegexp("todo", /has 1 open/, { from: "bo", to: "bot" });
    await talk(bot, ["ana: #startmeeting", "bo: #action bo tests it"], { to: "#b" });
    await bot.assertRegexp("todo", /has 2 open/, { from: "bo", to: "bot" });
  });

  test("of a restricted meeting are in no answer", async () => {
    const bot = await meetBot();
    await talk(bot, ["ana: #startmeeting", "bo: #action bo hires", "ana: #save", "ana: #restrictlogs"]);
    await bot.assertResponse("todo bo", "bo has no open action items.");
    expect(await talk(bot, ["ana: #endmeeting", "ana: #startmeeting", "ana: #review"])).toContainEqual(
      expect.stringMatching(/^No open action items/),
    );
  });

  test("of a channel with a folder of its own are told only there, or in private to its members", async () => {
    const bot = await meetBot({ "logFileDir.#board": "board" });
    await talk(bot, weekly, { to: "#board" });
    await bot.assertRegexp("todo bo", /ships it/, { from: "ana", to: "#board" });
    await bot.assertRegexp("todo bo", /ships it/, { from: "ana", to: "bot" });
    await bot.assertRegexp("todo bo", /no open/, { from: "ana", to: "#test" });
    await bot.assertRegexp("todo bo", /no open/, { from: "stranger", to: "bot" });
  });
});

describe("the server", () => {
  const serving = { serve: true, "serve.port": 0 };

  test("gives latecomers the minutes so far, and then the links that are announced", async () => {
    const bot = await meetBot(serving);
    const soFar = linkIn(await talk(bot, ["ana: #startmeeting", "ana: #info early news"]), "Minutes so far:");
    expect(soFar).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/test\/2030\//);
    await bot.advance(3000);
    expect(await get(soFar)).toContain("early news");
    await bot.assertResponse("minutes", `Minutes so far: ${soFar}`, { from: "late" });
    expect(await get(linkIn(await talk(bot, ["ana: #endmeeting"]), "Log:"))).toContain("#endmeeting");
  });

  test("links follow logUrlPrefix where it is set, and are paths outside the served folder", async () => {
    const bot = await meetBot({
      ...serving,
      "logUrlPrefix.#proxied": "https://example.org/",
      "logFileDir.#in": "meetings/a b",
      "logFileDir.#out": "out",
    });
    const linkOf = async (to) => linkIn(await talk(bot, weekly, { to }), "Minutes:");
    expect(await linkOf("#proxied")).toMatch(/^https:\/\/example\.org\/proxied\//);
    expect(await status(await linkOf("#in"))).toBe(200);
    expect(existsSync(await linkOf("#out"))).toBe(true);
  });

  test("keeps back a restricted meeting, and the bot's own files", async () => {
    const files = { "data/page.html": "private", "page.html": "public" };
    const bot = await meetBot({ ...serving, logFileDir: "." }, { files });
    const soFar = linkIn(await talk(bot, ["ana: #startmeeting"]), "Minutes so far:");
    const [state] = readdirSync(join(bot.directory, "data/MeetBot/running"));
    const paths = ["page.html", "bot.conf", "data/page.html", `data/MeetBot/running/${state}`];
    expect(await Promise.all(paths.map((path) => status(new URL(`/${path}`, soFar).href)))).toEqual([
      200, 404, 404, 404,
    ]);
    await talk(bot, ["ana: #restrictlogs"]);
    expect(await status(soFar)).toBe(404);
    const path = linkIn(await talk(bot, ["ana: #endmeeting"]), "Minutes:");
    expect(path).toBe(join(bot.directory, "test/2030/test.2030-01-07-12.00.html"));
  });

  test("follows the settings, and ends with the plugin", async () => {
    const bot = await meetBot({ "serve.port": 0 });
    const ports = () => bot.logs.flatMap(({ message }) => /^Serving .*:(\d+)\/$/.exec(message)?.[1] ?? []).map(Number);
    for (const [index, ending] of ["config plugins.MeetBot.serve False", "unload MeetBot"].entries()) {
      await bot.assertNotError("config plugins.MeetBot.serve True");
      await eventually(() => expect(ports()).toHaveLength(index + 1));
      expect(await accepts(ports()[index])).toBe(true);
      await bot.assertNotError(ending);
      await eventually(async () => expect(await accepts(ports()[index])).toBe(false));
    }
  });

  test("on a port that is taken is reported, and meetings go on", async () => {
    const other = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void other.close());
    await once(other, "listening");
    const bot = await meetBot({ serve: true, "serve.port": other.address().port });
    expect(errorsOf(bot)).toEqual([expect.stringContaining("another program has that port")]);
    expect(existsSync(linkIn(await talk(bot, weekly), "Minutes:"))).toBe(true);
  });
});
