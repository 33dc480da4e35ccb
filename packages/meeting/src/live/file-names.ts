import type { MeetingSettings } from "../options.js";

/** The most bytes that a typed name adds to a file name, which leaves room for the date and the extension. */
const MAX_PART_BYTES = 80;

interface Named {
  readonly channel: string;
  readonly network: string | null;
  readonly name: string | null;
}

/** Fills in Python's `%(name)s` and `%%`. An unknown name stays as it is. */
export function fillIn(template: string, values: Readonly<Record<string, string>>): string {
  const known = new Map(Object.entries(values));
  return template.replace(/%(?:%|\((\w+)\)s)/g, (whole, name?: string) => (name ? (known.get(name) ?? whole) : "%"));
}

/** The path of a meeting's files within `logFileDir`, without extension, with `/` between its parts. */
export function baseName(meeting: Named, settings: MeetingSettings, formatTime: (format: string) => string): string {
  const special = settings.specialChannels.some((name) => name.toLowerCase() === meeting.channel.toLowerCase());
  const channel = safePart(meeting.channel.toLowerCase().replace(/^[# ]+|[# ]+$/g, "")) || "channel";
  const filled = fillIn(special ? settings.specialChannelFilenamePattern : settings.filenamePattern, {
    channel,
    network: safePart(meeting.network ?? "") || "network",
    meetingname: safePart(meeting.name ?? "") || channel,
  });
  const parts = formatTime(filled).split(/[/\\]/);
  return parts.filter((part) => !/^\.*$/.test(part)).join("/") || channel;
}

/** What someone typed, as part of one file's name on any system: no folder, no hidden file, no strftime code. */
function safePart(typed: string): string {
  const safe = typed.replaceAll("/", "").replace(/[\\:*?"'`$<>|%\s\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "_");
  const cut = Buffer.from(safe)
    .subarray(0, MAX_PART_BYTES)
    .toString()
    .replace(/\ufffd+$/, "");
  return cut.replace(/^[.-]+|\.+$/g, "");
}

/** Throws if a pattern has a `%(name)s` that we do not know, or leads out of `logFileDir`. */
export function checkPattern(pattern: string): void {
  const unknown = /%\((?!(?:channel|network|meetingname)\)s)[^)]*\)?s?/.exec(pattern)?.[0];
  if (unknown) throw new Error(`expected %(channel)s, %(network)s or %(meetingname)s, got ${unknown}`);
  if (pattern.trim() === "" || pattern.split(/[/\\]/).includes("..")) {
    throw new Error(`expected a path within logFileDir, got "${pattern}"`);
  }
}
