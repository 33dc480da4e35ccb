import { checkSettings, type SettingProblem } from "../check-settings.js";
import { type CommandParser, commandParser } from "../fold/syntax.js";
import { cleanText, type LogLine } from "../log/line.js";
import type { Header } from "../log/notes.js";
import { defaultSettings, type ResolvedOptions } from "../options.js";
import { wallClock } from "./clock.js";
import type { Message, Place } from "./types.js";

/** How a meeting's log begins. */
export interface Opening {
  readonly first: LogLine;
  readonly header: Header;
  /** A bad setting is no reason to lose a meeting: its default stands in, and the channel is told. */
  readonly problems: readonly SettingProblem[];
}

/** Makes the test for whether a line, said outside a meeting, starts one. */
export function startDetector(): (text: string, settings: () => ResolvedOptions) => boolean {
  const parsers = new Map<string, CommandParser>();
  return (text, settings) => {
    // Every line of every channel comes here, and nearly none needs the settings looked up.
    if (!text.startsWith("#") && !/startmeeting/i.test(text)) return false;
    const { commandRe, aliases } = settings();
    const parse =
      parsers.get(commandRe) ??
      commandParser(checkSettings({ commandRe }).length === 0 ? commandRe : defaultSettings.commandRe);
    parsers.set(commandRe, parse);
    const name = parse(text)?.name;
    return name !== undefined && (aliases?.[name] ?? name) === "startmeeting";
  };
}

export function opening(place: Place, { nick, text }: Message, settings: ResolvedOptions, instant: number): Opening {
  const problems = checkSettings({ timeZone: settings.timeZone, commandRe: settings.commandRe });
  const usable = (name: "timeZone" | "commandRe") =>
    problems.some(({ setting }) => setting === name) ? defaultSettings[name] : settings[name];
  const [timeZone, commandRe] = [usable("timeZone"), usable("commandRe")];
  const { date, time } = wallClock(timeZone)(instant);
  const usualProtocols = settings.urlProtocols.join(" ") === defaultSettings.urlProtocols.join(" ");
  const header = {
    channel: cleanText(place.channel),
    network: place.network ?? null,
    date,
    timeZone,
    commandRe: commandRe === defaultSettings.commandRe ? undefined : commandRe,
    urlProtocols: usualProtocols ? undefined : settings.urlProtocols,
  };
  return { first: { kind: "speech", time, nick, text }, header, problems };
}

export function placeOf({ channel, network }: Header): Place {
  return { channel, network: network ?? undefined };
}
