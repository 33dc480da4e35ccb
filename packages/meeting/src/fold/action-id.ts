import type { ItemBase } from "../minutes.js";
import { nickKey } from "./people.js";

// Without vowels no id spells a word, and without 0, 1 and l none is misread.
const ALPHABET = "23456789bcdfghjkmnpqrstvwxz";
const LENGTH = 5;
const ID = new RegExp(`^[${ALPHABET}]{${LENGTH}}$`);

interface Start {
  readonly date: string | null;
  readonly startTime: string;
}

/**
 * Gives the ids of one meeting's action items. Logs refer to ids for good, so the way to them must never change.
 * They follow from who spoke when, and so outlast a corrected text, a removed line and a renamed file.
 */
export function actionIds({ date, startTime }: Start): (action: Omit<ItemBase, "line">) => string {
  const counts = new Map<string, number>();
  return ({ time, nick, text }) => {
    // Without a date or a time, only the text tells one meeting's actions from the next one's.
    const origin = `${date ?? ""} ${startTime} ${time} ${nickKey(nick)} ${date && time ? "" : text}`;
    const count = (counts.get(origin) ?? 0) + 1;
    counts.set(origin, count);
    return idOf(`${count} ${origin}`);
  };
}

/** An FNV-1a hash. */
function idOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  let id = "";
  for (let rest = hash >>> 0; id.length < LENGTH; rest = Math.floor(rest / ALPHABET.length)) {
    id += ALPHABET.charAt(rest % ALPHABET.length);
  }
  return id;
}

export function isActionId(text: string): boolean {
  return ID.test(text);
}
