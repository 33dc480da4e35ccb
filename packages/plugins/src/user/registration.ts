import { additional, type Chat, CommandError, hostmaskOf, type NewUser, named } from "@bot/core";
import { registeredUser } from "../names.js";
import { changeCredentials, newPassword, password, requireControl, requirePassword } from "./proof.js";
import { RegistrationQueue } from "./registration-queue.js";
import type { UserPlugin } from "./settings.js";

export function addRegistration(plugin: UserPlugin): void {
  const { bot } = plugin;
  const queue = new RegistrationQueue(plugin.clock);

  async function registerCaller(chat: Chat, user: NewUser): Promise<void> {
    const { from, origin } = chat;
    if (chat.user) throw new CommandError(`You are already registered, as ${chat.user.name}.`);
    if (bot.users.list().length >= plugin.settings.get("maximumUsers")) {
      throw new CommandError("Registration is closed. The owner can still register you.");
    }
    // Wildcards in someone's own ident would make their hostmask a pattern that fits other people.
    const hostmasks = [hostmaskOf(from)].filter((hostmask) => !/[*?]/.test(hostmask));
    const accounts = from.account ? [{ network: origin.name, name: from.account }] : [];
    await bot.users.add({ ...user, hostmasks, accounts });
  }

  plugin.command(
    "register",
    {
      args: { where: "private", name: "something", password },
      blocking: true,
      help: "Registers you, with your hostmask and services account. The password ! means none. Send it in private. The owner registers others with it.",
    },
    async (args, chat) => {
      const user = { name: args.name, password: newPassword(args.password) };
      if (chat.can("owner")) await bot.users.add(user);
      else await queue.run(chat.from, () => registerCaller(chat, user));
      plugin.log.info(`${hostmaskOf(chat.from)} registered ${user.name}.`);
      chat.success();
    },
  );

  plugin.command(
    "unregister",
    {
      args: { where: "private", name: "otherUser", password: additional(password) },
      blocking: true,
      help: "Removes a user. The owner needs no password; others need databases.users.allowUnregistration to be on. Send it in private.",
    },
    async (args, chat) => {
      const user = registeredUser(bot, args.name);
      if (!chat.can("owner")) {
        if (!bot.settings.get("databases.users.allowUnregistration")) {
          throw new CommandError("Only the owner can remove users here.");
        }
        await requirePassword(bot, chat, user, args.password);
      }
      bot.users.remove(user);
      bot.access.logout(user);
      plugin.log.info(`${hostmaskOf(chat.from)} removed the user ${user.name}.`);
      chat.success();
    },
  );

  plugin.command(
    "changename",
    {
      args: {
        where: "private",
        name: "otherUser",
        newName: named("new name", "something"),
        password: additional(password),
      },
      blocking: true,
      help: "Renames a user. The password is needed only if I do not recognise you as them. Send it in private.",
    },
    async (args, chat) => {
      const user = registeredUser(bot, args.name);
      await requireControl(bot, chat, user, args.password);
      await changeCredentials(bot, chat, user, () => bot.users.update(user, () => ({ name: args.newName })));
      chat.success();
    },
  );
}
