import { isActionId } from "./action-id.js";
import type { Command, Handler } from "./state.js";

/** An action item of an earlier meeting that is not done yet. */
export interface OpenAction {
  readonly id: string;
  readonly text: string;
  /** The day of its meeting. */
  readonly date?: string | null | undefined;
}

const ACTIONS_PER_LINE = 3;
const LINES_WORTH_PACKING = 8;
const MAX_LISTED = 30;

/** Lists actions for a channel: a line each if they are few, and never a flood. */
export function listActions(heading: string, actions: readonly OpenAction[]): string[] {
  const entries = actions
    .slice(0, MAX_LISTED)
    .map(({ id, text, date }) => `[${id}] ${text}${date ? ` (${date})` : ""}`);
  const step = entries.length > LINES_WORTH_PACKING ? ACTIONS_PER_LINE : 1;
  const lines = [`${heading} (${actions.length}):`];
  for (let index = 0; index < entries.length; index += step) lines.push(entries.slice(index, index + step).join(" | "));
  return actions.length > MAX_LISTED ? [...lines, `... and ${actions.length - MAX_LISTED} more.`] : lines;
}

/** Splits what follows `#done`. The id may be pasted with the brackets that lists show it in. */
export function parseDone(text: string): { id: string; note: string } {
  const word = text.split(/\s/, 1)[0] ?? "";
  return { id: word.replace(/[[\]:,.]/g, "").toLowerCase(), note: text.slice(word.length).trim() };
}

const done: Handler = ({ meeting, text, nick, time, line, say, refuse }) => {
  const { id, note } = parseDone(text);
  if (meeting.closedActions.has(id)) return refuse(`Action ${id} is already done.`);
  const action = meeting.openActions.get(id);
  // Our recorder notes each action that it looked up. Any other log can only be taken at its word.
  if (action === undefined && (meeting.recorded || !isActionId(id))) {
    return refuse(`No open action has the id "${id}". Use: #done ID [note]. #review lists the ids.`);
  }
  meeting.closedActions.set(id, action);
  const summary = `${action ?? `action ${id}`}${note ? ` (${note})` : ""}`;
  meeting.items.push({ type: "done", text: summary, nick, time, line, closes: id, note });
  say(`Done: [${id}] ${summary}`);
};

const actions: Handler = ({ meeting, text, say, refuse }) => {
  if (text !== "") return refuse("#actions lists the actions so far, and adds none. Did you mean #action?");
  say(() => {
    const open = meeting.items
      .filter((item) => item.type === "action")
      .filter((item) => item.text !== "" && !meeting.closedActions.has(item.id));
    return open.length > 0 ? listActions("Action items so far", open) : ["No action items so far."];
  });
};

export const followUpCommands: Readonly<Record<string, Command>> = {
  actions: { run: actions },
  review: { run: (call) => call.react("review") },
  done: { run: done },
};
