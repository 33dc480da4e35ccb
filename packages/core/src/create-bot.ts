import { join } from "node:path";
import { describeError } from "bot-internal/errors";
import type { Bot, BotOptions } from "./bot.js";
import { StartError } from "./errors.js";
import { Home } from "./home.js";
import { NoSuchPlugin } from "./plugins/finder.js";
import { Runtime } from "./runtime.js";
import { reviewSettings } from "./settings/review.js";
import { tryLock } from "./storage/lock.js";
import { waitAtMost } from "./support/deadline.js";

const START_PATIENCE_SECONDS = 3;

/**
 * Reads a bot's directory, takes it for this process and loads the plugins. Then call `start` to connect.
 * A plugin that cannot be loaded is logged and left out, and one that is slow to set up goes on in the background.
 *
 * @throws StartError with every problem, if a file is broken or another bot runs there.
 * @example
 * const bot = await createBot({ file: "bot.conf", transport: ircTransport, plugins, log: console.log });
 * bot.start();
 */
export async function createBot(options: BotOptions): Promise<Bot> {
  const home = new Home(options);
  if (home.errors.length > 0) throw new StartError(home.errors);
  const bot = new Runtime(home, options, lockDirectory(home));
  for (const name of options.networks ?? bot.settings.get("networks"))
    if (!bot.networks.get(name)) bot.networks.add(name);

  const unlessOff = options.load?.filter((name) => bot.settings.rawText(["plugins", name]) === undefined) ?? [];
  const missing: string[] = [];
  for (const name of [...home.finder.wanted(), ...unlessOff]) {
    const loading = bot.plugins.ensureLoaded(name).catch((error: unknown) => {
      if (error instanceof NoSuchPlugin) missing.push(name);
      else home.log.error(describeError(error));
    });
    await waitAtMost(loading, START_PATIENCE_SECONDS, home.clock);
  }
  for (const warning of [...home.warnings, ...reviewSettings(bot.settings, missing)]) home.log.warn(warning);
  return bot;
}

function lockDirectory({ config }: Home): () => void {
  const directory = config.registry.get("directories.conf");
  let lock: ReturnType<typeof tryLock>;
  try {
    lock = tryLock(join(directory, ".bot.lock"));
  } catch (error) {
    throw new StartError([`Cannot write in ${directory}: ${describeError(error)}.`]);
  }
  if (lock.ok) return lock.value;
  throw new StartError([`Another bot is already running in ${config.directory}, as process ${lock.error}.`]);
}
