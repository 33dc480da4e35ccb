import { nearest } from "bot-internal/distance";
import { describeError } from "bot-internal/errors";
import { Calendar } from "../log/calendar.js";
import type { LogLine } from "../log/line.js";
import { type Header, type Note, parseNote } from "../log/notes.js";
import type { Item, Meeting } from "../minutes.js";
import { defaultSettings, type ResolvedOptions } from "../options.js";
import { commandTable, endCommand } from "./commands.js";
import { autoLinkPattern } from "./links.js";
import { nickKey } from "./people.js";
import { type Call, type Command, MeetingState, type Reaction, type Venue } from "./state.js";
import { type CommandParser, commandParser, type Invocation } from "./syntax.js";
import { closeVote, voteItem } from "./votes.js";

const CHAIRS_NAMED = 10;

export interface FoldStart {
  /** The meeting's first line, whose speaker is its owner. It is not added yet. */
  readonly first: LogLine;
  readonly venue: Venue;
  /** If our recorder wrote the log. It outranks `venue` and the options. */
  readonly header?: Header | undefined;
  readonly options: ResolvedOptions;
  readonly react: (reaction: Reaction) => void;
}

/** Works out a meeting from its lines and nothing else. Replay and the recorder both feed it, so they cannot differ. */
export class Fold {
  readonly state: MeetingState;
  readonly calendar: Calendar;
  readonly #commands: Map<string, Command>;
  readonly #parse: CommandParser;
  readonly #autoLink: RegExp;
  readonly #react: (reaction: Reaction) => void;
  readonly #mayEnd = new Set<string>();

  constructor({ first, venue, header, options, react }: FoldStart) {
    const { channel, network, date, timeZone } = header ?? venue;
    this.state = new MeetingState({ channel, network, date, timeZone }, first);
    this.state.recorded = header !== undefined;
    this.calendar = new Calendar(date);
    this.#commands = commandTable(options);
    this.#parse = commandParser(header ? (header.commandRe ?? defaultSettings.commandRe) : options.commandRe);
    this.#autoLink = autoLinkPattern(
      header ? (header.urlProtocols ?? defaultSettings.urlProtocols) : options.urlProtocols,
    );
    this.#react = react;
  }

  /** Takes the next line. `date` is for a log that states one. */
  add(line: LogLine, date?: string): void {
    const { state } = this;
    if (line.kind === "note") return this.#addNote(line);
    this.calendar.advance(line.time, date);
    const number = state.log.push(line);
    state.people.count(line.nick);
    if (line.kind !== "speech") return;
    const invocation = this.#parse(line.text);
    if (!invocation && !this.#autoLink.test(line.text)) return;
    if (nickKey(line.nick) === state.bot) return;
    if (invocation) this.#run(invocation, line, number);
    else state.addItem("link", { text: line.text, nick: line.nick, time: line.time, line: number });
  }

  /** What follows the command if the text calls the one of this name, directly or by an alias. */
  operandOf(name: string, text: string): string | undefined {
    const invocation = this.#parse(text);
    return invocation && this.#commands.get(invocation.name) === this.#commands.get(name) ? invocation.text : undefined;
  }

  /** The meeting as it stands. */
  meeting(): Meeting {
    const { venue, name, title, owner, chairs, startTime, ended, restricted, log, people, vote } = this.state;
    const endTime = log.at(-1)?.time ?? startTime;
    const items = this.state.items
      .filter((item) => item.text !== "")
      .map((item): Item => (item.type === "action" ? { ...item, assignees: people.namedIn(item.text) } : item));
    if (vote) items.push(voteItem(vote, { nick: owner, time: endTime, line: log.length }));
    const minutes = {
      formatVersion: 1,
      channel: venue.channel,
      network: venue.network,
      name,
      title,
      owner,
      chairs,
      date: venue.date,
      startTime,
      endDate: this.calendar.date,
      endTime,
      timeZone: venue.timeZone,
      ended,
      restricted,
      items,
      agenda: this.state.agenda.map(({ text }) => text),
      gaps: [...this.state.gaps],
      people: people.list(),
    } as const;
    return { minutes, log: [...log] };
  }

  #run({ name, text }: Invocation, { nick, time, text: said }: LogLine, line: number): void {
    const react = this.#react;
    const call: Call = {
      meeting: this.state,
      text,
      nick,
      time,
      line,
      say: (lines) => react({ type: "say", lines: typeof lines === "string" ? () => [lines] : lines }),
      refuse: (reason) => react({ type: "refuse", nick, reason }),
      react: (type) => react({ type }),
    };
    const command = this.#commands.get(name);
    if (!command) return this.#refuseUnknown(name, said, call);
    const granted = command === endCommand && this.#mayEnd.has(nickKey(nick));
    if (command.chairOnly && !this.state.isChair(nick) && !granted && !this.state.everyoneChairs) {
      const chairs = this.state.chairs.slice(0, CHAIRS_NAMED).join(", ");
      return call.refuse(`Only a chair can use #${name}, so that line did nothing. The chairs are: ${chairs}.`);
    }
    try {
      command.run(call);
    } catch (error) {
      // A fault in somebody's own command must not cost the meeting.
      call.refuse(`#${name} failed: ${describeError(error)}`);
    }
  }

  #refuseUnknown(name: string, said: string, call: Call): void {
    // "#123" is a bug's number, and "#dev" or "#dev-ops" a channel.
    if (/^\d/.test(name) || /^#\w+-\w/.test(said) || `#${name}` === this.state.venue.channel.toLowerCase()) return;
    const near = nearest(name, this.#commands.keys());
    const advice = near ? `Did you mean #${near}?` : "#commands lists them.";
    call.refuse(`#${name.slice(0, 40)} is not a command, so that line is not in the minutes. ${advice}`);
  }

  #addNote(line: LogLine): void {
    const note = parseNote(line.text);
    if (note?.type === "renamed") this.state.rename(note.from, note.to);
    // Another program's notes take no line number, as in MeetBot, and have no say beyond a change of nick.
    if (!this.state.recorded) return;
    this.calendar.advance(line.time, note?.type === "day" ? note.date : undefined);
    const number = this.state.log.push(line);
    if (note) this.#applyNote(note, line.time, number);
  }

  #applyNote(note: Note, time: string, line: number): void {
    const { state } = this;
    if (note.type === "bot") state.bot = nickKey(note.nick);
    else if (note.type === "notBot") state.bot = undefined;
    else if (note.type === "chair") state.addChair(note.nick);
    else if (note.type === "mayEnd") this.#mayEnd.add(nickKey(note.nick));
    else if (note.type === "action") state.openActions.set(note.id, note.text);
    else if (note.type === "gap") state.gaps.push({ line, from: note.since, to: time });
    else if (note.type === "closed") {
      const results = closeVote(state, { nick: state.owner, time, line });
      this.#react({ type: "say", lines: () => results });
      state.ended = true;
    }
  }
}
