import { type Bot, type Chat, CommandError, fillVariables, secret, type User } from "@bot/core";
import { registeredUser } from "../names.js";

/** An argument that no error, log or channel log repeats. */
export const password = secret("something");

/** `!` in place of a new password stands for none. */
export function newPassword(typed: string): string | undefined {
  return typed === "!" ? undefined : typed;
}

/** The user whom a command is about: the one named, or else the caller. */
export function subjectOf(bot: Bot, chat: Chat, name?: string): User {
  if (name !== undefined && name !== chat.user?.name) return registeredUser(bot, name);
  if (!chat.user) throw new CommandError(fillVariables(bot.settings.get("replies.notRegistered", chat.where), chat));
  return chat.user;
}

export function isCaller(chat: Chat, user: User): boolean {
  return chat.user?.id === user.id;
}

/** Refuses unless this is the user's password. An unknown user gets the same answer as a wrong password. */
export async function requirePassword(
  bot: Bot,
  chat: Chat,
  user: User | undefined,
  typed: string | undefined,
): Promise<User> {
  const isRight = typed !== undefined && (await bot.access.checkPassword(chat.origin.name, chat.from, user, typed));
  if (user && isRight) return user;
  throw new CommandError(fillVariables(bot.settings.get("replies.incorrectAuthentication", chat.where), chat));
}

/** Refuses unless the caller is that user or the owner, or knows the user's password. */
export async function requireControl(bot: Bot, chat: Chat, user: User, typed: string | undefined): Promise<void> {
  if (!isCaller(chat, user) && !chat.can("owner")) await requirePassword(bot, chat, user, typed);
}

/** Changes a user's name or password, and ends all their logins but the caller's. */
export async function changeCredentials(bot: Bot, chat: Chat, user: User, change: () => unknown): Promise<void> {
  const wasCaller = isCaller(chat, user);
  await change();
  bot.access.logout(user);
  const changed = bot.users.list().find(({ id }) => id === user.id);
  if (changed && wasCaller && !isCaller(chat, changed)) bot.access.login(chat.origin.name, chat.from, changed);
}
