import { group, setting, types } from "@bot/registry";
import { abuse, capabilities, commands } from "./command-settings.js";
import { drivers, protocols } from "./network-settings.js";
import { replies, reply } from "./reply-settings.js";
import { networkName, nick, word } from "./value-types.js";

const fileName = (name: string) =>
  setting(types.string, { default: name, ownerOnly: true, help: "The file's name in directories.conf." });

/** The bot's own settings, under Limnoria's names. */
export const coreSettings = {
  nick: setting(
    nick,
    { default: "bot", help: "The bot's nick." },
    {
      alternates: setting(types.spaceSeparatedListOfStrings, {
        default: ["%s_", "%s`"],
        help: "Tried in turn when the nick is taken; %s stands for it.",
      }),
    },
  ),
  ident: setting(word, { default: "bot", help: "The user name in the bot's hostmask." }),
  user: setting(types.normalizedString, { default: "A bot", help: "The bot's real name." }),
  networks: setting(types.list(networkName), {
    default: [],
    help: "The networks to connect to. Each has its settings under networks.NAME.",
  }),
  plugins: setting(
    types.spaceSeparatedListOfStrings,
    {
      default: [],
      help: "The plugins' settings. The list itself is Limnoria's and has no effect: a plugin loads when plugins.NAME is True.",
    },
    {
      alwaysLoadImportant: setting(types.boolean, {
        default: true,
        help: "Whether commands.defaultPlugins.importantPlugins load at start even when they are off.",
      }),
    },
  ),
  reply,
  replies,
  commands,
  capabilities,
  abuse,
  protocols,
  drivers,
  flush: setting(types.boolean, {
    default: true,
    help: "Whether a changed setting is saved at once, rather than at `flush` and on quitting.",
  }),
  snarfThrottle: setting(types.nonNegativeFloat, {
    default: 10,
    help: "The seconds before a pattern listener reacts to the same text in a channel again.",
  }),
  defaultIgnore: setting(types.boolean, {
    default: false,
    help: "Whether people whom the bot does not recognise are ignored.",
  }),
  alwaysJoinOnInvite: setting(types.boolean, {
    default: false,
    scope: "channel",
    help: "Whether anybody's invitation is followed, and not only an admin's.",
  }),
  followIdentificationThroughNickChanges: setting(types.boolean, {
    default: false,
    help: "Whether a login lasts through a change of nick.",
  }),
  databases: setting(
    types.spaceSeparatedListOfStrings,
    { default: [], help: "The files of users, channels and ignores. The list itself is Limnoria's and has no effect." },
    {
      users: group({
        filename: fileName("users.conf"),
        timeoutIdentification: setting(types.nonNegativeInteger, {
          default: 0,
          help: "The seconds that a login lasts; 0 for as long as the person stays.",
        }),
        allowUnregistration: setting(types.boolean, { default: false, help: "Whether users may remove themselves." }),
      }),
      channels: group({ filename: fileName("channels.conf") }),
      ignores: group({ filename: fileName("ignores.conf") }),
    },
  ),
  directories: group(
    {
      conf: setting(types.path, { default: "conf", help: "Where the files of users, channels and ignores are." }),
      data: setting(types.path, { default: "data", help: "Where plugins keep their data." }),
      log: setting(types.path, { default: "logs", help: "Where the logs go." }),
      plugins: setting(types.list(types.path, { separator: ", " }), {
        default: [],
        help: "Where to look for plugins. With none, it is `plugins`.",
      }),
    },
    { help: "Relative paths start beside the config file. A change takes effect at the next start.", ownerOnly: true },
  ),
  pidFile: setting(types.path, { default: "", help: "A file that holds the process id while the bot runs." }),
  log: group({
    timestampFormat: setting(types.string, {
      default: "%Y-%m-%dT%H:%M:%S",
      help: "The time that starts each line of a channel's log, in strftime codes.",
    }),
    level: setting(types.logLevel, {
      default: "info",
      help: "The least level that goes to messages.log in directories.log.",
    }),
    stdout: setting(
      types.boolean,
      { default: true, help: "Whether the log also goes to the terminal. Warnings and errors always do." },
      { level: setting(types.logLevel, { default: "info", help: "The least level that goes to the terminal." }) },
    ),
  }),
};

/** The type of the bot's own settings. */
export type CoreSettings = typeof coreSettings;

/** Mounted at `plugins` for each plugin that is known. */
export function pluginSwitch(name: string) {
  return setting(
    types.boolean,
    { default: false, help: `Whether ${name} is loaded at start.` },
    {
      public: setting(types.boolean, { default: true, help: "Whether `list` shows the plugin." }),
      package: setting(word, {
        default: "",
        ownerOnly: true,
        help: "The npm package that holds the plugin, if it is not bot-plugin-NAME.",
      }),
    },
  );
}
