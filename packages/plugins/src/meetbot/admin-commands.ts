import { additional, CommandError, nItems } from "@bot/core";
import type { Place } from "@bot/meeting";
import type { Meetings } from "./meetings.js";
import { describePlace, type MeetBot } from "./plugin.js";
import type { Recent } from "./recent.js";

/** MeetBot's commands for the bot's administrators, with its wording. */
export function addAdminCommands(plugin: MeetBot, meetings: Meetings, recent: Recent): void {
  const { recorder } = meetings;
  const capability = "admin";
  // Any name will do for the network: the bot may have left it with a meeting still running.
  const place = { channel: "validChannel", network: "somethingWithoutSpaces" } as const;

  function find({ channel, network }: Place): Place {
    const meeting = meetings.find({ channel, network });
    if (!meeting) throw new CommandError(`Meeting on channel ${channel}, network ${network} not found`);
    return meeting.place;
  }

  plugin.command("listmeetings", { capability, help: "Lists the running meetings of all networks." }, (_, chat) => {
    const listed = recorder.meetings().map(({ place, startedAt, minutes }) => {
      return `${describePlace(place)} since ${inUtc(startedAt)}, chairs: ${minutes.chairs.join(" ")}`;
    });
    chat.reply(listed.join("; ") || "No currently active meetings.");
  });

  plugin.command("savemeetings", { capability, help: "Writes the minutes of all running meetings." }, (_, chat) => {
    const places = recorder.meetings().map((meeting) => meeting.place);
    const failed = places.filter((each) => {
      const effects = recorder.save(each);
      meetings.perform(effects);
      return !effects?.some(({ type }) => type === "saved");
    });
    const saved = `Saved ${nItems(places.length - failed.length, "meeting")}.`;
    if (failed.length === 0) chat.reply(saved);
    else chat.error(`${saved} I cannot save ${failed.map(describePlace).join(", ")} yet; my log says why.`);
  });

  plugin.command(
    "addchair",
    { args: { ...place, nick: "nick" }, capability, help: "Makes someone a chair of a running meeting." },
    (args, chat) => {
      const found = find(args);
      meetings.perform(recorder.addChair(found, args.nick));
      chat.reply(`Chair added: ${args.nick} on ${describePlace(found)}.`);
    },
  );

  plugin.command(
    "deletemeeting",
    {
      args: { ...place, save: additional("boolean", true) },
      capability,
      help: "Ends a running meeting. With False, no minutes are written, and only its log is kept.",
    },
    (args, chat) => {
      const found = find(args);
      meetings.end(found, args.save);
      chat.reply(`Deleted: meeting on ${describePlace(found)}.`);
    },
  );

  plugin.command("recent", { capability, help: "Lists the last ten meetings that were started." }, (_, chat) => {
    const listed = recent.list().map((start) => `${describePlace(start)} ${inUtc(start.time)} by ${start.chair}`);
    chat.reply(listed.join("; ") || "No recent meetings in internal state.");
  });
}

function inUtc(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
