import { describeError } from "bot-internal/errors";
import { checkCodec } from "./codec.js";
import { commandParser } from "./fold/syntax.js";
import { wallClock } from "./live/clock.js";
import { checkPattern } from "./live/file-names.js";
import { type MeetingOptions, type MeetingSettings, withDefaults } from "./options.js";
import { parseWriterMap } from "./writers/writer-map.js";

/** A setting that cannot be used. */
export interface SettingProblem {
  readonly setting: keyof MeetingSettings;
  /** What was expected, and what came. */
  readonly message: string;
}

const CHECKS = [
  ["filenamePattern", checkPattern],
  ["specialChannelFilenamePattern", checkPattern],
  ["timeZone", wallClock],
  ["commandRe", commandParser],
  ["inputCodec", checkCodec],
  ["outputCodec", checkCodec],
] as const;

/**
 * Every problem in the given settings, so that a bad value can be refused when it is set.
 *
 * @example
 * checkSettings({ timeZone: "Mars/Olympus" }); // [{ setting: "timeZone", message: "expected an IANA..." }]
 */
export function checkSettings(options: MeetingOptions): SettingProblem[] {
  const settings = withDefaults(options);
  const problems: SettingProblem[] = [];
  for (const [setting, check] of CHECKS) {
    try {
      check(settings[setting]);
    } catch (error) {
      problems.push({ setting, message: describeError(error) });
    }
  }
  for (const entry of parseWriterMap(settings.writerMap, settings.writers)) {
    if (!entry.ok) problems.push({ setting: "writerMap", message: entry.error });
  }
  return problems;
}
