import { additional, CommandError, hostmaskOf, matchesGlob, named, optional } from "@bot/core";
import { changeCredentials, newPassword, password, requirePassword, subjectOf } from "./proof.js";
import type { UserPlugin } from "./settings.js";

const STRANGER =
  "I do not recognise you. Send me `identify <name> <password>` in private, or `register <name> <password>` if you are new.";

/** Passwords, and logging in with them. */
export function addLogins(plugin: UserPlugin): void {
  const { bot } = plugin;

  plugin.command(
    "identify",
    {
      args: { where: "private", name: "something", password },
      blocking: true,
      help: "Logs you in with your password, until you quit or change your nick. Send it in private.",
    },
    async (args, chat) => {
      const claimed = bot.users.find(args.name);
      const user = await requirePassword(bot, chat, claimed, args.password).catch((error: unknown) => {
        // An unknown name may be the password, typed first.
        plugin.log.info(`${hostmaskOf(chat.from)} failed to log in as ${claimed?.name ?? "an unknown user"}.`);
        throw error;
      });
      bot.access.login(chat.origin.name, chat.from, user);
      chat.success();
    },
  );

  plugin.command("unidentify", { help: "Ends all your logins." }, (_, chat) => {
    bot.access.logout(subjectOf(bot, chat));
    chat.success(chat.user && "I still recognise you, by your hostmask or your services account.");
  });

  plugin.command("whoami", { help: "Tells which user I recognise you as." }, (_, chat) =>
    chat.reply(chat.user?.name ?? (plugin.settings.get("customWhoamiError") || STRANGER)),
  );

  plugin.command(
    "set password",
    {
      args: {
        where: "private",
        name: optional("otherUser"),
        current: named("old password", password),
        wanted: named("new password", password),
      },
      blocking: true,
      help: "Changes a password and ends that user's other logins. ! means none. The owner may give any old password. Send it in private.",
    },
    async ({ name, current, wanted }, chat) => {
      const user = subjectOf(bot, chat, name);
      if (!chat.can("owner")) await requirePassword(bot, chat, user, current);
      await changeCredentials(bot, chat, user, () => bot.users.setPassword(user, newPassword(wanted)));
      chat.success();
    },
  );

  plugin.command(
    "set secure",
    {
      args: { where: "private", password, on: additional("boolean") },
      blocking: true,
      help: "Sets or toggles whether one of your hostmasks must match even when you log in. Send it in private.",
    },
    async (args, chat) => {
      const user = await requirePassword(bot, chat, subjectOf(bot, chat), args.password);
      const secure = args.on ?? !user.secure;
      if (!user.hostmasks.some((mask) => matchesGlob(mask, hostmaskOf(chat.from)))) {
        throw new CommandError("None of your hostmasks matches you now. Use `hostmask add` first.");
      }
      bot.users.update(user, () => ({ secure }));
      chat.reply(`Your secure flag is now ${secure ? "True" : "False"}.`);
    },
  );
}
