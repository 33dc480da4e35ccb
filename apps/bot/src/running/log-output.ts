import { appendFileSync, renameSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Bot, LogEntry } from "@bot/core";
import { makeDirectory } from "bot-internal/directory";
import { describeError } from "bot-internal/errors";
import { printable, useColor } from "../terminal/text.js";

export const LOG_LEVELS = ["debug", "info", "warning", "error", "critical"] as const;

type Level = (typeof LOG_LEVELS)[number];

const LARGEST_FILE_BYTES = 16 * 1024 * 1024;
const COLORS: Partial<Record<Level, string>> = { debug: "2", warning: "33", error: "31" };

export interface LogFlags {
  /** The least level for the terminal, in place of the settings'. */
  readonly level: Level | undefined;
  readonly json: boolean;
}

/** Writes the bot's log to standard error and to messages.log. */
export class LogOutput {
  #bot: Bot | undefined;
  // Where the file is and what goes in it are settings, which are not there yet while the bot starts.
  readonly #early: LogEntry[] = [];
  #fileIsFailing = false;

  constructor(private readonly flags: LogFlags) {}

  attach(bot: Bot): void {
    this.#bot = bot;
    for (const entry of this.#early.splice(0)) this.write(entry);
  }

  write(entry: LogEntry): void {
    const settings = this.#bot?.settings;
    if (!settings) {
      this.#early.push(entry);
      return;
    }
    const terminalLevel =
      this.flags.level ?? (settings.get("log.stdout") ? settings.get("log.stdout.level") : "warning");
    if (reaches(entry, terminalLevel)) this.#toTerminal(entry);
    if (reaches(entry, settings.get("log.level")))
      this.#toFile(join(settings.get("directories.log"), "messages.log"), entry);
  }

  #toTerminal(entry: LogEntry): void {
    const color = !this.flags.json && useColor(process.stderr) && COLORS[entry.level];
    const line = this.#format(entry);
    process.stderr.write(color ? `\x1b[${color}m${line}\x1b[0m\n` : `${line}\n`);
  }

  /** The file is opened for each line, so that logrotate needs no signal. */
  #toFile(file: string, entry: LogEntry): void {
    try {
      const size = statSync(file, { throwIfNoEntry: false })?.size;
      if (size === undefined) makeDirectory(dirname(file));
      else if (size > LARGEST_FILE_BYTES) renameSync(file, `${file}.1`);
      appendFileSync(file, `${this.#format(entry)}\n`, { mode: 0o640 });
      this.#fileIsFailing = false;
    } catch (error) {
      const message = `Cannot write ${file}: ${describeError(error)}.`;
      if (!this.#fileIsFailing) this.#toTerminal({ time: entry.time, level: "warning", source: "bot", message });
      this.#fileIsFailing = true;
    }
  }

  #format(entry: LogEntry): string {
    const time = new Date(entry.time).toISOString();
    if (this.flags.json) return JSON.stringify({ ...entry, time });
    // Further lines are indented, so that no text can pass for an entry of its own.
    const [first, ...more] = [entry.message, entry.stack].filter(Boolean).join("\n").split("\n").map(printable);
    return [`${time} ${entry.level.toUpperCase()} ${entry.source}: ${first}`, ...more].join("\n    ");
  }
}

function reaches(entry: LogEntry, least: Level): boolean {
  return LOG_LEVELS.indexOf(entry.level) >= LOG_LEVELS.indexOf(least);
}
