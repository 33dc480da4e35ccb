import { additional, CommandError, definePlugin, type Plugin } from "@bot/core";
import { describeMasks, maskEntry } from "../masks.js";
import { addCapabilities } from "./capabilities.js";
import { addPresence } from "./presence.js";

const capability = "admin";

export default definePlugin({
  name: "Admin",
  help: "What admins may do: choose the bot's channels and nick, grant capabilities, and ignore people everywhere.",
  setup(plugin) {
    addPresence(plugin);
    addCapabilities(plugin);
    addIgnores(plugin);
  },
});

function addIgnores(plugin: Plugin): void {
  const { ignores } = plugin.bot;

  plugin.command(
    "ignore add",
    {
      capability,
      args: { hostmask: "hostmask", expires: additional("expiry", 0) },
      help: "Ignores a hostmask or a nick everywhere, for good or for a time such as 3600 or 1h.",
    },
    ({ hostmask, expires }, chat) => {
      ignores.add(maskEntry(hostmask, expires));
      chat.success();
    },
  );

  plugin.command(
    "ignore remove",
    { capability, args: { hostmask: "hostmask" }, help: "Stops ignoring a hostmask or a nick." },
    ({ hostmask }, chat) => {
      if (!ignores.remove(hostmask)) throw new CommandError(`${hostmask} is not in \`admin ignore list\`.`);
      chat.success();
    },
  );

  plugin.command("ignore list", { capability, help: "Lists the hostmasks that are ignored everywhere." }, (_, chat) =>
    chat.reply(describeMasks(ignores.list(), plugin.clock.now()) || "Nobody is ignored everywhere."),
  );
}
