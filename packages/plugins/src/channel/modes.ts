import { additional, any, matches, secret } from "@bot/core";
import { saveKey } from "../membership.js";
import type { Operate } from "./operator.js";
import type { ChannelPlugin } from "./settings.js";
import type { TimedBans } from "./timed-bans.js";

/** The commands for the modes of the channel itself. */
export function addModes(plugin: ChannelPlugin, operate: Operate, timedBans: TimedBans): void {
  plugin.command(
    "mode",
    {
      args: {
        channel: "op",
        modes: matches(/^[-+]?[a-z][-+a-z]*$/i, "Modes are letters after + or -, such as +m-v."),
        argument: any("somethingWithoutSpaces"),
      },
      isSecret: (words) => words.some((word) => /^[-+a-z]*\+[a-z]*k/i.test(word)),
      help: "Changes the channel's modes, as in `mode #dev +mv ana`. Where a channel can start with +, name the channel.",
    },
    ({ channel, modes: [modes], argument: args }, chat) => {
      const network = operate(chat, channel);
      if (modes.includes("b")) timedBans.forget(network, channel, args);
      network.setMode(channel, modes, ...args);
    },
  );

  plugin.command("moderate", { args: { channel: "op" }, help: "Lets only voiced people speak." }, ({ channel }, chat) =>
    operate(chat, channel).setMode(channel, "+m"),
  );

  plugin.command("unmoderate", { args: { channel: "op" }, help: "Lets everybody speak." }, ({ channel }, chat) =>
    operate(chat, channel).setMode(channel, "-m"),
  );

  plugin.command(
    "limit",
    {
      args: { channel: "op", limit: additional("nonNegativeInt", 0) },
      help: "Sets how many people the channel can hold. Without a number, or with 0, there is no limit.",
    },
    ({ channel, limit }, chat) => {
      const network = operate(chat, channel);
      if (limit > 0) network.setMode(channel, "+l", String(limit));
      else network.setMode(channel, "-l");
    },
  );

  plugin.command(
    "key",
    {
      args: { channel: "op", key: additional(secret("somethingWithoutSpaces")) },
      help: "Sets the channel's key, and remembers it for joining. Without a key, it removes the key.",
    },
    ({ channel, key }, chat) => {
      const network = operate(chat, channel);
      const current = network.channel(channel)?.modes.get("k");
      saveKey(network, channel, key);
      // Some servers want the old key named, and gone before they take a new one.
      if (current || !key) network.setMode(channel, "-k", current || "*");
      if (key) network.setMode(channel, "+k", key);
    },
  );
}
