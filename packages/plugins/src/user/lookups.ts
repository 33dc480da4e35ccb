import {
  additional,
  type Chat,
  CommandError,
  commaAndify,
  foldCase,
  getopts,
  matchesGlob,
  nItems,
  optional,
  reverse,
  type Sender,
  type User,
} from "@bot/core";
import { isSameName } from "../membership.js";
import { sortedNames } from "../names.js";
import { isCaller, subjectOf } from "./proof.js";
import type { UserPlugin } from "./settings.js";

/** The commands that only tell about users. */
export function addLookups(plugin: UserPlugin): void {
  const { bot } = plugin;
  const isGranted = ({ capabilities }: User, capability: string) =>
    capabilities.includes(foldCase(capability)) || (capabilities.includes("owner") && !/(^|,)-/.test(capability));

  function inspectedUser(chat: Chat, name: string | undefined): User {
    const user = subjectOf(bot, chat, name);
    if (!isCaller(chat, user)) chat.require("admin");
    return user;
  }

  plugin.command(
    "list",
    {
      args: { options: getopts({ capability: "capability" }), pattern: additional("glob", "*") },
      help: "Lists the registered users, or those who fit a pattern or were granted a capability.",
    },
    ({ options: { capability }, pattern }, chat) => {
      const hidden = bot.settings.get("capabilities.private").map((name) => foldCase(name));
      if (capability !== undefined && hidden.includes(foldCase(capability))) chat.require("admin");
      const names = bot.users
        .list()
        .filter((user) => capability === undefined || isGranted(user, capability))
        .map(({ name }) => name)
        .filter((name) => matchesGlob(pattern.toLowerCase(), name.toLowerCase()));
      if (names.length === 0) return chat.reply("There are no such users.");
      return chat.reply(commaAndify(sortedNames(names)), { private: chat.setting("listInPrivate") });
    },
  );

  plugin.command(
    "username",
    { args: { "nick|hostmask": "somethingWithoutSpaces" }, help: "Tells which user someone is recognised as." },
    ({ "nick|hostmask": who }, chat) => {
      const person = personOf(chat, who);
      if (!person) throw new CommandError(`I do not see ${who} in any of my channels.`);
      const user = bot.access.recognize(chat.network.name, person);
      if (!user) throw new CommandError(`I do not recognise ${who}.`);
      chat.reply(user.name);
    },
  );

  plugin.command(
    "capabilities",
    {
      args: { name: additional("otherUser") },
      help: "Lists, in private, the capabilities that you were granted. An admin may name a user.",
    },
    ({ name }, chat) => chat.private(`[${inspectedUser(chat, name).capabilities.toSorted().join("; ")}]`),
  );

  plugin.command(
    "why",
    {
      args: { capability: reverse("capability"), name: optional("otherUser") },
      help: "Tells, in private, whether you hold a capability such as echo or #dev,op, and by which rule. An admin may name a user.",
    },
    ({ capability, name }, chat) => {
      const user = name === undefined ? chat.user : inspectedUser(chat, name);
      const { allowed, rule } = bot.access.check(user, capability);
      const who = user?.name ?? "Someone whom I do not recognise";
      chat.private(`${who} ${allowed ? "holds" : "does not hold"} ${capability}, because ${rule}.`);
    },
  );

  plugin.command("stats", { help: "Counts the users, hostmasks, owners and admins." }, (_, chat) => {
    const users = bot.users.list();
    const owners = users.filter((user) => isGranted(user, "owner")).length;
    const counts = [
      nItems(users.length, "registered user"),
      nItems(users.flatMap(({ hostmasks }) => hostmasks).length, "hostmask"),
      nItems(owners, "owner"),
      nItems(users.filter((user) => isGranted(user, "admin")).length - owners, "admin"),
    ];
    chat.reply(`I know of ${commaAndify(counts)}.`);
  });
}

function personOf({ network, origin, from }: Chat, who: string): Sender | undefined {
  const [, nick, ident, host] = /^([^!]+)!([^@]+)@(.+)$/.exec(who) ?? [];
  if (nick && ident && host) return { nick, ident, host };
  return network === origin && isSameName(network, who, from.nick) ? from : network.person(who);
}
