import { color } from "@bot/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { paginate } from "../src/replies/pages.js";
import { pluginWith, probe, start, texts } from "./support.js";

const WORDS = Array.from({ length: 400 }, (_, index) => `w${index}`).join(" ");
const withoutMarker = (text: string) => text.replace(/ \(\d+ more messages?\)$/, "");

async function readAll(bot, command: string, options = {}) {
  const pages = [await bot.getMsg(command, options)];
  while (/more messages?\)$/.test(pages.at(-1).text)) pages.push(await bot.getMsg("more", options));
  return pages;
}

test("a channel reply names the asker; a private one is a notice", async () => {
  const bot = await start();
  expect(await bot.getMsg("echo hi")).toMatchObject({ kind: "message", target: "#test", raw: "tester: hi" });
  expect(await bot.getMsg("echo hi", { to: "bot" })).toMatchObject({ kind: "notice", target: "tester", raw: "hi" });
  bot.set("reply.error.inPrivate", true);
  expect(await bot.getMsg("echo")).toMatchObject({ target: "tester" });
});

test("text cannot become a second line or a CTCP", async () => {
  const bot = await start({ plugins: [probe((chat) => chat.action("\x01VERSION\x01\r\nQUIT :bye\0"))] });
  await bot.assertAction("probe", "VERSION QUIT :bye");
});

describe("paging", () => {
  test.each([
    ["words", WORDS, " "],
    ["one long word of wide characters", "é茶👨‍👩‍👧".repeat(80), ""],
  ])("every page of %s fits as relayed, counts down, and nothing is lost", async (_, text, joint) => {
    const bot = await start({ plugins: [probe((chat) => chat.reply(text, { prefixNick: false }))] });
    const pages = await readAll(bot, "probe", { from: "n".repeat(30) });
    expect(pages.length).toBeGreaterThan(3);
    for (const { raw } of pages)
      expect(Buffer.byteLength(`:bot!bot@localhost PRIVMSG #test :${raw}\r\n`)).toBeLessThanOrEqual(512);
    expect(pages.map(({ text }) => withoutMarker(text)).join(joint)).toBe(text);
    for (const page of pages) expect(withoutMarker(page.text)).not.toMatch(/^\u200d|\u200d$/);
    expect(pages.at(-2).text).toMatch(/\(1 more message\)$/);
    await bot.assertError("more", { from: "n".repeat(30) });
  });

  test("any text pages within its budget, in whole characters", () => {
    const text = fc.array(
      fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("\x02", "\x034,12", "\x03", "\x0f", " ")),
      { maxLength: 80 },
    );
    fc.assert(
      fc.property(text, fc.integer({ min: 45, max: 200 }), (parts, bytes) => {
        const pages = paginate(parts.join(""), bytes, 20, 10_000);
        expect(pages.at(-1)?.rest ?? "").toBe("");
        for (const page of pages) {
          expect(Buffer.byteLength(page.text)).toBeLessThanOrEqual(page.rest ? bytes - 20 : bytes);
          expect(page.text.isWellFormed()).toBe(true);
        }
      }),
      { seed: 7, numRuns: 500 },
    );
  });

  test("a colour goes on across pages", async () => {
    const bot = await start({ plugins: [probe((chat) => chat.reply(color(WORDS, "red")))] });
    const [first, second] = await readAll(bot, "probe");
    expect(first.raw).toContain("\x0f \x02(");
    expect(second.raw).toMatch(/^tester: \x0304w\d/);
  });

  test("what passes mores.maximum is dropped, and marked", async () => {
    const bot = await start({
      plugins: [probe((chat) => chat.reply("word ".repeat(1e6)))],
      settings: { "reply.mores.maximum": 3 },
    });
    const pages = await readAll(bot, "probe");
    expect(pages).toHaveLength(3);
    expect(pages[2].text).toMatch(/word …$/);
  });

  test("others can copy public pages in that channel, and never private ones", async () => {
    const bot = await start();
    await bot.getMsg(`echo ${WORDS}`, { from: "ana" });
    await bot.assertError("more ana", { from: "bo", to: "#other" });
    const copied = await bot.assertNotError("more ana", { from: "bo" });
    await bot.assertResponse("more", copied.text.replace("bo: ", ""), { from: "ana" });

    await bot.getMsg(`echo ${WORDS}`, { from: "ana", to: "bot" });
    await bot.assertError("more ana", { from: "bo" });
    await bot.assertError("more", { from: "ana!other@elsewhere" });
    expect(await bot.getMsg("more", { from: "ana" })).toMatchObject({ target: "ana" });
  });

  test("what a timer says pages like a reply", async () => {
    const timer = pluginWith((plugin) =>
      plugin.after(1000, () => plugin.bot.networks.get("test")?.say("#test", WORDS, { to: "ana" })),
    );
    const bot = await start({ plugins: [timer] });
    expect(texts(await bot.advance(1000))).toEqual([expect.stringMatching(/^ana: w0 .* more messages\)$/)]);
    await bot.assertRegexp("more", "w150", { from: "ana" });
  });
});

test("a private result keeps the outer reply, and its errors, private", async () => {
  const bot = await start({ plugins: [probe((chat) => chat.private("secret"))] });
  expect(await bot.getMsg("echo [echo [probe]]")).toMatchObject({ target: "tester", text: "secret" });
  expect(await bot.getMsg("[probe]")).toMatchObject({ target: "tester", text: expect.stringMatching(/^Error:/) });
  expect(await bot.getMsg("echo public")).toMatchObject({ target: "#test" });
});
