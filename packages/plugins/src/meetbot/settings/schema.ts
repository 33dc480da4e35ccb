import { group, setting, types } from "@bot/core";
import { defaultSettings as usual } from "@bot/meeting";
import {
  permissionBits,
  portOrZero,
  problemIn,
  textOr,
  wordList,
  writerMapOr,
  writerMapProblem,
} from "./value-types.js";

type TextName = {
  [Name in keyof typeof usual]: (typeof usual)[Name] extends string ? Name : never;
}[keyof typeof usual];

const scope = "channel";
const ownerOnly = true;

/** A text that the meeting library has a default and a check for. MeetBot writes a line break as `\n`. */
function text(name: TextName, help: string, access: { readonly ownerOnly?: true } = {}) {
  const fallback = usual[name].replaceAll("\n", "\\n");
  const validate = (value: string) => problemIn({ [name]: value });
  return setting(textOr(fallback), { default: fallback, scope, help, validate, ...access });
}

function minutes(fallback: number, help: string) {
  return setting(types.nonNegativeFloat, { default: fallback, scope, help });
}

function stylesheet(name: TextName, page: string) {
  return text(name, `The style of the ${page}: default, none, or a file if it is embedded and a URL if not.`, {
    ownerOnly,
  });
}

function embedding(page: string) {
  const help = `Whether the stylesheet of the ${page} is copied into the page, rather than linked.`;
  return setting(types.boolean, { default: true, scope, ownerOnly, help });
}

/** MeetBot's settings under their old names, and then ours. */
export const settings = {
  logFileDir: setting(types.path, { default: "meetings", scope, help: "The folder that meetings are saved in." }),
  logUrlPrefix: text(
    "logUrlPrefix",
    "The URL of logFileDir. Without one, links go to the bot's own server if `serve` is on, and are paths if not.",
    { ownerOnly },
  ),
  filenamePattern: text(
    "filenamePattern",
    "Names a meeting's files, from %(channel)s, %(network)s, %(meetingname)s and strftime codes such as %%Y.",
    { ownerOnly },
  ),
  specialChannels: setting(wordList, {
    default: usual.specialChannels,
    scope,
    ownerOnly,
    help: "The channels that use specialChannelFilenamePattern.",
  }),
  specialChannelFilenamePattern: text("specialChannelFilenamePattern", "As filenamePattern, for specialChannels.", {
    ownerOnly,
  }),
  MeetBotInfoURL: text("meetBotInfoUrl", "Where messages and minutes send people to learn more.", { ownerOnly }),
  timeZone: text("timeZone", "The IANA time zone of logs, minutes and file names, such as Europe/Berlin."),
  startMeetingMessage: text(
    "startMeetingMessage",
    "Said at the start. It may hold \\n, and %(NAME)s for chair, starttime, timeZone, MeetBotInfoURL and urlBasename.",
  ),
  endMeetingMessage: text("endMeetingMessage", "Said once the files exist. As startMeetingMessage, with %(endtime)s."),
  usefulCommands: setting(types.string, {
    default: "#action #agreed #help #info #idea #link #topic #startvote",
    scope,
    help: "What %(usefulCommands)s stands for in those messages.",
  }),
  UrlProtocols: setting(wordList, {
    default: usual.urlProtocols,
    scope,
    ownerOnly,
    help: "A line that starts with one of these is a link without #link.",
  }),
  command_RE: text("commandRe", "Finds a meeting command, in RE2 syntax: group 1 is its name, and group 2 its text.", {
    ownerOnly,
  }),
  RestrictPerm: setting(permissionBits, {
    default: usual.restrictPerm,
    scope,
    ownerOnly,
    help: "The permissions that #restrictlogs removes. Reading by others is removed in any case.",
  }),
  update_realtime: setting(types.boolean, {
    default: false,
    scope,
    help: "Whether the minutes are kept up to date during a meeting. They always are where the bot serves them.",
  }),
  input_codec: text("inputCodec", "The encoding of the logs that `bot replay --config` reads."),
  output_codec: text("outputCodec", "The encoding of the outputs. JSON and the raw log are always UTF-8."),
  cssFile_minutes: stylesheet("cssFileMinutes", "minutes"),
  cssFile_log: stylesheet("cssFileLog", "HTML log"),
  cssEmbed_minutes: embedding("minutes"),
  cssEmbed_log: embedding("HTML log"),
  writer_map: setting(writerMapOr(usual.writerMap), {
    default: [usual.writerMap],
    scope,
    ownerOnly,
    private: true,
    validate: writerMapProblem,
    help: "The outputs, as Writer:.extension|key=value; by default HTML, HTMLlog, Text and JSON. Private, as it may hold mwpassword.",
  }),
  enableSupybotBasedConfig: setting(types.boolean, {
    default: true,
    help: "Has no effect: these settings always apply.",
  }),
  pygmentizeStyle: setting(types.string, { default: "friendly", scope, help: "Has no effect: see cssFile_log." }),

  mediaWiki: group({
    password: setting(types.password, {
      default: "",
      scope,
      ownerOnly,
      help: "The password for mwusername, so that it need not stand in writer_map.",
    }),
    timeout: setting(
      types.refine(types.positiveFloat, "up to 3600 seconds", (seconds) => seconds <= 3600),
      {
        default: usual.mediaWikiTimeoutSeconds,
        scope,
        ownerOnly,
        help: "How many seconds an upload may take.",
      },
    ),
  }),
  lengthMinutes: minutes(usual.lengthMinutes, "After this long, anyone may end a meeting. 0 for never."),
  idleMinutes: minutes(usual.idleMinutes, "After this much silence, the chairs are reminded. 0 for never."),
  idleGraceMinutes: minutes(
    usual.idleGraceMinutes,
    "How long after the reminder a silent meeting is saved and closed.",
  ),
  localConfig: setting(types.path, {
    default: "",
    help: "A JavaScript module with your own commands, aliases, item types and writers. It is read when MeetBot loads.",
  }),
  archive: setting(
    types.boolean,
    { default: true, scope, ownerOnly, help: "Whether a searchable site is kept up to date in logFileDir." },
    { title: setting(types.string, { default: "Meetings", scope, ownerOnly, help: "The site's name." }) },
  ),
  serve: setting(
    types.boolean,
    { default: false, ownerOnly, help: "Whether the bot serves logFileDir over HTTP, read-only." },
    {
      host: setting(types.string, {
        default: "127.0.0.1",
        ownerOnly,
        help: "The address to listen on. The default is reached from this machine alone.",
      }),
      port: setting(portOrZero, { default: 8080, ownerOnly, help: "The port to listen on. 0 takes any free one." }),
    },
  ),
};

export type MeetBotSettings = typeof settings;
