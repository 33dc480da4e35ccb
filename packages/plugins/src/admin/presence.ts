import {
  additional,
  commaAndify,
  fillVariables,
  hostmaskOf,
  networkIrc,
  orRefuse,
  type Plugin,
  secret,
} from "@bot/core";
import { joinForGood, partForGood } from "../membership.js";
import { sortedNames } from "../names.js";
import { watchRefusals } from "../refusals.js";

const capability = "admin";

/** Where the bot is, and under which nick. */
export function addPresence(plugin: Plugin): void {
  const { access, networks, settings } = plugin.bot;
  const watch = watchRefusals(plugin);

  plugin.command(
    "join",
    {
      capability,
      args: { channel: "validChannel", key: additional(secret("somethingWithoutSpaces")) },
      help: "Joins a channel, now and at each start. Its key is remembered.",
    },
    ({ channel, key }, chat) => {
      const { network } = chat;
      joinForGood(network, channel, key);
      if (network.channel(channel)) return;
      watch(network, channel, (reason) => chat.error(`I cannot join ${channel}: ${reason}`));
    },
  );

  plugin.command(
    "part",
    {
      capability,
      args: { channel: "channel", reason: additional("text", "") },
      help: "Leaves a channel, and no longer joins it at start.",
    },
    ({ channel, reason }, chat) => partForGood(chat, channel, fillVariables(reason, chat)),
  );

  plugin.command("channels", { capability, help: "Lists, in private, the channels that the bot is in." }, (_, chat) => {
    const names = chat.network.channels().map(({ name }) => name);
    chat.private(commaAndify(sortedNames(names)) || "I am in no channel.");
  });

  plugin.command(
    "nick",
    {
      capability,
      args: { nick: additional("nick"), network: networkIrc() },
      help: "Shows the bot's nick, or changes it for good on one network.",
    },
    ({ nick, network: name }, chat) => {
      const network = networks.get(name) ?? chat.network;
      if (nick === undefined) return chat.reply(network.self.nick);
      const previous = network.settings.get("nick");
      orRefuse(network.settings.set("nick", nick));
      if (nick === network.self.nick) return undefined;
      network.setNick(nick);
      return watch(network, nick, (reason) => {
        network.settings.set("nick", previous);
        chat.error(`I cannot become ${nick}: ${reason}`);
      });
    },
  );

  plugin.on("invite", ({ network, from, channel }) => {
    if (network.channel(channel)) return;
    const isAdmin = access.check(access.recognize(network.name, from), "admin").allowed;
    if (isAdmin || settings.get("alwaysJoinOnInvite", { network: network.name, channel })) {
      plugin.log.info(`Joining ${channel} on ${network.name}, as ${hostmaskOf(from)} invited me.`);
      joinForGood(network, channel);
    } else {
      plugin.log.debug(`Not following an invitation to ${channel}: ${hostmaskOf(from)} is no admin.`);
    }
  });
}
