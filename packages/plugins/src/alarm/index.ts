// A model plugin. It shows settings that differ by channel, typed arguments, sub-commands, refusals, saved data,
// timers and events. It needs no tear-down: all that it registers ends when it is unloaded.
import {
  additional,
  type Chat,
  CommandError,
  converter,
  definePlugin,
  first,
  literal,
  setting,
  types,
} from "@bot/core";
import { splitDelay } from "./delay.js";
import { keysOf, openZones, ownerKey } from "./people.js";
import { type Alarm, Schedule } from "./schedule.js";
import { findZone, formatInstant, nextTimeOfDay } from "./zone.js";

const MOST_ALARMS = 10_000;
const LONGEST_NOTE = 2000;
const A_ZONE = "time zone such as Asia/Tokyo";

const settings = {
  allowRooms: setting(types.boolean, {
    default: true,
    scope: "channel",
    help: "Whether alarms can be set in channels. They can always be set in private.",
  }),
  timeZone: setting(types.custom({ expected: `a ${A_ZONE}, or nothing`, parse: (text) => text && findZone(text) }), {
    default: "",
    scope: "channel",
    help: "The time zone of people who have not chosen their own. Empty means that of the bot's machine.",
  }),
  limit: setting(types.positiveInteger, { default: 10, help: "How many alarms one person can have waiting." }),
};

// A handler's `chat` is inferred. Only functions that are written apart from it need the type.
type AlarmChat = Chat<typeof settings>;

export default definePlugin({
  name: "Alarm",
  help: "Calls you at a time of day, or after a while.",
  settings,
  setup(plugin) {
    const schedule = new Schedule(plugin);
    const zones = openZones(plugin);
    const zoneOf = (chat: AlarmChat) => zones.of(chat, chat.setting("timeZone"));

    function alarmsOf(chat: AlarmChat): Alarm[] {
      const keys = keysOf(chat);
      return schedule.alarms.filter(({ owner }) => keys.includes(owner));
    }

    // A CommandError ends the command, and the speaker reads its message.
    function set(chat: AlarmChat, due: number, note = ""): void {
      const { channel, network, from } = chat;
      const limit = chat.setting("limit");
      if (channel && !chat.setting("allowRooms")) throw new CommandError("Alarms are off here. Ask me in private.");
      if (alarmsOf(chat).length >= limit) throw new CommandError(`You are at the limit of ${limit}. Cancel one first.`);
      if (schedule.alarms.length >= MOST_ALARMS) throw new CommandError(`I can keep only ${MOST_ALARMS} alarms.`);
      if (note.length > LONGEST_NOTE) throw new CommandError(`A note can have only ${LONGEST_NOTE} characters.`);
      const zone = zoneOf(chat);
      const { id } = schedule.add({
        owner: ownerKey(chat),
        network: network.name,
        channel,
        nick: from.nick,
        host: from.host,
        due,
        zone,
        note,
      });
      // It is on disk by now, so it is safe to say so.
      chat.reply(`Alarm ${id} is set for ${formatInstant(due, zone)}.`);
    }

    const help = "Calls you at a time of day, such as 9:00 or 9:30pm.";
    for (const name of ["alarm", "alarm at"]) {
      plugin.command(name, { args: { time: "timeOfDay", note: additional("text") }, help }, ({ time, note }, chat) =>
        set(chat, nextTimeOfDay(time, zoneOf(chat), plugin.clock.now()), note),
      );
    }

    plugin.command(
      "alarm in",
      {
        args: { delay: "something", note: additional("text") },
        help: "Calls you after a while, such as 30 minutes or 1h.",
      },
      (args, chat) => {
        const { seconds, note } = splitDelay(`${args.delay} ${args.note ?? ""}`.trim());
        set(chat, plugin.clock.now() + seconds * 1000, note);
      },
    );

    plugin.command(
      "alarm list",
      { help: "Lists your alarms. A channel sees only the notes that it has heard." },
      (_, chat) => {
        const { channel, network } = chat;
        const zone = zoneOf(chat);
        const mayShow = (alarm: Alarm) =>
          !channel || (alarm.network === network.name && network.fold(alarm.channel ?? "") === network.fold(channel));
        const lines = alarmsOf(chat).map((alarm) => {
          const note = alarm.note && mayShow(alarm) ? ` (${alarm.note})` : "";
          return `${alarm.id}: ${formatInstant(alarm.due, zone)}${note}`;
        });
        chat.reply(lines.join("; ") || "You have no alarms.");
      },
    );

    plugin.command(
      "alarm cancel",
      { args: { number: first("id", literal(["all"])) }, help: "Cancels one of your alarms by its number, or all." },
      ({ number }, chat) => {
        const ids = alarmsOf(chat).flatMap(({ id }) => (number === "all" || number === id ? [id] : []));
        if (ids.length === 0) throw new CommandError(`You have no ${number === "all" ? "alarms" : `alarm ${number}`}.`);
        schedule.replace(schedule.alarms.filter(({ id }) => !ids.includes(id)));
        chat.reply(`Cancelled ${ids.length === 1 ? "alarm" : "alarms"} ${ids.join(", ")}.`);
      },
    );

    const zoneOrDefault = converter(A_ZONE, (word) => (word === "default" ? word : findZone(word)));
    plugin.command(
      "alarm zone",
      { args: { zone: additional(zoneOrDefault) }, help: "Tells or sets your time zone. `default` gives yours up." },
      ({ zone }, chat) => {
        if (zone !== undefined) zones.choose(chat, zone === "default" ? undefined : zone);
        chat.reply(`Your time zone is ${zoneOf(chat)}.`);
      },
    );

    // What fell due while the bot was away rings as soon as someone can hear it.
    plugin.on("connected", () => schedule.ringDue());
    plugin.on("join", ({ network, from }) => from.nick === network.self.nick && schedule.ringDue());

    plugin.on("nick", ({ network, from, newNick }) => {
      const moves = (alarm: Alarm) =>
        alarm.network === network.name &&
        alarm.host === from.host &&
        network.fold(alarm.nick) === network.fold(from.nick);
      const { alarms } = schedule;
      if (!alarms.some(moves)) return;
      schedule.replace(alarms.map((alarm) => (moves(alarm) ? { ...alarm, nick: newNick } : alarm)));
    });
  },
});
