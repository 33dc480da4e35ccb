import { additional, CommandError, commaAndify, hostmaskOf, matchesGlob, withoutMask } from "@bot/core";
import { describeMasks, maskEntry } from "../masks.js";
import { isBot } from "../membership.js";
import { sortedNames } from "../names.js";
import { hasRank } from "./operator.js";
import type { ChannelPlugin } from "./settings.js";
import type { TimedBans } from "./timed-bans.js";

const MASK_LISTS = [
  {
    command: "ban",
    list: "bans",
    converter: "hostmask",
    effect: "Keeps a ban in the bot's own list: whoever matches is ignored in the channel, and thrown out on joining.",
  },
  { command: "ignore", list: "ignores", converter: "banmask", effect: "Ignores a nick or a hostmask in the channel." },
] as const;

/** What channels.conf says about whom the bot shuts out: bans, ignores and lobotomy. */
export function addRules(plugin: ChannelPlugin, timedBans: TimedBans): void {
  const { access, channels } = plugin.bot;
  for (const list of MASK_LISTS) addMaskList(plugin, list);
  addLobotomy(plugin);

  plugin.on("join", ({ network, channel, from }) => {
    const matching = channels.get(channel).bans.find(({ mask }) => matchesGlob(mask, hostmaskOf(from)));
    if (!matching || isBot(network, from.nick) || !hasRank(network, channel)) return;
    if (access.check(access.recognize(network.name, from), `${channel},protected`).allowed) return;
    const mask = matchesGlob(matching.mask, hostmaskOf(network.self)) ? hostmaskOf(from) : matching.mask;
    timedBans.ban(network, channel, { ...matching, mask });
    network.kick(channel, from.nick, "You are banned from this channel.");
  });
}

function addMaskList(plugin: ChannelPlugin, { command, list, converter, effect }: (typeof MASK_LISTS)[number]): void {
  const { channels } = plugin.bot;

  plugin.command(
    `${command} add`,
    {
      args: { channel: "op", hostmask: converter, expires: additional("expiry", 0) },
      help: `${effect} A time such as 3600 or 1h ends it.`,
    },
    ({ channel, hostmask, expires }, chat) => {
      channels.update(channel, (now) => ({
        [list]: [...withoutMask(now[list], hostmask), maskEntry(hostmask, expires)],
      }));
      chat.success();
    },
  );

  plugin.command(
    `${command} remove`,
    { args: { channel: "op", hostmask: converter }, help: `Undoes \`channel ${command} add\`.` },
    ({ channel, hostmask }, chat) => {
      channels.update(channel, (now) => {
        const left = withoutMask(now[list], hostmask);
        if (left.length < now[list].length) return { [list]: left };
        throw new CommandError(`${hostmask} is not in \`channel ${command} list\`.`);
      });
      chat.success();
    },
  );

  plugin.command(
    `${command} list`,
    {
      args: { channel: "op", pattern: additional("somethingWithoutSpaces", "*") },
      help: `Lists the ${list} that the bot keeps for the channel, or those that fit a pattern.`,
    },
    ({ channel, pattern }, chat) => {
      const entries = channels.get(channel)[list].filter(({ mask }) => matchesGlob(pattern, mask));
      chat.reply(describeMasks(entries, plugin.clock.now()) || `I keep no such ${list} for ${channel}.`);
    },
  );
}

function addLobotomy(plugin: ChannelPlugin): void {
  const { channels } = plugin.bot;
  const switches = [
    { name: "add", lobotomized: true, help: "Makes the bot ignore everybody in the channel but trusted users." },
    { name: "remove", lobotomized: false, help: "Makes the bot answer in the channel again. Send it in private." },
  ];
  for (const { name, lobotomized, help } of switches) {
    plugin.command(`lobotomy ${name}`, { args: { channel: "op" }, help }, ({ channel }, chat) => {
      channels.update(channel, () => ({ lobotomized }));
      chat.success();
    });
  }

  plugin.command("lobotomy list", { help: "Lists those of your channels in which the bot is silent." }, (_, chat) => {
    const maySee = (name: string) =>
      chat.can("admin") || chat.can(`${name},op`) || chat.origin.channel(name)?.member(chat.from.nick);
    const names = channels.list().flatMap(({ name, lobotomized }) => (lobotomized && maySee(name) ? name : []));
    chat.reply(commaAndify(sortedNames(names)) || "I am lobotomized in none of your channels.");
  });
}
