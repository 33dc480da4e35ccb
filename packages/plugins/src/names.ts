import { type Bot, CommandError, type User } from "@bot/core";

/** The user whom an `otherUser` argument names. */
export function registeredUser(bot: Bot, name: string): User {
  const user = bot.users.find(name);
  if (!user) throw new CommandError(`${name} is not in the users file.`);
  return user;
}

/** Sorts names as people expect, whatever their letter case. */
export function sortedNames(names: readonly string[]): string[] {
  return names.toSorted((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
}
