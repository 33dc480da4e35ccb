import { appendFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldCase, formatLocalTime, stripFormatting } from "@bot/core";
import { makeDirectory } from "bot-internal/directory";
import type { LoggerPlugin } from "./settings.js";

/** A channel at a moment. */
export interface Place {
  readonly network: string;
  readonly channel: string;
  readonly time: number;
}

/** The log files. None stays open between two lines, so any number of channels costs no descriptors, and logrotate works. */
export class LogFiles {
  readonly #root: string;
  /** How many lines each channel has lost since its last good write. */
  readonly #lost = new Map<string, number>();

  constructor(private readonly plugin: LoggerPlugin) {
    this.#root = join(plugin.bot.settings.get("directories.log"), plugin.name);
  }

  write(place: Place, text: string): void {
    const { settings, bot } = this.plugin;
    if (!settings.get("enable", place)) return;
    const format = settings.get("timestamp", place) ? bot.settings.get("log.timestampFormat") : "";
    const stamp = format && `${formatLocalTime(format, place.time)}  `;
    const body = bot.mask(settings.get("stripFormatting", place) ? stripFormatting(text) : text);
    this.#append(place, `${(stamp + body).replace(/[\r\n\u0085\u2028\u2029]/g, " ")}\n`);
  }

  #append(place: Place, line: string): void {
    const { log } = this.plugin;
    const name = `${place.channel} on ${place.network}`;
    const lost = this.#lost.get(name) ?? 0;
    try {
      // A failed write may have left half a line.
      appendCreating(this.#pathOf(place), lost > 0 ? `\n${line}` : line);
      if (this.#lost.delete(name)) log.warn(`${name} is logged again. Lines lost: ${lost}.`);
    } catch (error) {
      this.#lost.set(name, lost + 1);
      if (lost === 0) log.error(`Cannot log ${name}: ${error instanceof Error ? error.message : error}`);
    }
  }

  #pathOf(place: Place): string {
    const { settings } = this.plugin;
    const channel = fileNameOf(place.channel);
    const period = settings.get("directories.timestamp")
      ? formatLocalTime(settings.get("directories.timestamp.format"), place.time).split(/[/\\]/)
      : [];
    const directories = [
      settings.get("directories.network") ? place.network : "",
      settings.get("directories.channel") ? channel : "",
      ...period.filter((part) => part !== ".."),
    ];
    const rotation = settings.get("rotateLogs", place)
      ? `.${formatLocalTime(settings.get("filenameTimestamp", place), place.time).replace(/[/\\]/g, "")}`
      : "";
    return join(this.#root, ...(settings.get("directories") ? directories : []), `${channel}${rotation}.log`);
  }
}

/** Lower case as Limnoria has it. A slash is coded rather than dropped, so that `#a/b` cannot write in the log of `#ab`. */
function fileNameOf(channel: string): string {
  return foldCase(channel)
    .replaceAll("~", "^")
    .replace(/[/\p{Cc}]/gu, encodeURIComponent)
    .replace(/^\./, "%2E");
}

function appendCreating(path: string, text: string): void {
  try {
    appendFileSync(path, text);
  } catch (error) {
    if (!(error instanceof Error && "code" in error && error.code === "ENOENT")) throw error;
    makeDirectory(dirname(path));
    appendFileSync(path, text);
  }
}
