import { type ChannelState, type Chat, CommandError, type Network } from "@bot/core";
import type { WatchRefusal } from "../refusals.js";

/** The member modes that are enough for each rank. Founders and admins outrank operators. */
const MODES_OF_RANK = { operator: "qao", "half-operator": "qaoh" };

type Rank = keyof typeof MODES_OF_RANK;

/** Call it before acting on a channel. It refuses if the bot lacks the rank, and passes on a refusal by the server. */
export type Operate = (chat: Chat, channel: string, rank?: Rank) => Network;

export function createOperator(watch: WatchRefusal): Operate {
  return (chat, channel, rank = "half-operator") => {
    const { network } = chat;
    if (!network.channel(channel)) throw new CommandError(`I am not in ${channel}.`);
    if (!hasRank(network, channel, rank)) throw new CommandError(`I need to be an operator in ${channel} to do that.`);
    watch(network, channel, (reason) => chat.error(`The server refused: ${reason}`));
    return network;
  };
}

export function hasRank(network: Network, channel: string, rank: Rank = "half-operator"): boolean {
  const modes = network.channel(channel)?.member(network.self.nick)?.modes;
  return [...MODES_OF_RANK[rank]].some((mode) => modes?.has(mode));
}

/** Sets one mode for several nicks or masks, as in `+ooo a b c`. */
export function setForEach(network: Network, channel: string, change: string, targets: readonly string[]): void {
  network.setMode(channel, change.charAt(0) + change.charAt(1).repeat(targets.length), ...targets);
}

/** A channel to tell about. A secret one is told about only there, to its members in private, and to its operators. */
export function visibleChannel(chat: Chat, channel: string): ChannelState {
  const { network, origin } = chat;
  const state = network.channel(channel);
  const isSecret = state?.modes.has("s") || state?.modes.has("p");
  const isInside =
    network === origin &&
    (chat.channel === undefined ? state?.member(chat.from.nick) : network.channel(chat.channel) === state);
  if (state && (!isSecret || isInside || chat.can(`${channel},op`))) return state;
  throw new CommandError(`I am not in ${channel}, or it is secret.`);
}
