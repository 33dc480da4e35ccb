import { rmSync } from "node:fs";
import { type Bot, type BotOptions, createBot, type LogLevel } from "@bot/core";
import { plugins } from "@bot/plugins";
import { writeFileAtomic } from "bot-internal/atomic";
import { describeError } from "bot-internal/errors";
import { type LogFlags, LogOutput } from "./log-output.js";

const EXIT_GRACE_MS = 500;

/** Runs a bot as this process's main job until it stops: logs, signals and the pid file. */
export async function runBot(options: BotOptions, flags: LogFlags, onStarted?: (bot: Bot) => void): Promise<void> {
  const output = new LogOutput(flags);
  const creating = createBot({ plugins, env: process.env, log: (entry) => output.write(entry), ...options });
  // A plugin's stray promise or callback is beyond the guards around its handlers, and may come during its set-up.
  const logStray = (error: Error) =>
    void ready.then(() => log("error", `Nothing caught this: ${error?.stack ?? String(error)}`));
  process.on("uncaughtException", logStray);
  const ready = creating.catch((error: unknown) => {
    process.off("uncaughtException", logStray);
    throw error;
  });
  const bot = await ready;
  output.attach(bot);
  const log = (level: LogLevel, message: string) =>
    output.write({ time: Date.now(), level, source: "bot", message: bot.mask(message) });

  // A log whose reader has gone must not take the bot with it.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  handleSignals(bot, log);

  const pidFile = bot.settings.get("pidFile");
  try {
    if (pidFile) writeFileAtomic(pidFile, `${process.pid}\n`);
  } catch (error) {
    log("warning", `Cannot write ${pidFile}: ${describeError(error)}.`);
  }
  try {
    bot.start();
    onStarted?.(bot);
    await bot.stopped;
  } finally {
    if (pidFile) rmSync(pidFile, { force: true });
    // A plugin may have left a timer or a socket open.
    setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
  }
}

function handleSignals(bot: Bot, log: (level: LogLevel, message: string) => void): void {
  let isStopping = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      if (isStopping) process.exit(1);
      isStopping = true;
      log("info", `Got ${signal}: saving and quitting.`);
      stopQuietly(bot);
    });
  }
  process.on("SIGHUP", () => {
    const reloaded = bot.reload();
    if (reloaded.ok) log("info", "Got SIGHUP: the files were read again.");
    else log("error", `Got SIGHUP, but the last good values stay in use:\n${reloaded.error.message}`);
  });
}

/** A failure to save is reported once, by whoever waits for `stopped`. */
export function stopQuietly(bot: Bot): void {
  bot.stop().catch(() => {});
}
