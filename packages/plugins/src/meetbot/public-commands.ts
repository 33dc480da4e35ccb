import { existsSync } from "node:fs";
import type { Todo } from "@bot/archive";
import { additional, CommandError, nItems } from "@bot/core";
import type { Meetings } from "./meetings.js";
import { keyOf, type MeetBot, placeOf } from "./plugin.js";
import type { Publisher } from "./publishing/publisher.js";

const PING_PAUSE_MINUTES = 5;

/** The commands that anybody may use. */
export function addPublicCommands(plugin: MeetBot, meetings: Meetings, publisher: Publisher): void {
  const pingedAt = new Map<string, number>();

  plugin.command(
    "todo",
    { args: { nick: additional("nick") }, help: "Lists your open action items, or someone else's." },
    async (args, chat) => {
      const { network, from } = chat;
      const nick = args.nick ?? from.nick;
      // A channel may have a folder of its own because its meetings are for its members.
      const shared = chat.channel ? [] : network.channels().filter((channel) => channel.member(from.nick));
      const places = [chat.where, ...shared.map(({ name }) => placeOf(network, name))];
      const open = await publisher.todo(nick, network.name, places);
      if (open.length === 0) return chat.reply(`${nick} has no open action items.`);
      return chat.reply(`${nick} has ${nItems(open.length, "open action item")}: ${open.map(describe).join(" | ")}`);
    },
  );

  plugin.command(
    "minutes",
    { args: { channel: "onlyInChannel" }, help: "Links to the minutes so far of this channel's meeting." },
    ({ channel }, chat) => {
      const place = placeOf(chat.network, channel);
      const meeting = meetings.find(place);
      if (!meeting) throw new CommandError(`No meeting is running in ${channel}.`);
      if (meeting.minutes.restricted) throw new CommandError("This meeting is restricted, and is not published.");
      const extension = [".html", ".txt"].find((ending) => existsSync(meeting.base + ending));
      if (!extension) throw new CommandError("I have no minutes to link to yet. A chair can #save them.");
      chat.reply(`Minutes so far: ${meeting.url}${extension}`);
    },
  );

  plugin.command(
    "pingall",
    {
      args: { channel: "onlyInChannel", text: "text" },
      help: `Calls everyone in the channel by name, at most once in ${PING_PAUSE_MINUTES} minutes.`,
    },
    ({ channel, text }, { network }) => {
      const [key, now] = [keyOf(placeOf(network, channel)), plugin.clock.now()];
      if (now - (pingedAt.get(key) ?? Number.NEGATIVE_INFINITY) < PING_PAUSE_MINUTES * 60_000) {
        throw new CommandError(`I called everyone less than ${PING_PAUSE_MINUTES} minutes ago.`);
      }
      pingedAt.set(key, now);
      const members = network.channel(channel)?.members() ?? [];
      const nicks = members.map(({ nick }) => nick).filter((nick) => nick !== network.self.nick);
      for (const line of [text, nicks.sort().join(" "), text]) network.say(channel, line, { whole: true });
    },
  );
}

function describe({ id, text, channel, name, date }: Todo): string {
  return `[${id}] ${text} (${[channel, name, date].filter(Boolean).join(" ")})`;
}
