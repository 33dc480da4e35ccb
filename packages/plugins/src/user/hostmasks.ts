import { additional, CommandError, commaAndify, foldCase, hostmaskOf, isHostmask, optional } from "@bot/core";
import { isCaller, password, requireControl, subjectOf } from "./proof.js";
import type { UserPlugin } from "./settings.js";

// Anybody can register, so a user's record must not grow without end.
const MOST_HOSTMASKS = 20;
const LONGEST_HOSTMASK = 160;

const WHO_MAY = "The password is needed only if I do not recognise you as that user. Send it in private.";

export function addHostmasks(plugin: UserPlugin): void {
  const { bot } = plugin;
  const args = {
    where: "private",
    name: optional("otherUser"),
    hostmask: additional("something"),
    password: additional(password),
  } as const;
  const without = (masks: readonly string[], mask: string) => masks.filter((own) => foldCase(own) !== foldCase(mask));

  plugin.command(
    "hostmask",
    { args: { nick: additional("seenNick") }, help: "Shows your hostmask, or someone else's." },
    ({ nick }, chat) => {
      const person = nick === undefined || nick === chat.from.nick ? chat.from : chat.network.person(nick);
      if (!person?.host) throw new CommandError(`I do not know the hostmask of ${nick}.`);
      chat.reply(hostmaskOf(person));
    },
  );

  plugin.command(
    "hostmask add",
    { args, blocking: true, help: `Recognises a user by a hostmask, or by your present one. ${WHO_MAY}` },
    async ({ name, hostmask: typed, password }, chat) => {
      const hostmask = typed ?? hostmaskOf(chat.from);
      // Not quoted, as it may be a password in the wrong place.
      if (!isHostmask(hostmask) || hostmask.length > LONGEST_HOSTMASK) {
        throw new CommandError(
          `I expected a user's name, then a hostmask such as nick!ident@host of up to ${LONGEST_HOSTMASK} characters.`,
        );
      }
      const user = subjectOf(bot, chat, name);
      await requireControl(bot, chat, user, password);
      const isOwner = chat.can("owner");
      bot.users.update(user, (now) => {
        const others = without(now.hostmasks, hostmask);
        if (others.length < MOST_HOSTMASKS || isOwner) return { hostmasks: [...others, hostmask] };
        throw new CommandError(`A user can have ${MOST_HOSTMASKS} hostmasks. Remove one first.`);
      });
      chat.success();
    },
  );

  plugin.command(
    "hostmask remove",
    {
      args,
      blocking: true,
      help: `Removes a user's hostmask, your present one, or with \`all\` every one. ${WHO_MAY}`,
    },
    async ({ name, hostmask, password }, chat) => {
      const user = subjectOf(bot, chat, name);
      await requireControl(bot, chat, user, password);
      bot.users.update(user, (now) => {
        if (hostmask === "all") return { hostmasks: [] };
        const hostmasks = without(now.hostmasks, hostmask ?? hostmaskOf(chat.from));
        if (hostmasks.length < now.hostmasks.length) return { hostmasks };
        throw new CommandError(`${user.name} has no such hostmask. \`hostmask list\` shows them.`);
      });
      chat.success();
    },
  );

  plugin.command(
    "hostmask list",
    { args: { name: additional("otherUser") }, help: "Lists your hostmasks, in private. The owner may name a user." },
    ({ name }, chat) => {
      const user = subjectOf(bot, chat, name);
      if (!isCaller(chat, user)) chat.require("owner");
      chat.private(commaAndify(user.hostmasks.toSorted()) || `${user.name} has no hostmasks.`);
    },
  );
}
