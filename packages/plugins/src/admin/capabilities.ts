import { CommandError, type Plugin, parseCapability, withCapability, withoutCapability } from "@bot/core";
import { registeredUser } from "../names.js";

export function addCapabilities(plugin: Plugin): void {
  const { bot } = plugin;
  const common = { capability: "admin", args: { user: "otherUser", capability: "capability" } } as const;

  plugin.command(
    "capability add",
    { ...common, help: "Gives a user a capability that you hold, or any anticapability, such as -echo." },
    ({ user, capability }, chat) => {
      const { channel, name, anti } = parseCapability(capability);
      // Adding `-owner` would take `owner` away.
      if (name === "owner" && channel === undefined) {
        throw new CommandError("Chat cannot decide who is an owner. Use `bot adduser`, or edit the users file.");
      }
      if (!anti && !chat.can(capability)) throw new CommandError(`You cannot grant ${capability}, as you lack it.`);
      bot.users.update(registeredUser(bot, user), (now) => ({
        capabilities: withCapability(now.capabilities, capability),
      }));
      plugin.log.info(`${chat.user?.name ?? chat.from.nick} gave ${user} ${capability}.`);
      chat.success();
    },
  );

  plugin.command(
    "capability remove",
    { ...common, help: "Takes a capability that you hold, or an anticapability, from a user." },
    ({ user, capability }, chat) => {
      const { channel, name, anti } = parseCapability(capability);
      const positive = channel === undefined ? name : `${channel},${name}`;
      bot.users.update(registeredUser(bot, user), (now) => {
        const capabilities = withoutCapability(now.capabilities, capability);
        // Lifting an anticapability can amount to a grant.
        const mustHold = !anti || bot.access.check({ ...now, capabilities }, positive).allowed;
        if (mustHold && !chat.can(positive)) {
          throw new CommandError(`You cannot remove ${capability}, as you lack ${positive}.`);
        }
        if (capabilities.length === now.capabilities.length) throw new CommandError(`${user} has no ${capability}.`);
        return { capabilities };
      });
      plugin.log.info(`${chat.user?.name ?? chat.from.nick} took ${capability} from ${user}.`);
      chat.success();
    },
  );
}
