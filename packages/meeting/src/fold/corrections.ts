import type { Item } from "../minutes.js";
import { findUrls } from "./links.js";
import type { Command, Handler } from "./state.js";

/** How many of the latest items `#amend` looks through. */
const AMEND_REACH = 200;
/** Each `#amend` can multiply a text's length, so there has to be an end to it. */
const MAX_AMENDED_LENGTH = 4000;

function quote(item: Item): string {
  const label = "label" in item && item.label ? item.label.toLowerCase() : item.type;
  return `#${label} ${item.text || "(empty)"}`;
}

const undo: Handler = ({ meeting, say, refuse }) => {
  const item = meeting.items.pop();
  if (!item) return refuse("There is nothing to undo.");
  if (item.type === "action") meeting.openActions.delete(item.id);
  if (item.type === "done") meeting.closedActions.delete(item.closes);
  const point = meeting.takenUp.get(item.line);
  if (point) meeting.agenda.unshift(point);
  say(`Removing item from minutes: ${quote(item)}${point ? " (it is back on the agenda)" : ""}`);
};

/** Reads `s/old/new/` with any punctuation for the slash. Nothing in it is a pattern. */
function parseSubstitution(text: string): { old: string; replacement: string; all: boolean } | undefined {
  const mark = /^s([^\w\s\\])/iu.exec(text)?.[1];
  if (!mark) return undefined;
  // Log lines hold no control character, so one can stand in for an escaped mark.
  const parts = text.replaceAll(`\\${mark}`, "\0").split(mark);
  const [, old, replacement, flags = ""] = parts.map((part) => part.replaceAll("\0", () => mark));
  if (!old || replacement === undefined || parts.length > 4 || !/^g?$/.test(flags)) return undefined;
  return { old, replacement, all: flags === "g" };
}

const amend: Handler = ({ meeting, nick, text: request, say, refuse, react }) => {
  const change = parseSubstitution(request);
  if (!change) return refuse("Use: #amend s/old/new/ (or s|old|new| if the text has a slash)");
  const { old, replacement, all } = change;
  const chair = meeting.isChair(nick);
  // What a vote or a #done says is worked out, not typed.
  const item = meeting.items
    .slice(-AMEND_REACH)
    .filter((candidate) => candidate.type !== "vote" && candidate.type !== "done")
    .findLast((candidate) => (chair || meeting.wrote(nick, candidate.line)) && candidate.text.includes(old));
  if (!item) return refuse(`No item${chair ? "" : " of yours"} has "${old}" in it, so nothing was changed.`);

  const pieces = item.text.split(old);
  const growth = (all ? pieces.length - 1 : 1) * (replacement.length - old.length);
  if (growth > 0 && item.text.length + growth > MAX_AMENDED_LENGTH) {
    return refuse(`That would make the item longer than ${MAX_AMENDED_LENGTH} characters.`);
  }
  const text = (all ? pieces.join(replacement) : item.text.replace(old, () => replacement)).trim();
  if (text === "") return refuse("That would leave the item empty. A chair can remove the last item with #undo.");
  const amended = item.type === "link" ? { ...item, text, url: findUrls(text)[0]?.url ?? null } : { ...item, text };
  meeting.items[meeting.items.lastIndexOf(item)] = amended;
  if (item.type === "action") meeting.openActions.set(item.id, text);
  if (item.type === "topic" && item.text === meeting.topic) {
    meeting.topic = text;
    react("topic");
  }
  say(`Amended: ${quote(amended)}`);
};

export const correctionCommands: Readonly<Record<string, Command>> = {
  undo: { chairOnly: true, run: undo },
  amend: { run: amend },
};
