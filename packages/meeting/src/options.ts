import type { Meeting, PlainItem } from "./minutes.js";

/** MeetBot's settings under their own names, in camel case, and a few more. See {@link defaultSettings}. */
export interface MeetingSettings {
  /** The folder that live meetings are saved in. */
  readonly logFileDir: string;
  /** The URL of `logFileDir`. Without one, the closing message gives paths. */
  readonly logUrlPrefix: string;
  /** Names the files: `%(channel)s`, `%(network)s`, `%(meetingname)s`, and strftime codes written as `%%Y`. */
  readonly filenamePattern: string;
  /** Channels that use `specialChannelFilenamePattern` instead. */
  readonly specialChannels: readonly string[];
  readonly specialChannelFilenamePattern: string;
  /** Where the messages and the minutes send people who want to know more. */
  readonly meetBotInfoUrl: string;
  /** An IANA name. Live times are in this zone. A replay takes it as the label for a log that states none. */
  readonly timeZone: string;
  /** May hold `%(name)s` for chair, starttime, endtime, timeZone, MeetBotInfoURL and urlBasename, and line breaks. */
  readonly startMeetingMessage: string;
  /** As `startMeetingMessage`. A line that links to a file which was not written is left out. */
  readonly endMeetingMessage: string;
  /** A line that starts with one of these is a link without `#link`. */
  readonly urlProtocols: readonly string[];
  /** Finds a command at the start of a line: group 1 is its name, group 2 the rest. In RE2 syntax. */
  readonly commandRe: string;
  /** The permission bits that `#restrictlogs` removes. Reading by others is removed in any case. */
  readonly restrictPerm: number;
  /** Whether to keep the minutes up to date while the meeting runs. */
  readonly updateRealtime: boolean;
  /** The encoding of logs to replay. With `utf-8`, UTF-16 and Windows-1252 are recognised too. */
  readonly inputCodec: string;
  /** The encoding of the outputs. JSON and the raw log are always UTF-8. */
  readonly outputCodec: string;
  /** `default` or empty for the built-in style, `none`, or a path (if embedded) or URL (if not). */
  readonly cssFileMinutes: string;
  readonly cssFileLog: string;
  readonly cssEmbedMinutes: boolean;
  readonly cssEmbedLog: boolean;
  /** The outputs: `Writer:.extension|key=value`, separated by spaces. */
  readonly writerMap: string;
  /** The folder in which a relative `template=` starts. */
  readonly templateDir: string;
  /** The password for `mwusername`, so that it need not stand in `writerMap`. */
  readonly mediaWikiPassword: string;
  /** How long a MediaWiki upload may take in all. */
  readonly mediaWikiTimeoutSeconds: number;
  /** After this long anyone may end a meeting. 0 for never. */
  readonly lengthMinutes: number;
  /** After this much silence a meeting gets a reminder. 0 for never. */
  readonly idleMinutes: number;
  /** How long after the reminder a meeting that is still silent is saved and closed. */
  readonly idleGraceMinutes: number;
}

/** What holds for each setting that you leave out. */
export const defaultSettings: MeetingSettings = Object.freeze({
  logFileDir: ".",
  logUrlPrefix: "",
  filenamePattern: "%(channel)s/%%Y/%(channel)s.%%F-%%H.%%M",
  specialChannels: Object.freeze(["#meetbot-test", "#meetbot-test2"]),
  specialChannelFilenamePattern: "%(channel)s/%(channel)s",
  meetBotInfoUrl: "https://wiki.debian.org/MeetBot",
  timeZone: "UTC",
  startMeetingMessage: [
    "Meeting started %(starttime)s %(timeZone)s.  The chair is %(chair)s. Information about MeetBot at %(MeetBotInfoURL)s.",
    "Useful Commands: #action #agreed #help #info #idea #link #topic #startvote.",
  ].join("\n"),
  endMeetingMessage: [
    "Meeting ended %(endtime)s %(timeZone)s.  Information about MeetBot at %(MeetBotInfoURL)s .",
    "Minutes:        %(urlBasename)s.html",
    "Minutes (text): %(urlBasename)s.txt",
    "Log:            %(urlBasename)s.log.html",
  ].join("\n"),
  urlProtocols: Object.freeze(["http:", "https:", "irc:", "ftp:", "mailto:", "ssh:"]),
  commandRe: String.raw`#([\w]+)[ \t]*(.*)`,
  restrictPerm: 0o077,
  updateRealtime: false,
  inputCodec: "utf-8",
  outputCodec: "utf-8",
  cssFileMinutes: "default",
  cssFileLog: "default",
  cssEmbedMinutes: true,
  cssEmbedLog: true,
  writerMap: "HTML:.html HTMLlog:.log.html Text:.txt JSON:.json",
  templateDir: ".",
  mediaWikiPassword: "",
  mediaWikiTimeoutSeconds: 30,
  lengthMinutes: 60,
  idleMinutes: 60,
  idleGraceMinutes: 15,
});

/** Any of the settings, and your own commands, item types and writers. Give a replay the same ones as the bot. */
export interface MeetingOptions extends Partial<MeetingSettings> {
  /** Commands by name, without the `#`. They replace built-in ones of the same name. */
  readonly commands?: Readonly<Record<string, MeetingCommand>>;
  /** Further names for commands: `{ weagree: "agreed" }`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Item types, each with a command of its name: `{ risk: { label: "RISK" } }` adds `#risk`. */
  readonly itemTypes?: Readonly<Record<string, { readonly label: string; readonly chairOnly?: boolean }>>;
  /** Writers by the name that `writerMap` calls them. */
  readonly writers?: Readonly<Record<string, Writer>>;
}

/** A `#command` of your own. It runs again on every replay, so it should depend on its call alone. */
export interface MeetingCommand {
  readonly chairOnly?: boolean;
  run(call: CommandCall): void;
}

/** One use of a {@link MeetingCommand}. */
export interface CommandCall {
  readonly nick: string;
  /** What follows the command's name. */
  readonly text: string;
  readonly owner: string;
  readonly chairs: readonly string[];
  /** Adds an item to the minutes. */
  add(type: PlainItem["type"] | "action" | "link", text: string): void;
  /** Answers in the channel. */
  say(text: string): void;
  /** Says why the line did nothing: privately to the sender when live, as a warning in a replay. */
  refuse(reason: string): void;
}

/** Turns a meeting into the text of one file. */
export type Writer = (meeting: Meeting, context: WriterContext) => string;

/** What a {@link Writer} may need besides the meeting. */
export interface WriterContext {
  /** The files' name without folder or extension. */
  readonly name: string;
  /** The extension that this output is saved under. */
  readonly extension: string;
  /** The `|key=value` arguments in `writerMap`. */
  readonly args: Readonly<Record<string, string>>;
  /** Relative URLs of the meeting's pages, where `writerMap` has them. */
  readonly links: { readonly minutes?: string | undefined; readonly log?: string | undefined };
  /** The full URL of the HTML log where it is known, for outputs that are read elsewhere. Else `links.log`. */
  readonly logUrl: string | undefined;
  readonly settings: MeetingSettings;
}

/** Options with every setting filled in. */
export type ResolvedOptions = MeetingOptions & MeetingSettings;

export function withDefaults(options: MeetingOptions): ResolvedOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...defaultSettings, ...Object.fromEntries(given) };
}
