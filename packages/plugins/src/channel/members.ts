import { additional, any, CommandError, commaAndify, commalist, getopts } from "@bot/core";
import { isBot, isSameName } from "../membership.js";
import { sortedNames } from "../names.js";
import { type Operate, setForEach, visibleChannel } from "./operator.js";
import type { ChannelPlugin } from "./settings.js";

const STATUSES = [
  { name: "op", mode: "o", title: "operator status", rank: "operator" },
  { name: "halfop", mode: "h", title: "half-operator status", rank: "operator" },
  { name: "voice", mode: "v", title: "voice", rank: "half-operator" },
] as const;

/** The commands about the people in a channel. */
export function addMembers(plugin: ChannelPlugin, operate: Operate): void {
  for (const status of STATUSES) {
    addStatusCommand(plugin, operate, status, "+");
    addStatusCommand(plugin, operate, status, "-");
  }

  plugin.command(
    "kick",
    {
      args: { channel: "op", nick: commalist("nickInChannel"), reason: additional("text") },
      help: "Kicks people out of the channel. Without a reason, your nick is the reason.",
    },
    ({ channel, nick: nicks, reason }, chat) => {
      if (nicks.some((nick) => isBot(chat.network, nick))) throw new CommandError("I will not kick myself.");
      const network = operate(chat, channel);
      for (const nick of nicks) network.kick(channel, nick, reason ?? chat.from.nick);
    },
  );

  plugin.command(
    "invite",
    { args: { channel: "op", nick: additional("nick") }, help: "Invites someone, or you, to the channel." },
    ({ channel, nick }, chat) => {
      const guest = nick ?? chat.from.nick;
      if (chat.network.channel(channel)?.member(guest)) throw new CommandError(`${guest} is already in ${channel}.`);
      operate(chat, channel).invite(channel, guest);
      chat.success();
    },
  );

  plugin.command(
    "nicks",
    { args: { channel: "channel", options: getopts({ count: "" }) }, help: "Lists or counts the people in a channel." },
    ({ channel, options }, chat) => {
      const members = visibleChannel(chat, channel).members();
      if (options.count) return chat.reply(String(members.length));
      const inPrivate = plugin.settings.get("nicksInPrivate", { network: chat.network.name, channel });
      return chat.reply(commaAndify(sortedNames(members.map(({ nick }) => nick))), { private: inPrivate });
    },
  );

  plugin.command(
    "alert",
    {
      args: { channel: "channel", text: "text" },
      help: "Passes a text, in private, to everybody in the channel who holds its op capability.",
    },
    ({ channel, text }, chat) => {
      const { network, from } = chat;
      const { access } = plugin.bot;
      for (const member of visibleChannel(chat, channel).members()) {
        if (!access.check(access.recognize(network.name, member), `${channel},op`).allowed) continue;
        network.say(member.nick, `${from.nick} alerts the operators of ${channel}: ${text}`, { kind: "notice" });
      }
      chat.success();
    },
  );
}

function addStatusCommand(
  plugin: ChannelPlugin,
  operate: Operate,
  { name, mode, title, rank }: (typeof STATUSES)[number],
  sign: "+" | "-",
): void {
  const does = sign === "+" ? `Gives ${title} to you, or to others.` : `Takes ${title} from you, or from others.`;
  const needs = name === "voice" ? "#channel,voice for yourself and #channel,op for others" : `#channel,${name}`;
  plugin.command(
    sign === "+" ? name : `de${name}`,
    { args: { channel: "channel", nick: any("nick") }, help: `${does} It needs ${needs}.` },
    ({ channel, nick: given }, chat) => {
      const { network, from } = chat;
      const nicks = given.length > 0 ? given : [from.nick];
      const isForOthers = nicks.some((nick) => !isSameName(network, nick, from.nick));
      chat.require(`${channel},${name === "voice" && isForOthers ? "op" : name}`);

      const absent = nicks.find((nick) => !network.channel(channel)?.member(nick));
      if (absent !== undefined) throw new CommandError(`I do not see ${absent} in ${channel}.`);
      if (sign === "-" && name !== "voice" && nicks.some((nick) => isBot(network, nick))) {
        throw new CommandError(`I will not give up my own ${title}, as I could not get it back.`);
      }
      setForEach(operate(chat, channel, rank), channel, sign + mode, nicks);
    },
  );
}
