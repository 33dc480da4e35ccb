import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRegistry, group, setting, types } from "@bot/registry";
import convict from "convict";
import { median, race, report } from "./measure.js";

const LOOKUPS = 1_000_000;
const schema = { reply: group({ maximum: setting(types.positiveInteger, { default: 50, scope: "channel" }) }) };

function benchmarkGet(): void {
  const ours = createRegistry(schema);
  const theirs = convict({ reply: { maximum: { format: "nat", default: 50 } } });
  // Half of the channels have an override, and the others fall back through every scope. A quarter need folding.
  const places = Array.from({ length: 512 }, (_, index) => ({
    network: "libera",
    channel: index % 4 === 0 ? `#Room${index}` : `#room${index}`,
  }));
  for (const where of places.slice(0, 256)) ours.set("reply.maximum", 7, where);
  ours.set("reply.maximum", 9, { channel: "#elsewhere" });

  let sum = 0;
  const times = race({
    ours() {
      for (let count = 0; count < LOOKUPS; count++) sum += ours.get("reply.maximum", places[count % places.length]);
    },
    theirs() {
      for (let count = 0; count < LOOKUPS; count++) sum += theirs.get("reply.maximum");
    },
  });
  if (!(sum > 0)) throw new Error("The look-ups gave no numbers.");
  const rate = (milliseconds: number) => `${(LOOKUPS / milliseconds / 1000).toFixed(1)} million a second`;
  const ratio = times.theirs / times.ours;
  report(
    "registry get with network and channel",
    `${rate(times.ours)}; convict's plain get ${rate(times.theirs)}; ${ratio.toFixed(1)} times as fast`,
    { text: "faster than convict", met: ratio > 1 },
  );
}

function benchmarkLoad(directory: string): void {
  function loader(count: number): () => void {
    const file = join(directory, `${count}.conf`);
    const lines = Array.from({ length: count }, (_, at) => `app.reply.maximum.\\:net${at % 9}.#room${at}: ${at + 1}\n`);
    writeFileSync(file, lines.join(""));
    return () => {
      const loaded = createRegistry(schema, { file, root: "app" }).load();
      if (!loaded.ok) throw loaded.error;
    };
  }
  const [small, large] = [loader(10_000), loader(100_000)];
  // Ten small loads are timed as one, so that both sides pay for their share of garbage collection.
  const times = race({ tenSmall: () => Array.from({ length: 10 }, small), large });
  const ratio = (10 * times.large) / times.tenSmall;
  report(
    "registry load of 100,000 lines",
    `${times.large.toFixed(0)} ms; 10,000 lines ${(times.tenSmall / 10).toFixed(1)} ms; ${ratio.toFixed(1)} times as long`,
    { text: "about 10 times, and under 15", met: ratio < 15 },
  );
}

function benchmarkStart(): void {
  const script = `
    await import("node:fs");
    const start = performance.now();
    const { createRegistry, setting, types } = await import(${JSON.stringify(import.meta.resolve("@bot/registry"))});
    const imported = performance.now();
    const names = Array.from({ length: 150 }, (_, index) => "setting" + index);
    createRegistry(Object.fromEntries(names.map((name) => [name, setting(types.string, { default: name })])));
    console.log(imported - start, performance.now() - imported);`;
  const runs = Array.from({ length: 9 }, () => {
    return execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" }).split(" ");
  });
  const [importing, creating] = [0, 1].map((column) => median(runs.map((run) => Number(run[column]))).toFixed(1));
  report("registry start in a new process", `import ${importing} ms; declaring 150 settings ${creating} ms`);
}

const directory = mkdtempSync(join(tmpdir(), "registry-bench-"));
try {
  benchmarkGet();
  benchmarkLoad(directory);
  benchmarkStart();
} finally {
  rmSync(directory, { recursive: true });
}
