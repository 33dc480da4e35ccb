import { type Plugin, setting, types } from "@bot/core";

const perChannel = (value: boolean, help: string) => setting(types.boolean, { default: value, scope: "channel", help });

export const settings = {
  enable: perChannel(true, "Whether the channel is logged."),
  showJoinParts: perChannel(true, "Whether joins, parts and quits are logged."),
  stripFormatting: perChannel(true, "Whether bold, colours and the like are removed."),
  timestamp: perChannel(true, "Whether each line starts with the time, as log.timestampFormat gives it."),
  noLogPrefix: setting(types.string, {
    default: "[nolog]",
    scope: "channel",
    help: "The text of a line that starts with this is left out.",
  }),
  rotateLogs: perChannel(false, "Whether a file's name holds filenameTimestamp, so that a new file starts with it."),
  filenameTimestamp: setting(types.string, {
    default: "%Y-%m-%d",
    scope: "channel",
    ownerOnly: true,
    help: "The time in a rotated file's name, in strftime codes.",
  }),
  directories: setting(
    types.boolean,
    { default: true, ownerOnly: true, help: "Whether the logs are sorted into directories." },
    {
      network: setting(types.boolean, { default: true, help: "Whether each network has a directory." }),
      channel: setting(types.boolean, { default: true, help: "Whether each channel has a directory." }),
      timestamp: setting(
        types.boolean,
        { default: false, help: "Whether each period has a directory." },
        {
          format: setting(types.string, {
            default: "%B",
            ownerOnly: true,
            help: "That directory's name, in strftime codes.",
          }),
        },
      ),
    },
  ),
};

export type LoggerPlugin = Plugin<typeof settings>;
