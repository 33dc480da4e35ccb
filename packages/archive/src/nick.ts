import { foldCase } from "bot-internal/irc-case";

/** Nicks with the same key are one person: `Bo[m]` and `bo{m}` as IRC has it, and `Zoë` and `ZOË`. */
export function nickKey(nick: string): string {
  return foldCase(nick).toLowerCase();
}
