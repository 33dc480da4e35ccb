import { type Chat, CommandError, type Network, orRefuse } from "@bot/core";

/** Whether two nicks, or two channels, are the same on this network. */
export function isSameName(network: Network, a: string, b: string): boolean {
  return network.fold(a) === network.fold(b);
}

export function isBot(network: Network, nick: string): boolean {
  return isSameName(network, nick, network.self.nick);
}

export function configuredKey(network: Network, channel: string): string | undefined {
  return network.settings.get("channels.key", { network: network.name, channel }) || undefined;
}

/** Remembers a channel's key, or without one forgets it. */
export function saveKey({ settings, name }: Network, channel: string, key: string | undefined): void {
  // Limnoria keeps it under the channel alone, as the setting already belongs to one network.
  orRefuse(key ? settings.set("channels.key", key, { channel }) : settings.reset("channels.key", { channel }));
  orRefuse(settings.reset("channels.key", { network: name, channel }));
}

/** Joins a channel, now and at each start. */
export function joinForGood(network: Network, channel: string, key?: string): void {
  const channels = network.settings.get("channels");
  if (key) saveKey(network, channel, key);
  if (!channels.some((name) => isSameName(network, name, channel))) {
    orRefuse(network.settings.set("channels", [...channels, channel]));
  }
  if (!network.channel(channel)) network.join(channel, configuredKey(network, channel));
}

/** Leaves a channel for good. Someone who is there sees that happen, and anybody else is told. */
export function partForGood(chat: Chat, channel: string, reason: string): void {
  const { network } = chat;
  const state = network.channel(channel);
  const channels = network.settings.get("channels");
  const others = channels.filter((name) => !isSameName(network, name, channel));
  if (others.length < channels.length) orRefuse(network.settings.set("channels", others));
  else if (!state) throw new CommandError(`I am not in ${channel}.`);

  const seesIt = network === chat.origin && state?.member(chat.from.nick);
  if (state) network.part(channel, reason);
  if (!seesIt) chat.success();
}
