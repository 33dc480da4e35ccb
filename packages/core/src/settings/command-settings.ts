import { collection, group, setting, types } from "@bot/registry";
import { punctuation, word } from "./value-types.js";

const names = (value: string[], help: string) => setting(types.spaceSeparatedListOfStrings, { default: value, help });
const count = (value: number, help: string) => setting(types.positiveInteger, { default: value, help });
const on = (help: string) => setting(types.boolean, { default: true, help });

/** The plugins without which a bot cannot be managed from chat. */
const IMPORTANT_PLUGINS = ["Admin", "Channel", "Config", "Misc", "Owner", "User"];

export const commands = group(
  {
    nested: setting(
      types.boolean,
      { default: true, help: "Whether a command in brackets is run, and its result used as an argument." },
      {
        brackets: setting(types.oneOf(["[]", "<>", "{}", "()", ""]), {
          default: "[]",
          scope: "channel",
          help: "The brackets around a nested command.",
        }),
        maximum: count(10, "How deep commands and aliases may nest, up to 100."),
        pipeSyntax: setting(types.boolean, {
          default: false,
          scope: "channel",
          help: "Whether `a | b` means `b [a]`.",
        }),
      },
    ),
    quotes: setting(punctuation, {
      default: '"',
      scope: "channel",
      help: "The characters that can enclose an argument with spaces.",
    }),
    disabled: names([], "Commands that nobody can use, each as `command` or `Plugin.command`."),
    defaultPlugins: collection(
      setting(word, { default: "", help: "The plugin that gets this command when several have it." }),
      { help: "Which plugin gets a command that several plugins have." },
      {
        importantPlugins: names(IMPORTANT_PLUGINS, "A shared command goes to one of these if no other of them has it."),
      },
    ),
    timeout: count(120, "The seconds after which a command, or a plugin's set-up, is given up on."),
    allowShell: on(
      "Whether paths, URLs and the code that is loaded can be changed from chat. Chat cannot turn it back on.",
    ),
  },
  { help: "How commands are read and run." },
);

export const capabilities = setting(
  types.spaceSeparatedListOfStrings,
  {
    default: ["-admin", "-alias.add", "-alias.remove", "-owner", "-trusted"],
    help: "The capabilities and anticapabilities that everybody has.",
  },
  {
    default: on("Whether people hold a capability that nothing mentions."),
    registeredUsers: names([], "The capabilities that every registered user has."),
    private: names([], "Capabilities that an error does not name."),
  },
);

export const abuse = group({
  flood: group({
    interval: count(60, "The seconds over which a person's commands are counted."),
    command: setting(
      types.boolean,
      {
        default: true,
        help: "Whether someone who sends too many commands is refused for a while. Trusted users never are.",
      },
      {
        maximum: count(12, "The most commands in one interval."),
        punishment: count(300, "For how many seconds their commands are then ignored."),
        notify: on("Whether they are told."),
        invalid: setting(
          types.boolean,
          { default: true, help: "Whether someone who sends too many unknown commands is refused for a while." },
          {
            maximum: count(5, "The most unknown commands in one interval."),
            punishment: count(600, "For how many seconds their commands are then ignored."),
            notify: on("Whether they are told."),
          },
        ),
      },
    ),
  }),
});
