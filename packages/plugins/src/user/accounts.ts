import { type Account, additional, type Chat, CommandError, commaAndify, foldCase, optional } from "@bot/core";
import { isCaller, subjectOf } from "./proof.js";
import type { UserPlugin } from "./settings.js";

const MOST_ACCOUNTS = 20;

/** Services accounts, by which a user is recognised with no password. */
export function addAccounts(plugin: UserPlugin): void {
  const { bot } = plugin;
  const args = { name: optional("otherUser"), account: additional("somethingWithoutSpaces") } as const;

  function managedUser(chat: Chat, name: string | undefined) {
    const user = subjectOf(bot, chat, name);
    if (!isCaller(chat, user)) chat.require("owner");
    return user;
  }

  function read(chat: Chat, typed: { name: string | undefined; account: string | undefined }) {
    const user = managedUser(chat, typed.name);
    const name = typed.account ?? (isCaller(chat, user) ? provenAccount(chat) : undefined);
    if (name !== undefined) return { user, account: { network: chat.network.name, name } };
    throw new CommandError(
      isCaller(chat, user)
        ? "The server does not say that you are logged in to a services account."
        : "Name the account after the user.",
    );
  }

  plugin.command(
    "account add",
    {
      args,
      help: "Recognises you by the services account that you are logged in to on this network. The owner may name any user and account.",
    },
    (typed, chat) => {
      const { user, account } = read(chat, typed);
      const isOwner = chat.can("owner");
      if (!isOwner && foldCase(provenAccount(chat) ?? "") !== foldCase(account.name)) {
        throw new CommandError(
          `Log in to ${account.name} with the network's services first, to show that it is yours.`,
        );
      }
      bot.users.update(user, (now) => {
        const others = without(now.accounts, account);
        if (others.length < MOST_ACCOUNTS || isOwner) return { accounts: [...others, account] };
        throw new CommandError(`A user can have ${MOST_ACCOUNTS} accounts. Remove one first.`);
      });
      chat.success();
    },
  );

  plugin.command(
    "account remove",
    { args, help: "Stops recognising you by a services account on this network. The owner may name any user." },
    (typed, chat) => {
      const { user, account } = read(chat, typed);
      bot.users.update(user, (now) => {
        const accounts = without(now.accounts, account);
        if (accounts.length < now.accounts.length) return { accounts };
        throw new CommandError(`${user.name} has no account ${account.name} on ${account.network}.`);
      });
      chat.success();
    },
  );

  plugin.command(
    "account list",
    {
      args: { name: additional("otherUser") },
      help: "Lists your services accounts, in private. The owner may name a user.",
    },
    ({ name }, chat) => {
      const user = managedUser(chat, name);
      const accounts = user.accounts.map((account) => `${account.name} on ${account.network}`);
      chat.private(commaAndify(accounts.sort()) || `${user.name} has no services accounts.`);
    },
  );
}

/** Under `network command`, the caller's account is one of another network, and proves nothing. */
function provenAccount({ network, origin, from }: Chat): string | undefined {
  return network === origin ? from.account : undefined;
}

function without(accounts: readonly Account[], account: Account): Account[] {
  const keyOf = ({ network, name }: Account) => foldCase(`${network} ${name}`);
  return accounts.filter((other) => keyOf(other) !== keyOf(account));
}
