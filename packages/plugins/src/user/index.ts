import { definePlugin } from "@bot/core";
import { addAccounts } from "./accounts.js";
import { addHostmasks } from "./hostmasks.js";
import { addLogins } from "./logins.js";
import { addLookups } from "./lookups.js";
import { addRegistration } from "./registration.js";
import { settings } from "./settings.js";

export default definePlugin({
  name: "User",
  help: "Who you are to the bot: register, and be recognised by password, by hostmask or by services account.",
  settings,
  setup(plugin) {
    addRegistration(plugin);
    addLogins(plugin);
    addHostmasks(plugin);
    addAccounts(plugin);
    addLookups(plugin);
  },
});
