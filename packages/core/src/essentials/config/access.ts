import { type Bot, type Chat, CommandError, type Handle, orRefuse, type Where } from "../../index.js";

export function findSetting(bot: Bot, name: string): Handle {
  const setting = orRefuse(bot.settings.find(name));
  if (setting.kind !== "setting")
    throw new CommandError(`${setting.path} is a group. \`config list ${setting.path}\` shows what is in it.`);
  return setting;
}

export function requireScope(setting: Handle, where: Where): void {
  const { network, channel } = where;
  if (where !== setting.where && (setting.where.network || setting.where.channel)) {
    throw new CommandError(`Give the place only once. The setting's own name is ${setting.path}.`);
  }
  if (channel && setting.scope !== "channel") throw new CommandError(`${setting.path} cannot differ by channel.`);
  if (network && setting.scope === "global") throw new CommandError(`${setting.path} cannot differ by network.`);
}

/** A channel's operators may change that channel's values, but never one that names a path, a URL or code. */
export function requireWriter(bot: Bot, chat: Chat, setting: Handle, where: Where): void {
  chat.require(where.channel && !setting.ownerOnly ? `${where.channel},op` : "owner");
  const reachesShell = setting.ownerOnly || setting.path.endsWith(".commands.allowShell");
  if (reachesShell && !bot.settings.get("commands.allowShell")) {
    throw new CommandError(`While commands.allowShell is off, ${setting.path} can be changed only in the file.`);
  }
}

/** The value as text. A private one needs the right to change it, and an operator sees only what is set for their channel. */
export function readValue(chat: Chat, setting: Handle, where: Where): string {
  if (setting.private) {
    const channel = setting.ownerOnly ? undefined : setting.explain(where)[0]?.where.channel;
    chat.require(channel ? `${channel},op` : "owner");
  }
  return setting.text(where, { reveal: true }) ?? "";
}
