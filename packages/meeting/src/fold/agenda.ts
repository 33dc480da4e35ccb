import type { Command, Handler } from "./state.js";

const MAX_POINTS = 100;

const runAgenda: Handler = (call) => {
  const { agenda } = call.meeting;
  const verb = call.text.split(/\s/, 1)[0] ?? "";
  const rest = call.text.slice(verb.length).trim();
  switch (verb.toLowerCase()) {
    case "":
    case "list":
      return call.say(() => {
        const points = agenda.map(({ text }, index) => `${index + 1}. ${text}`);
        return [points.length > 0 ? `Agenda: ${points.join(" | ")}` : "The agenda is empty."];
      });
    case "add":
      if (rest === "") return call.refuse("Use: #agenda add TEXT");
      if (agenda.length >= MAX_POINTS) return call.refuse(`The agenda is full: it holds ${MAX_POINTS} points.`);
      call.meeting.credit(call.nick, call.line);
      return call.say(`Agenda item ${agenda.push({ text: rest, nick: call.nick, line: call.line })}: ${rest}`);
    case "drop":
      return drop({ ...call, text: rest });
    default:
      return call.refuse("Use: #agenda add TEXT, #agenda list or #agenda drop NUMBER");
  }
};

const drop: Handler = ({ meeting, nick, text: which, say, refuse }) => {
  const index = /^\d+$/.test(which) ? Number(which) - 1 : meeting.agenda.findIndex(({ text }) => text === which);
  const point = meeting.agenda[index];
  if (!point) return refuse(`The agenda has no item "${which}". #agenda list shows the numbers.`);
  if (!meeting.isChair(nick) && !meeting.wrote(nick, point.line)) {
    return refuse(`Only a chair or ${point.nick}, who added it, can drop that item.`);
  }
  meeting.agenda.splice(index, 1);
  say(`Dropped from the agenda: ${point.text}`);
};

const next: Handler = (call) => {
  const point = call.meeting.agenda.shift();
  if (!point) return call.refuse("The agenda is empty. Use #agenda add TEXT, or #topic TEXT.");
  call.meeting.addItem("topic", { ...call, text: point.text });
  call.meeting.takenUp.set(call.line, point);
  call.meeting.topic = point.text;
  call.react("topic");
  call.say(`Next topic: ${point.text}`);
};

export const agendaCommands: Readonly<Record<string, Command>> = {
  agenda: { run: runAgenda },
  next: { chairOnly: true, run: next },
};
