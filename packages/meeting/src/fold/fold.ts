import { nearest } from "bot-internal/distance";
import { describeError } from "bot-internal/errors";
import { Calendar } from "../log/calendar.js";
import type { LogLine } from "../log/line.js";
import { type Header, type Note, parseNote } from "../log/notes.js";
import type { Item, Minutes } from "../minutes.js";
import { defaultSettings, type ResolvedOptions } from "../options.js";
import { commandTable, endCommand } from "./commands.js";
import { autoLinkPattern } from "./links.js";
import { nickKey } from "./people.js";
import { type Call, type Command, MeetingState, type Reaction, type Venue } from "./state.js";
import { type CommandParser, commandParser, type Invocation } from "./syntax.js";
import { closeVote, voteItem } from "./votes.js";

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
    if (line.kind === "note") this.#addNote(line, date);
    else this.#addSaid(line, date);
  }

  #addSaid(line: LogLine, date: string | undefined): void {
    const { state } = this;
    this.calendar.advance(line.time, date);
    const number = ++state.line;
    state.time = line.time;
    state.people.count(line.nick);
    if (line.kind !== "speech") return;
    const invocation = this.#parse(line.text);
    if (!invocation && !(line.text.includes(":") && this.#autoLink.test(line.text))) return;
    if (nickKey(line.nick) === state.bot) return;
    if (invocation) this.#run(invocation, line, number);
    else state.addItem("link", { text: line.text, nick: line.nick, time: line.time, line: number });
  }

  allowToEnd(nick: string): void {
    this.#mayEnd.add(nickKey(nick));
  }

  /** What follows the command if the text calls the one of this name, directly or by an alias. */
  operandOf(name: string, text: string): string | undefined {
    const invocation = this.#parse(text);
    return invocation && this.#commands.get(invocation.name) === this.#commands.get(name) ? invocation.text : undefined;
  }

  /** The minutes as they stand. */
  minutes(): Minutes {
    const {
      venue,
      name,
      title,
      owner,
      chairs,
      startTime,
      ended,
      restricted,
      people,
      vote,
      line,
      time: endTime,
    } = this.state;
    const items = this.state.items
      .filter((item) => item.text !== "")
      .map((item): Item => (item.type === "action" ? { ...item, assignees: people.namedIn(item.text) } : item));
    if (vote) items.push(voteItem(vote, { nick: owner, time: endTime, line }));
    return {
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
    };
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
    if (command) this.#runKnown(command, name, call);
    else this.#refuseUnknown(name, said, call);
  }

  #runKnown(command: Command, name: string, call: Call): void {
    const { state } = this;
    const granted = state.everyoneChairs || (command === endCommand && this.#mayEnd.has(nickKey(call.nick)));
    if (command.chairOnly && !granted && !state.isChair(call.nick)) {
      call.refuse(`Only a chair can use #${name}, so that line did nothing. The chairs are: ${state.someChairs()}.`);
      return;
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

  #addNote(line: LogLine, date: string | undefined): void {
    const note = parseNote(line.text);
    this.calendar.advance(line.time, note?.type === "day" ? note.date : date);
    if (note?.type === "renamed") this.state.rename(note.from, note.to);
    // Another program's notes take no line number, as in MeetBot, and have no say beyond a change of nick.
    if (!this.state.recorded) return;
    this.state.line++;
    this.state.time = line.time;
    if (note) this.#applyNote(note);
  }

  #applyNote(note: Note): void {
    const { state } = this;
    const { time, line } = state;
    if (note.type === "bot") state.bot = nickKey(note.nick);
    else if (note.type === "notBot") state.bot = undefined;
    else if (note.type === "chair") state.addChair(note.nick);
    else if (note.type === "mayEnd") this.allowToEnd(note.nick);
    else if (note.type === "action") state.openActions.set(note.id, note.text);
    else if (note.type === "gap") state.gaps.push({ line, from: note.since, to: time });
    else if (note.type === "closed") {
      const results = closeVote(state, { nick: state.owner, time, line });
      this.#react({ type: "say", lines: () => results });
      state.ended = true;
    }
  }
}
