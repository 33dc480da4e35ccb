import type { Line } from "../line.js";
import { fits, isName } from "../send/text.js";
import { type Channel, toSender } from "../state/roster.js";
import { accountName, type Context, type Handlers, senderOf, timeOf } from "./context.js";
import type { History } from "./history.js";
import { whoLine } from "./users.js";

const MOST_BANS = 5000;

/** Follows the members, modes and topic of the bot's channels. */
export function channelHandlers(context: Context, history: History): Handlers {
  const { capabilities, emit, features, queue, roster, wishes } = context;
  const origin = (line: Line) => ({ time: timeOf(context, line), from: senderOf(context, line) });

  /** A handler for lines whose parameter at `index` names a channel that the bot is in. */
  const about = (index: number, handle: (channel: Channel, line: Line) => void) => (line: Line) => {
    const channel = roster.channel(line.params.at(index) ?? "");
    if (channel) handle(channel, line);
  };

  function join(line: Line): void {
    const [name = "", account] = line.params;
    if (line.nick === "" || !features.isChannel(name)) return;
    const own = roster.isSelf(line.nick);
    const channel = own ? roster.open(name) : roster.channel(name);
    if (!channel) return;
    const user = roster.add(channel, line.nick, "");
    let from = senderOf(context, line);
    if (own) {
      history.arrived(name, line);
      return;
    }
    if (capabilities.has("extended-join")) {
      from = { ...from, account: accountName(account) };
      if (capabilities.has("account-notify")) user.account = from.account;
    }
    emit({ type: "join", time: timeOf(context, line), from, channel: channel.name });
  }

  function leave(channel: Channel, nick: string): void {
    const user = roster.user(nick);
    if (user === roster.self) wishes.removeChannel(channel.name);
    if (user) roster.remove(channel, user);
  }

  function names(channel: Channel, line: Line): void {
    for (const entry of line.params.at(-1)?.split(" ") ?? []) {
      const { modes, rest } = features.splitSymbols(entry);
      const [nick, ident, host] = rest.split(/[!@]/);
      if (!nick) continue;
      const user = roster.add(channel, nick, modes);
      user.ident = ident ?? user.ident;
      user.host = host ?? user.host;
    }
  }

  function endOfNames(channel: Channel, line: Line): void {
    if (channel.listed) return;
    channel.listed = true;
    const others = [...channel.users.keys()].filter((user) => user !== roster.self);
    const canLearnAccounts = features.whox && capabilities.has("account-notify");
    const needsWho = others.some((user) => user.host === "" || canLearnAccounts);
    const who = whoLine(channel.name, features);
    if (isName(channel.name) && fits(who)) {
      queue.pushChore(`MODE ${channel.name}`);
      if (needsWho) queue.pushChore(who);
    }
    emit({ type: "join", time: timeOf(context, line), from: toSender(roster.self), channel: channel.name });
  }

  function mode(channel: Channel, line: Line): void {
    const [, modes, ...args] = line.params;
    if (!modes) return;
    for (const change of features.parseModes(modes, args)) {
      channel.apply(change);
      // Some servers show a new key only to operators.
      const isNewKey = change.letter === "k" && change.adding && change.arg !== "*";
      if (isNewKey) wishes.addChannel(channel.name, change.arg);
    }
    emit({ type: "mode", ...origin(line), channel: channel.name, modes, args });
  }

  return {
    JOIN: join,
    PART: about(0, (channel, line) => {
      const event = { ...origin(line), channel: channel.name, reason: line.params[1] ?? "" };
      leave(channel, line.nick);
      emit({ type: "part", ...event });
    }),
    KICK: about(0, (channel, line) => {
      const [, nick, reason = ""] = line.params;
      if (!nick) return;
      const event = { ...origin(line), channel: channel.name, nick, reason };
      leave(channel, nick);
      emit({ type: "kick", ...event });
    }),
    TOPIC: about(0, (channel, line) => {
      channel.topic = line.params[1] ?? "";
      emit({ type: "topic", ...origin(line), channel: channel.name, topic: channel.topic });
    }),
    MODE: about(0, mode),
    INVITE(line) {
      const [nick = "", channel = ""] = line.params;
      if (roster.isSelf(nick) && features.isChannel(channel)) emit({ type: "invite", ...origin(line), channel });
    },
    // RPL_CHANNELMODEIS
    324: about(1, (channel, { params: [, , modes = "", ...args] }) => {
      channel.modes.clear();
      for (const change of features.parseModes(modes, args)) channel.apply(change);
    }),
    // RPL_TOPIC
    332: about(1, (channel, line) => {
      channel.topic = line.params[2] ?? "";
    }),
    353: about(-2, names),
    366: about(1, endOfNames),
    // RPL_BANLIST and RPL_ENDOFBANLIST
    367: about(1, ({ incomingBans }, { params: [, , mask] }) => {
      if (mask && incomingBans.length < MOST_BANS) incomingBans.push(mask);
    }),
    368: about(1, ({ name, incomingBans }, line) =>
      emit({ type: "bans", time: timeOf(context, line), channel: name, masks: incomingBans.splice(0) }),
    ),
  };
}
