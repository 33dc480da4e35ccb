import { CommandError, definePlugin, optional, setting, types, version } from "../../index.js";
import { addHelp } from "./help.js";

export default definePlugin({
  name: "Misc",
  help: "Finding your way: lists of commands, help, and the rest of long replies.",
  settings: {
    mores: setting(types.positiveInteger, { default: 1, scope: "channel", help: "How many lines each `more` gives." }),
    customHelpString: setting(types.string, {
      default: "",
      scope: "channel",
      help: "The answer to a bare `help`, in place of the usual one.",
    }),
  },
  setup(plugin) {
    addHelp(plugin, (where) => plugin.settings.get("customHelpString", where));

    plugin.command("ping", { help: "Checks that the bot is alive." }, (_, chat) =>
      chat.reply("pong", { prefixNick: false }),
    );

    plugin.command("version", { help: "Tells which version of the bot this is." }, (_, chat) =>
      chat.reply(`This is bot ${version}, on Node.js ${process.versions.node}.`),
    );

    plugin.command(
      "more",
      {
        args: { nick: optional("nick") },
        help: "Goes on with your last long reply, or with one that someone else got here.",
      },
      ({ nick }, chat) => chat.more({ nick, lines: chat.setting("mores") }),
    );

    plugin.command(
      "tell",
      {
        args: { nick: "somethingWithoutSpaces", text: "text" },
        help: "Passes on a text, in private, to someone in one of the bot's channels.",
      },
      ({ nick, text }, chat) => {
        const { network, from } = chat;
        if (chat.nested) throw new CommandError("`tell` cannot be nested in another command.");
        if (network.isChannel(nick)) throw new CommandError("I pass things on to people, not to channels.");
        const person = nick.toLowerCase() === "me" ? from : network.person(nick);
        if (!person) throw new CommandError(`I do not see ${nick} in any of my channels.`);
        if (network.fold(person.nick) === network.fold(network.self.nick))
          throw new CommandError("I have already heard it.");
        network.say(person.nick, `${from.nick} wants me to tell you: ${text}`, { kind: "notice" });
        chat.success();
      },
    );
  },
});
