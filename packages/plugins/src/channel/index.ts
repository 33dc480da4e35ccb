import { definePlugin } from "@bot/core";
import { watchRefusals } from "../refusals.js";
import { addBans } from "./bans.js";
import { addCapabilities } from "./capabilities.js";
import { addMembers } from "./members.js";
import { addModes } from "./modes.js";
import { createOperator } from "./operator.js";
import { addPresence } from "./presence.js";
import { addRules } from "./rules.js";
import { settings } from "./settings.js";
import { TimedBans } from "./timed-bans.js";

export default definePlugin({
  name: "Channel",
  help: "Runs a channel: modes, kicks, bans, and who may use which command there. Most of it needs #channel,op.",
  settings,
  setup(plugin) {
    const operate = createOperator(watchRefusals(plugin));
    const timedBans = new TimedBans(plugin);
    addMembers(plugin, operate);
    addModes(plugin, operate, timedBans);
    addBans(plugin, operate, timedBans);
    addRules(plugin, timedBans);
    addCapabilities(plugin);
    addPresence(plugin);
  },
});
