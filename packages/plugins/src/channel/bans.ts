import {
  additional,
  type BanmaskPart,
  banmaskOf,
  type Chat,
  CommandError,
  commaAndify,
  first,
  getopts,
  hostmaskOf,
  literal,
  matchesGlob,
  type Network,
  optional,
} from "@bot/core";
import { maskEntry } from "../masks.js";
import { isBot, isSameName } from "../membership.js";
import { type Operate, setForEach, visibleChannel } from "./operator.js";
import type { ChannelPlugin } from "./settings.js";
import type { TimedBans } from "./timed-bans.js";

const BAN_LIST_WAIT_MS = 30_000;
const PARTS: readonly BanmaskPart[] = ["exact", "nick", "user", "host"];
const MASK_HELP = "The options name the parts of the hostmask to ban. A time such as 600 or 10m ends the ban.";

type MaskOptions = { readonly [Part in BanmaskPart]?: boolean | undefined };

/** The commands for the server's ban list. The bot's own list is in rules.ts. */
export function addBans(plugin: ChannelPlugin, operate: Operate, timedBans: TimedBans): void {
  const { access, settings } = plugin.bot;
  const options = getopts({ exact: "", nick: "", user: "", host: "" });
  const expires = optional("expiry", 0);

  /** The mask that bans a nick, and never the bot with them. A typed mask stays as it is. */
  function maskFor({ network }: Chat, channel: string, target: string, chosen: MaskOptions): string {
    const hitsBot = (mask: string) => matchesGlob(mask, hostmaskOf(network.self));
    if (isBot(network, target) || hitsBot(target)) throw new CommandError("I will not ban myself.");
    if (/[!$:]/.test(target)) return target;
    const person = network.person(target);
    if (!person?.host) throw new CommandError(`I do not know the hostmask of ${target}. Give a mask instead.`);
    const parts = PARTS.filter((part) => chosen[part]);
    const usual = settings.get("protocols.irc.banmask", { network: network.name, channel });
    const mask = banmaskOf(hostmaskOf(person), parts.length > 0 ? parts : usual);
    return hitsBot(mask) ? hostmaskOf(person) : mask;
  }

  function ban(chat: Chat, channel: string, target: string, chosen: MaskOptions, expiry: number): void {
    const { network } = chat;
    const mask = maskFor(chat, channel, target, chosen);
    const person = network.person(target);
    const isPeer = person && access.check(access.recognize(network.name, person), `${channel},op`).allowed;
    if (isPeer && !isSameName(network, target, chat.from.nick) && !chat.can("owner")) {
      throw new CommandError(`${target} holds ${channel},op as you do, so only the owner can ban them.`);
    }
    operate(chat, channel);
    // An operator could lift the ban before the kick comes.
    if (network.channel(channel)?.member(target)?.modes.has("o")) network.setMode(channel, "-o", target);
    timedBans.ban(network, channel, maskEntry(mask, expiry));
  }

  plugin.command(
    "kban",
    {
      args: { channel: "op", options, nick: "nickInChannel", expires, reason: additional("text") },
      help: `Bans someone and kicks them. ${MASK_HELP}`,
    },
    (args, chat) => {
      ban(chat, args.channel, args.nick, args.options, args.expires);
      chat.network.kick(args.channel, args.nick, args.reason ?? chat.from.nick);
    },
  );

  for (const name of ["ban", "iban"]) {
    plugin.command(
      name,
      {
        args: { channel: "op", options, "nick|hostmask": "somethingWithoutSpaces", expires },
        help: `Bans a nick or a hostmask, with no kick. ${MASK_HELP}`,
      },
      (args, chat) => ban(chat, args.channel, args["nick|hostmask"], args.options, args.expires),
    );
  }

  plugin.command(
    "ban hostmask",
    { args: { channel: "op", mask: "somethingWithoutSpaces" }, help: "Bans a mask exactly as it is typed." },
    ({ channel, mask }, chat) => timedBans.ban(operate(chat, channel), channel, { mask }),
  );

  plugin.command(
    "unban",
    {
      args: { channel: "op", hostmask: additional(first("hostmask", literal(["--all"]))) },
      help: "Lifts the server's ban on a mask, or all bans. With neither, it lifts those that match you.",
    },
    async ({ channel, hostmask }, chat) => {
      const network = operate(chat, channel);
      const isNamed = hostmask !== undefined && hostmask !== "--all";
      const listed = isNamed ? [hostmask] : await serverBans(plugin, network, channel);
      const masks = listed.filter((mask) => hostmask !== undefined || matchesGlob(mask, hostmaskOf(chat.from)));
      if (masks.length === 0) throw new CommandError(`${channel} has no ban${hostmask ? "s" : " that matches you"}.`);
      timedBans.forget(network, channel, masks);
      setForEach(network, channel, "-b", masks);
      if (hostmask === undefined) chat.success();
    },
  );

  plugin.command(
    "listbans",
    { args: { channel: "channel" }, help: "Lists the bans that the server has for a channel." },
    async ({ channel }, chat) => {
      const masks = await serverBans(plugin, chat.network, visibleChannel(chat, channel).name);
      chat.reply(commaAndify(masks) || `${channel} has no bans.`);
    },
  );
}

function serverBans(plugin: ChannelPlugin, network: Network, channel: string): Promise<readonly string[]> {
  return new Promise((resolve, reject) => {
    const stopListening = plugin.on("bans", (event) => {
      if (event.network !== network || !isSameName(network, event.channel, channel)) return;
      stopListening();
      stopWaiting();
      resolve(event.masks);
    });
    const stopWaiting = plugin.after(BAN_LIST_WAIT_MS, () => {
      stopListening();
      reject(new CommandError(`The server did not send the bans of ${channel}.`));
    });
    network.setMode(channel, "+b");
  });
}
