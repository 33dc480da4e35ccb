import type { Network, Plugin } from "@bot/core";
import type { Place } from "@bot/meeting";
import type { MeetBotSettings } from "./settings/schema.js";

export type MeetBot = Plugin<MeetBotSettings>;

/** A channel as the server spells it, so that it is one place however it is typed. */
export function placeOf(network: Network, channel: string): Place {
  return { network: network.name, channel: network.channel(channel)?.name ?? channel };
}

/** The network of a place, if the bot is in that channel now. */
export function joinedNetwork({ bot }: MeetBot, place: Place): Network | undefined {
  const network = bot.networks.get(place.network ?? "");
  return network?.channel(place.channel) ? network : undefined;
}

export function keyOf({ network, channel }: Place): string {
  return `${network} ${channel}`.toLowerCase();
}

export function describePlace({ network, channel }: Place): string {
  return `(${channel}, ${network})`;
}
