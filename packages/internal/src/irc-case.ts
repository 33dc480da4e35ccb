/** The rule by which an IRC server decides that two names are the same. */
export type CaseMapping = "ascii" | "rfc1459" | "strict-rfc1459";

const UPPER = { ascii: /[A-Z]/g, rfc1459: /[A-^]/g, "strict-rfc1459": /[A-\]]/g };

/** Lower-cases a nick or channel as IRC does. Under `rfc1459`, `[]\^` are the capitals of `{}|~`. */
export function foldCase(name: string, mapping: CaseMapping = "rfc1459"): string {
  return name.replace(UPPER[mapping], (char) => String.fromCharCode(char.charCodeAt(0) + 32));
}
