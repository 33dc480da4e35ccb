import { many, tokenize, wrap } from "@bot/wrap";
import { race, report } from "./measure.js";

const CALLS = 200_000;
const lines = Array.from({ length: 100 }, (_, index) => `${index + 1} user${index} "green tea"`);
const order = wrap({ count: "positiveInt", nick: "nick", item: "something" });
const list = wrap([many("something")]);

function wordsOf(line: string): string[] {
  const tokens = tokenize(line);
  if (!tokens.ok) throw new Error(tokens.error.message);
  return tokens.value.filter((token) => typeof token === "string");
}

/** The baseline: what a bot does without a library, with no nesting, escapes or messages. */
function byHand(line: string): boolean {
  const words = Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word);
  const [count = "", nick = "", item = ""] = words;
  return words.length === 3 && /^\d+$/.test(count) && Number(count) > 0 && /^[^\s,!#]+$/.test(nick) && item !== "";
}

function repeat(calls: number, inputs: readonly string[], accepts: (line: string) => boolean): () => void {
  return () => {
    for (let call = 0; call < calls; call++) {
      if (!accepts(inputs[call % inputs.length] ?? "")) throw new Error("A benchmark line was refused.");
    }
  };
}

const times = race({
  wrap: repeat(CALLS, lines, (line) => order.parse(wordsOf(line)).ok),
  byHand: repeat(CALLS, lines, byHand),
});
const millions = (milliseconds: number) => CALLS / milliseconds / 1000;
report("Three arguments, tokenized and converted", `${millions(times.wrap).toFixed(2)} million a second`, {
  text: "1 million",
  met: millions(times.wrap) >= 1,
});
report(
  "Baseline, a regular expression and checks by hand",
  `${millions(times.byHand).toFixed(2)} million a second; wrap takes ${(times.wrap / times.byHand).toFixed(2)}x its time`,
);

const parseList = (line: string) => list.parse(wordsOf(line)).ok;
const unit = 'tea "a \\"b\\"" ';
const growth = race({
  short: repeat(1_000, [unit.repeat(90)], parseList),
  long: repeat(10, [unit.repeat(9_000)], parseList),
});
const ratio = growth.long / growth.short;
report("Time per character in a line 100 times as long", `${ratio.toFixed(2)}x`, { text: "under 2x", met: ratio < 2 });
