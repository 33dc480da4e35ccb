import { group, setting, types } from "@bot/registry";
import { punctuation } from "./value-types.js";

const flag = (value: boolean, help: string) => setting(types.boolean, { default: value, scope: "channel", help });
const words = (help: string) => setting(types.spaceSeparatedListOfStrings, { default: [], scope: "channel", help });
const phrase = (text: string, help: string) =>
  setting(types.normalizedString, { default: text, scope: "channel", help });

export const reply = group(
  {
    whenAddressedBy: group({
      chars: setting(punctuation, {
        default: "",
        scope: "channel",
        help: "A line that starts with one of these characters is a command.",
      }),
      strings: words("A line that starts with one of these texts is a command."),
      nick: setting(
        types.boolean,
        { default: true, scope: "channel", help: "Whether a line that starts with the bot's nick is a command." },
        { atEnd: flag(false, "Whether a line that ends with the bot's nick is a command.") },
      ),
      nicks: words("Other nicks that the bot answers to."),
    }),
    whenNotAddressed: flag(false, "Whether every line is tried as a command."),
    whenNotCommand: flag(true, "Whether an unknown command gets an error, rather than silence."),
    withNickPrefix: flag(true, "Whether a reply in a channel starts with the asker's nick."),
    withNotice: flag(false, "Whether replies are notices."),
    withNoticeWhenPrivate: flag(true, "Whether private replies are notices."),
    inPrivate: flag(false, "Whether replies go to the asker instead of the channel."),
    error: group({
      inPrivate: flag(false, "Whether errors go to the asker instead of the channel."),
      withNotice: flag(false, "Whether errors are notices."),
      noCapability: flag(
        false,
        "Whether a refusal keeps back which capability is missing, and says replies.genericNoCapability.",
      ),
      detailed: setting(types.boolean, {
        default: false,
        help: "Whether a plugin's failure is described in chat, and not only in the log.",
      }),
    }),
    maximumLength: setting(types.positiveInteger, {
      default: 131_072,
      help: "The most characters that a reply or a nested command's result can have.",
    }),
    mores: setting(
      types.boolean,
      {
        default: true,
        scope: "channel",
        help: "Whether the rest of a long reply is kept for `more`, rather than cut off.",
      },
      {
        instant: setting(types.positiveInteger, {
          default: 1,
          scope: "channel",
          help: "How many lines of a long reply are sent at once.",
        }),
        maximum: setting(types.positiveInteger, {
          default: 50,
          scope: "channel",
          help: "The most lines that a long reply can have.",
        }),
        length: setting(types.nonNegativeInteger, {
          default: 0,
          scope: "channel",
          help: "The most bytes of text in a line; 0 for as many as fit.",
        }),
      },
    ),
  },
  { help: "When and how the bot replies." },
);

export const replies = group(
  {
    success: phrase("The operation succeeded.", "Said when a command has nothing else to report."),
    error: phrase("Something went wrong. The bot's log has the details.", "Said when a command fails unexpectedly."),
    noCapability: phrase(
      "You need the %s capability. If you should have it, ask `whoami` whether I recognise you.",
      "Said when a capability is missing; %s stands for it.",
    ),
    genericNoCapability: phrase(
      "You lack a capability that this needs.",
      "Said when a capability in capabilities.private is missing.",
    ),
    requiresPrivacy: phrase("Send that command to me in private.", "Said when a private command is used in a channel."),
    notRegistered: phrase(
      "I do not recognise you. Use `identify`, or `register` if you are new.",
      "Said when a command needs a registered user.",
    ),
    incorrectAuthentication: phrase("The name, the password or your hostmask is wrong.", "Said when a login fails."),
  },
  { help: "The bot's stock phrases." },
);
