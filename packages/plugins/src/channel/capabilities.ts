import {
  type Bot,
  CommandError,
  canonicalName,
  commaAndify,
  many,
  parseCapability,
  withCapability,
  withoutCapability,
} from "@bot/core";
import { registeredUser } from "../names.js";
import type { ChannelPlugin } from "./settings.js";

/** Who may do what in a channel: one user, or everybody there. */
export function addCapabilities(plugin: ChannelPlugin): void {
  const { bot } = plugin;
  const forUser = { channel: "op", user: "otherUser", capability: many("capability") } as const;
  const forEverybody = { channel: "op", capability: many("capability") } as const;
  const forCommand = { channel: "op", command: many("somethingWithoutSpaces") } as const;

  const changeUser = (name: string, change: (held: readonly string[]) => string[]) =>
    bot.users.update(registeredUser(bot, name), ({ capabilities }) => ({ capabilities: change(capabilities) }));
  const changeChannel = (name: string, change: (held: readonly string[]) => string[]) =>
    bot.channels.update(name, ({ capabilities }) => ({ capabilities: change(capabilities) }));

  plugin.command(
    "capability add",
    { args: forUser, help: "Gives a user capabilities in the channel, such as op, voice or -echo." },
    ({ channel, user, capability }, chat) => {
      const names = plain(capability).map((name) => `${channel},${name}`);
      changeUser(user, (held) => names.reduce(withCapability, [...held]));
      chat.success();
    },
  );

  plugin.command(
    "capability remove",
    { args: forUser, help: "Takes capabilities in the channel from a user." },
    ({ channel, user, capability }, chat) => {
      const names = plain(capability).map((name) => `${channel},${name}`);
      changeUser(user, (held) => withoutAll(held, names, user));
      chat.success();
    },
  );

  plugin.command(
    "capability set",
    { args: forEverybody, help: "Gives everybody in the channel capabilities or anticapabilities." },
    ({ channel, capability }, chat) => {
      changeChannel(channel, (held) => plain(capability).reduce(withCapability, [...held]));
      chat.success();
    },
  );

  plugin.command(
    "capability unset",
    { args: forEverybody, help: "Undoes `capability set`." },
    ({ channel, capability }, chat) => {
      changeChannel(channel, (held) => withoutAll(held, plain(capability), channel));
      chat.success();
    },
  );

  plugin.command(
    "capability setdefault",
    {
      args: { channel: "op", allow: "boolean" },
      help: "Sets whether people in the channel hold a capability that nothing mentions.",
    },
    ({ channel, allow }, chat) => {
      bot.channels.update(channel, () => ({ defaultAllow: allow }));
      chat.success();
    },
  );

  plugin.command(
    "capability list",
    { args: { channel: "channel" }, help: "Lists the capabilities that everybody in the channel has." },
    ({ channel }, chat) => chat.reply(bot.channels.get(channel).capabilities.toSorted().join(" ")),
  );

  plugin.command(
    "disable",
    { args: forCommand, help: "Turns off a plugin, a command, or a plugin's command in the channel." },
    ({ channel, command }, chat) => {
      changeChannel(channel, (held) => withCapability(held, `-${capabilityOf(bot, command)}`));
      chat.success();
    },
  );

  plugin.command("enable", { args: forCommand, help: "Undoes `channel disable`." }, ({ channel, command }, chat) => {
    changeChannel(channel, (held) => withoutAll(held, [`-${capabilityOf(bot, command)}`], channel));
    chat.success();
  });
}

function plain(capabilities: readonly string[]): readonly string[] {
  if (capabilities.every((text) => parseCapability(text).channel === undefined)) return capabilities;
  throw new CommandError("Name the channel first, and the capabilities without it.");
}

function withoutAll(held: readonly string[], capabilities: readonly string[], holder: string): string[] {
  const missing = capabilities.filter((name) => withoutCapability(held, name).length === held.length);
  if (missing.length > 0) throw new CommandError(`${holder} does not have ${commaAndify(missing)}.`);
  return capabilities.reduce(withoutCapability, [...held]);
}

/** The capability that guards a plugin or a command: `utilities`, `echo`, `utilities.echo`, `user.hostmask.add`. */
function capabilityOf(bot: Bot, typed: readonly string[]): string {
  const words = typed.map(canonicalName);
  const path = words.join(".");
  const commands = bot.commands.list().map(({ plugin, name }) => [plugin, ...name.split(" ")].map(canonicalName));
  const startsWithPath = (names: readonly string[]) => `${names.join(".")}.`.startsWith(`${path}.`);
  if (commands.some(startsWithPath)) return path;
  if (commands.some((names) => names.length === 2 && names[1] === path)) return path;
  // A command of several words is guarded only under its plugin's name.
  const [owner, ...others] = new Set(commands.flatMap(([name, ...rest]) => (startsWithPath(rest) ? [name] : [])));
  if (owner && others.length === 0) return `${owner}.${path}`;
  throw new CommandError(
    owner
      ? "Several plugins have that command. Name the plugin first."
      : `There is no plugin or command "${typed.join(" ")}".`,
  );
}
