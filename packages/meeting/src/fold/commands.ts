import { cleanText, withoutStatus } from "../log/line.js";
import type { PlainItem } from "../minutes.js";
import type { MeetingCommand, MeetingOptions } from "../options.js";
import { agendaCommands } from "./agenda.js";
import { correctionCommands } from "./corrections.js";
import { followUpCommands } from "./follow-up.js";
import type { Call, Command, Handler } from "./state.js";
import { closeVote, voteCommands } from "./votes.js";

function itemCommand(type: PlainItem["type"] | "action" | "link", chairOnly = false, label?: string): Command {
  return {
    chairOnly,
    run(call) {
      call.meeting.addItem(type, call, label);
      if (call.text === "")
        return call.refuse("That command needs some text after it, so it adds nothing to the minutes.");
      if (type !== "topic") return;
      call.meeting.topic = call.text;
      call.react("topic");
    },
  };
}

export function nicksIn(text: string): string[] {
  const words = text.split(/[\s,]+/).map((word) => withoutStatus(word).replace(/[:.]$/, ""));
  return words.filter((word) => word !== "");
}

/** A command that takes a list of nicks. */
function nickCommand(chairOnly: boolean, each: (nick: string, call: Call) => void): Command {
  return {
    chairOnly,
    run(call) {
      for (const nick of nicksIn(call.text)) each(nick, call);
      if (chairOnly) call.say(() => [`Current chairs: ${call.meeting.chairs.join(" ")}`]);
    },
  };
}

const setTitle: Handler = ({ meeting, text, react }) => {
  meeting.title = /^(?:none|unset)$/i.test(text) ? "" : text;
  react("topic");
};

const setName: Handler = ({ meeting, text, say, refuse }) => {
  if (text === "") return refuse("Use: #meetingname NAME");
  meeting.name = text.toLowerCase().replace(/\s+/g, "_");
  say(`The meeting name has been set to '${meeting.name}'`);
};

const start: Handler = (call) => {
  if (call.line > 1) call.refuse("Can't start another meeting, one is in progress.");
  else if (call.text !== "") setTitle(call);
};

export const endCommand: Command = {
  chairOnly: true,
  run(call) {
    const results = closeVote(call.meeting, call);
    call.say(() => results);
    call.meeting.ended = true;
  },
};

const restrict: Handler = ({ meeting, say }) => {
  meeting.restricted = true;
  say("Restricting permissions on the minutes and logs. They will not be published or uploaded.");
};

const BUILT_IN: Readonly<Record<string, Command>> = {
  startmeeting: { run: start },
  endmeeting: endCommand,
  meetingtopic: { chairOnly: true, run: setTitle },
  meetingname: { chairOnly: true, run: setName },
  topic: itemCommand("topic", true),
  agreed: itemCommand("agreed", true),
  accepted: itemCommand("accepted", true),
  rejected: itemCommand("rejected", true),
  action: itemCommand("action"),
  info: itemCommand("info"),
  idea: itemCommand("idea"),
  help: itemCommand("help"),
  link: itemCommand("link"),
  chair: nickCommand(true, (nick, { meeting }) => meeting.addChair(nick)),
  unchair: nickCommand(true, (nick, { meeting, refuse }) => {
    if (meeting.removeChair(nick)) return;
    refuse(meeting.isChair(nick) ? `${nick} started the meeting, and stays a chair.` : `${nick} is not a chair.`);
  }),
  nick: nickCommand(false, (nick, { meeting }) => meeting.people.add(nick)),
  save: { chairOnly: true, run: (call) => call.react("save") },
  restrictlogs: { chairOnly: true, run: restrict },
  lurk: { chairOnly: true, run: ({ meeting }) => Object.assign(meeting, { lurking: true }) },
  unlurk: { chairOnly: true, run: ({ meeting }) => Object.assign(meeting, { lurking: false }) },
  ...voteCommands,
  ...agendaCommands,
  ...correctionCommands,
  ...followUpCommands,
};

const ALIASES = { agree: "agreed", accept: "accepted", reject: "rejected", halp: "help" };

function customCommand(custom: MeetingCommand): Command {
  return {
    chairOnly: custom.chairOnly,
    run(call) {
      const { meeting, nick, text, say, refuse } = call;
      const add = (type: Parameters<typeof itemCommand>[0], said: string) =>
        itemCommand(type).run({ ...call, text: cleanText(said) });
      custom.run({ nick, text, owner: meeting.owner, chairs: meeting.chairs, add, say, refuse });
    },
  };
}

/** Every command by name, the user's own among them. An alias shares its command's object. */
export function commandTable({ commands = {}, aliases = {}, itemTypes = {} }: MeetingOptions): Map<string, Command> {
  const table = new Map(Object.entries(BUILT_IN));
  const list = () => [...table.keys()].sort().map((name) => `#${name}`);
  table.set("commands", { run: (call) => call.say(() => [`Available commands: ${list().join(" ")}`]) });
  for (const [name, { label, chairOnly }] of Object.entries(itemTypes)) {
    table.set(name.toLowerCase(), itemCommand("info", chairOnly, label));
  }
  for (const [name, custom] of Object.entries(commands)) table.set(name.toLowerCase(), customCommand(custom));
  const builtInAliases = Object.entries(ALIASES).filter(([alias]) => !table.has(alias));
  for (const [alias, name] of [...builtInAliases, ...Object.entries(aliases)]) {
    const command = table.get(name.toLowerCase());
    if (!command) throw new Error(`the alias #${alias} is for #${name}, and there is no such command`);
    table.set(alias.toLowerCase(), command);
  }
  return table;
}
