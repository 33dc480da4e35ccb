import { additional, type Chat, fillVariables } from "@bot/core";
import { configuredKey, isBot, partForGood } from "../membership.js";
import { visibleChannel } from "./operator.js";
import type { ChannelPlugin } from "./settings.js";

/** Leaving a channel, and coming back. */
export function addPresence(plugin: ChannelPlugin): void {
  const { settings } = plugin;
  const farewell = (chat: Chat, channel: string, reason: string | undefined) =>
    fillVariables(reason ?? settings.get("partMsg", { network: chat.network.name, channel }), chat);

  plugin.command(
    "part",
    {
      args: { channel: "channel", reason: additional("text") },
      help: "Leaves a channel, and no longer joins it at start. It needs #channel,op or admin.",
    },
    ({ channel, reason }, chat) => {
      chat.require(`${channel},op`, "admin");
      partForGood(chat, channel, farewell(chat, channel, reason));
    },
  );

  plugin.command(
    "cycle",
    { args: { channel: "op", reason: additional("text") }, help: "Leaves the channel and joins it again." },
    ({ channel, reason }, chat) => {
      const { network } = chat;
      const key = visibleChannel(chat, channel).modes.get("k") || configuredKey(network, channel);
      network.part(channel, farewell(chat, channel, reason));
      network.join(channel, key);
    },
  );

  plugin.on("kick", ({ network, channel, nick, from }) => {
    if (!isBot(network, nick)) return;
    const where = { network: network.name, channel };
    const isListed = () =>
      network.settings.get("channels").some((name) => network.fold(name) === network.fold(channel));
    const wasListed = isListed();
    plugin.log.info(`${from.nick} kicked me from ${channel} on ${network.name}.`);
    if (!settings.get("alwaysRejoin", where)) return;

    const rejoin = () => {
      const wasPartedMeanwhile = wasListed && !isListed();
      if (!wasPartedMeanwhile && !network.channel(channel)) network.join(channel, configuredKey(network, channel));
    };
    const seconds = settings.get("rejoinDelay", where);
    if (seconds > 0) plugin.after(seconds * 1000, rejoin);
    else rejoin();
  });
}
