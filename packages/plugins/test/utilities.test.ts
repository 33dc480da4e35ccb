import { expect, test } from "vitest";
import { plugins } from "../src/index.js";
import { botWith, SUCCESS } from "./people.js";

test("every command and setting has help", async () => {
  (await botWith(Object.keys(plugins))).assertDocumented();
});

test("each command gives its answer", async () => {
  const bot = await botWith(["Utilities"], { now: new Date(2030, 0, 7, 9, 5) });
  const answers = {
    "echo $nick in $CHANNEL on $network, from $botnick": "tester in #test on test, from bot",
    "echo $$nick $unknown $constructor 5$": "$nick $unknown $constructor 5$",
    "echo $day $today $h $m": "Monday 07 Jan 2030 9 5",
    "echo $now": "Mon Jan 07 09:05:00 2030",
    countargs: "0",
    'last a b ""': "b",
    "sort 10 9 -1.50": "-1.50 9 10",
    "sort b 10 9 A": "10 9 A b",
    "apply sort [shuffle c a b]": "a b c",
    "apply sort [sample 3 c a b]": "a b c",
    "apply countargs [sample 2 c a b]": "2",
    'apply "utilities countargs" a "" b': "3",
    "success [utilities ignore [ping]]": SUCCESS,
    'let x = "[ping]" in "echo $x $xy [echo $x]"': "[ping] $xy [ping]",
    "re s/a+/o/g banaana": "bonono",
    "re m/n.+n/ banana": "nan",
  };
  for (const [command, expected] of Object.entries(answers)) await bot.assertResponse(command, expected);
});

test("shuffle reaches every order", async () => {
  const bot = await botWith(["Utilities"]);
  const orders = new Set();
  for (let turn = 0; turn < 200; turn++) orders.add((await bot.getMsg("shuffle a b c")).text);
  expect(orders.size).toBe(6);
});

test("bad input is refused", async () => {
  const bot = await botWith(["Utilities"]);
  await bot.assertError("sample 3 a b", { matching: "3 out of 2" });
  await bot.assertError('last ""');
  await bot.assertError("re s/(/x/ text");
  await bot.assertNotError(`re m/(a+)+$/ ${"a".repeat(4095)}b`);
  await bot.assertError(`re m/a/ ${"a".repeat(4097)}`, { matching: "4096" });
  await bot.assertError(`let x ${"a".repeat(2000)} echo ${"$x".repeat(100)}`, { matching: "too long" });
});
