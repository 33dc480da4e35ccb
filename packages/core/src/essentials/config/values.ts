import {
  type Chat,
  CommandError,
  commalist,
  converter,
  type Handle,
  optional,
  orRefuse,
  type Plugin,
  type Where,
} from "../../index.js";
import { findSetting, readValue, requireScope, requireWriter } from "./access.js";

const EVERY_NETWORK = "*";

/** The commands that read and change values. */
export function addValues(plugin: Plugin): void {
  const { bot } = plugin;
  const name = "something";
  const value = optional("text");
  const anyNetwork = optional(
    converter("network", (word) =>
      word === EVERY_NETWORK
        ? word
        : (bot.networks.get(word)?.name ?? bot.settings.get("networks").find((known) => known === word)),
    ),
  );

  const placeOf = (chat: Chat, network: string | undefined, channel?: string): Where => ({
    network: network === EVERY_NETWORK ? undefined : (network ?? chat.network.name),
    channel,
  });

  /** A name that matches no setting may be a slip for a private one. */
  function isSecret(words: readonly string[]): boolean {
    const named = words.slice(0, 3).flatMap((word) => {
      const found = bot.settings.find(word);
      return found.ok ? found.value : [];
    });
    return words.length > 1 && (named.length === 0 || named.some((setting) => setting.private));
  }

  function getOrSet(chat: Chat, setting: Handle, places: readonly Where[], text: string | undefined): void {
    for (const where of places) requireScope(setting, where);
    if (text === undefined) {
      const label = ({ channel }: Where) => (places.length > 1 ? `${channel}: ` : "");
      const values = places.map((where) => label(where) + readValue(chat, setting, where));
      chat.reply(values.join("; "), { private: setting.private });
      return;
    }
    for (const where of places) requireWriter(bot, chat, setting, where);
    for (const where of places) orRefuse(setting.setText(text, where));
    acknowledge(chat, setting, places);
  }

  function reset(chat: Chat, setting: Handle, where: Where): void {
    requireScope(setting, where);
    requireWriter(bot, chat, setting, where);
    orRefuse(setting.reset(where));
    acknowledge(chat, setting, [where]);
  }

  function acknowledge(chat: Chat, setting: Handle, places: readonly Where[]): void {
    for (const { network, channel } of places) {
      plugin.log.info(
        `${chat.user?.name ?? chat.from.nick} changed ${[setting.path, network, channel].filter(Boolean).join(" ")}.`,
      );
    }
    const [winner] = setting.explain(places[0]);
    chat.success(winner?.source === "environment" ? `But the variable ${winner.variable} overrides it.` : undefined);
  }

  plugin.command(
    "config",
    { args: { name, value }, isSecret, help: "Shows a setting, or sets it everywhere. See also `list config`." },
    (args, chat) => {
      const setting = findSetting(bot, args.name);
      const namesPlace = Boolean(setting.where.network ?? setting.where.channel);
      if (args.value !== undefined || namesPlace || setting.private)
        return getOrSet(chat, setting, [setting.where], args.value);
      const [global, local] = [readValue(chat, setting, {}), readValue(chat, setting, chat.where)];
      if (chat.nested || local === global) return chat.reply(local);
      const here = [chat.channel, chat.network.name].filter(Boolean).join(" @ ");
      return chat.reply(`Global: ${global || '""'}; ${here}: ${local || '""'}`);
    },
  );

  plugin.command(
    "channel",
    {
      args: { network: anyNetwork, channel: optional(commalist("validChannel")), name, value },
      isSecret,
      help: "Shows or sets a setting for channels of one network, or with * of every network.",
    },
    (args, chat) => {
      const channels = args.channel ?? (chat.channel === undefined ? [] : [chat.channel]);
      if (channels.length === 0) throw new CommandError("Say that in a channel, or name one before the setting.");
      const places = channels.map((channel) => placeOf(chat, args.network, channel));
      getOrSet(chat, findSetting(bot, args.name), places, args.value);
    },
  );

  plugin.command(
    "network",
    { args: { network: anyNetwork, name, value }, isSecret, help: "Shows or sets a setting for one network." },
    (args, chat) => getOrSet(chat, findSetting(bot, args.name), [placeOf(chat, args.network)], args.value),
  );

  plugin.command(
    "reset channel",
    { args: { network: anyNetwork, channel: "channel", name }, help: "Removes a channel's own value of a setting." },
    (args, chat) => {
      const setting = findSetting(bot, args.name);
      const where = placeOf(chat, args.network, args.channel);
      requireScope(setting, where);
      requireWriter(bot, chat, setting, where);
      // Limnoria saved each channel value twice. Its all-networks copy would otherwise take over, and nothing would change.
      const [own, next] = setting.explain(where);
      const isCopy =
        own?.where.network && own.where.channel && next?.where.channel && !setting.private && next.text === own.text;
      if (isCopy) orRefuse(setting.reset(next.where));
      reset(chat, setting, where);
    },
  );

  plugin.command(
    "reset network",
    { args: { network: anyNetwork, name }, help: "Removes a network's own value of a setting." },
    (args, chat) => reset(chat, findSetting(bot, args.name), placeOf(chat, args.network)),
  );

  plugin.command("setdefault", { args: { name }, help: "Puts a setting back to its default." }, (args, chat) => {
    const setting = findSetting(bot, args.name);
    reset(chat, setting, setting.where);
  });

  plugin.command(
    "explain",
    {
      args: { network: anyNetwork, channel: optional("validChannel"), name },
      help: "Tells where a setting's value comes from, and what it overrides.",
    },
    (args, chat) => {
      const setting = findSetting(bot, args.name);
      const origins = setting
        .explain(placeOf(chat, args.network, args.channel ?? setting.where.channel ?? chat.channel))
        .map(({ text, where, source, line, variable }) => {
          const place = [where.channel, where.network].filter(Boolean).join(" on ") || "everywhere";
          const sources = {
            default: "the default",
            file: `for ${place}, line ${line} of the file`,
            memory: `for ${place}, not saved yet`,
            environment: `from ${variable}`,
            temporary: `for ${place}, temporary`,
          };
          return `${text || '""'} (${sources[source]})`;
        });
      if (origins.length === 0) throw new CommandError(`${setting.path} has no value.`);
      chat.reply(`${setting.path} is ${origins.join(", which overrides ")}.`);
    },
  );
}
