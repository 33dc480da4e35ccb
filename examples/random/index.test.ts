import { createTestBot } from "@bot/core/testing";
import { expect, test } from "vitest";
import Random from "./index.js";

test("random gives a number, and takes no arguments", async () => {
  await using bot = await createTestBot({ plugins: [Random] });
  await bot.assertNotError("seed 1");
  await bot.assertRegexp("random", /^0\.\d+$/);
  await bot.assertError("random abc");
});

test("the same seed gives the same numbers", async () => {
  await using bot = await createTestBot({ plugins: [Random] });
  await bot.assertNotError("seed 20");
  const first = await bot.assertNotError("random");
  const second = await bot.assertNotError("random");
  expect(second.text).not.toBe(first.text);

  await bot.assertNotError("seed 20");
  await bot.assertResponse("random", first.text);
  await bot.assertHelp("seed");
});

test("sample draws no item twice, and no more than there are", async () => {
  await using bot = await createTestBot({ plugins: [Random] });
  await bot.assertResponse("sample 3 c a b", "a, b, and c");
  await bot.assertRegexp("sample 2 a b c", /^(a and [bc]|b and c)$/);
  await bot.assertError("sample 20 a", { matching: "only 1" });
});

test("diceroll can show every side", async () => {
  await using bot = await createTestBot({ plugins: [Random] });
  await bot.assertNotError("seed 1");
  const rolls = new Set();
  for (let roll = 0; roll < 30; roll++) rolls.add((await bot.assertAction("diceroll 3")).text);
  expect([...rolls].sort()).toEqual(["rolls a 1", "rolls a 2", "rolls a 3"]);
  await bot.assertError("diceroll many");
});

test("a channel can have its own die", async () => {
  await using bot = await createTestBot({ plugins: [Random], channel: "#test" });
  await bot.assertActionRegexp("diceroll", /^rolls a [1-6]$/);
  await bot.assertNotError("config channel plugins.Random.sides 1");
  for (const from of ["ana", "bo", "cy"]) await bot.assertAction("diceroll", "rolls a 1", { from });
});

test("everything has help", async () => {
  await using bot = await createTestBot({ plugins: [Random] });
  bot.assertDocumented();
});
