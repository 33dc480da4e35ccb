import { type Plugin, setting, types } from "@bot/core";

export const settings = {
  listInPrivate: setting(types.boolean, {
    default: true,
    scope: "channel",
    help: "Whether `user list` answers in private.",
  }),
  customWhoamiError: setting(types.string, {
    default: "",
    help: "What `whoami` tells a stranger, in place of the usual advice.",
  }),
  maximumUsers: setting(types.nonNegativeInteger, {
    default: 2000,
    help: "With this many users, only the owner can register more. 0 closes registration.",
  }),
};

export type UserPlugin = Plugin<typeof settings>;
