import { definePlugin, optional, orRefuse, setting, types, version } from "../../index.js";
import { addCommandControls } from "./commands.js";
import { addLoading } from "./loading.js";

export default definePlugin({
  name: "Owner",
  help: "What only the owner may do: load plugins, disable commands, set default capabilities, quit.",
  settings: {
    quitMsg: setting(types.string, { default: "Goodbye", help: "Said on quitting. $version and $nick are filled in." }),
  },
  setup(plugin) {
    const { bot } = plugin;
    addLoading(plugin);
    addCommandControls(plugin);

    plugin.command(
      "flush",
      { capability: "owner", help: "Saves the settings now, even while supybot.flush is off." },
      (_, chat) => {
        orRefuse(bot.settings.save());
        chat.success();
      },
    );

    plugin.command(
      "quit",
      { capability: "owner", args: { reason: optional("text") }, help: "Saves, leaves every network and exits." },
      ({ reason }, chat) => {
        const usual = plugin.settings
          .get("quitMsg")
          .replace(/\$(version|nick)\b/g, (_, name) => (name === "nick" ? chat.from.nick : version));
        plugin.log.info(`Quitting, as ${chat.user?.name} asked.`);
        // Whoever started the bot is told of a failure, through `stopped`.
        bot.stop(reason ?? usual).catch(() => {});
      },
    );
  },
});
