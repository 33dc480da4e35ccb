import { type Plugin, setting, types } from "@bot/core";

const scope = "channel";

export const settings = {
  alwaysRejoin: setting(types.boolean, { default: true, scope, help: "Whether the bot comes back after a kick." }),
  rejoinDelay: setting(types.nonNegativeInteger, { default: 0, scope, help: "The seconds before it comes back." }),
  nicksInPrivate: setting(types.boolean, {
    default: true,
    scope,
    help: "Whether `nicks` answers in private, so that it does not highlight everybody.",
  }),
  partMsg: setting(types.string, {
    default: "Leaving",
    scope,
    help: "Said on `part` and `cycle` when no reason is given. Variables such as $nick are filled in.",
  }),
};

export type ChannelPlugin = Plugin<typeof settings>;
