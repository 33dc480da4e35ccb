// Whether the heap stays flat under what a long-running bot meets: reloads, and ever new people.
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createBot, MemoryTransport } from "@bot/core";
import { plugins } from "@bot/plugins";
import { directoryWith } from "./bot-rig.js";
import { report } from "./measure.js";

const PLUGIN = `import { definePlugin, setting, types } from "@bot/core";
import { ballast } from "./ballast.js";
export default definePlugin({ name: "Heavy", help: "", settings: { size: setting(types.integer, { default: 1 }) }, setup(plugin) {
  plugin.command("long", { help: "" }, (_, chat) => chat.reply("word ".repeat(300) + ballast.length));
  plugin.hear(/bug \\d+/, () => ballast);
  plugin.every(60_000, () => ballast);
  plugin.settings.onChange(() => ballast);
} });`;

const directory = directoryWith({
  "bot.conf":
    "supybot.networks: test\nsupybot.networks.test.channels: #test\nsupybot.plugins.Heavy: True\nsupybot.plugins.MeetBot: True\n",
  "plugins/Heavy/index.ts": PLUGIN,
  "plugins/Heavy/ballast.ts": "export const ballast: number[] = Array.from({ length: 50_000 }, Math.random);",
});

let network: MemoryTransport | undefined;
let replies = 0;
const bot = await createBot({
  file: join(directory, "bot.conf"),
  plugins,
  transport(host) {
    network = new MemoryTransport(host, () => replies++);
    return network;
  },
});
bot.start();

async function heapMiB(): Promise<number> {
  await nextTurn();
  if (!globalThis.gc) throw new Error("Run this with --expose-gc, as `npm run bench` does.");
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

/** Does it all once before the count begins, so that caches are full and code is compiled. */
async function reportGrowth(subject: string, times: number, work: (turn: number) => unknown): Promise<void> {
  for (let turn = 0; turn < times; turn++) await work(-turn - 1);
  const before = await heapMiB();
  for (let turn = 0; turn < times; turn++) await work(turn);
  const after = await heapMiB();
  report(`Heap over ${times} ${subject}, MiB`, `${before.toFixed(1)} to ${after.toFixed(1)}`, {
    text: "grows under 2",
    met: after - before < 2,
  });
}

await reportGrowth("reloads of a 400 kB plugin", 200, () => bot.plugins.reload("Heavy"));
await reportGrowth("distinct senders", 100_000, (turn) => {
  const from = { nick: `n${turn}`, ident: `u${turn}`, host: `h${turn}.example` };
  for (const text of ["bot: long", "bot: nonesuch", `see bug ${Math.abs(turn)}`]) {
    network?.receive({ type: "message", kind: "message", from, channel: "#test", text });
  }
});
if (replies < 400_000) throw new Error(`Only ${replies} commands were answered.`);
await bot.stop();
