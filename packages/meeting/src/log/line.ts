/** One line of a meeting's log. */
export interface LogLine {
  /** `action` is a /me. A `note` is nobody's speech: the recorder wrote it, and its `nick` is empty. */
  readonly kind: "speech" | "action" | "note";
  /** `HH:MM:SS`, or empty in a log without times. */
  readonly time: string;
  readonly nick: string;
  /** Trimmed, and without colour codes. */
  readonly text: string;
}

/** A line as MeetBot logs it. What stands before the text is never the speaker's to choose, so no note can be forged. */
export function formatLine({ kind, time, nick, text }: LogLine): string {
  const speaker = { speech: `<${nick}>`, action: `* ${nick}`, note: "-!-" }[kind];
  return `${time} ${speaker} ${text}`.trim();
}

// mIRC colours by number and by hex value, terminal colours, and every control character but tab and line breaks.
const CODES =
  /\x03(?:\d\d?(?:,\d\d?)?)?|\x04(?:[\da-f]{6}(?:,[\da-f]{6})?)?|\x1b\[[\d;]{0,32}m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]/gi;
const ANY_CODE = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]/;

export function stripCodes(text: string): string {
  return ANY_CODE.test(text) ? text.replace(CODES, "") : text;
}

/** Makes text from a chat into what reading it back from the log would give. */
export function cleanText(text: string): string {
  return stripCodes(text)
    .replace(/[\r\n]+/g, " ")
    .replace(/\p{Surrogate}/gu, "\ufffd")
    .trim();
}

/** As {@link cleanText}, for a nick: one word, without a channel status such as `@`. */
export function cleanNick(nick: string): string {
  return withoutStatus(cleanText(nick)).replace(/[\s<>]/g, "_") || "_";
}

export function withoutStatus(nick: string): string {
  return nick.replace(/^[@+%~&!*]+/, "");
}
