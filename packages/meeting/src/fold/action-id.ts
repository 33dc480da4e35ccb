// Without vowels no id spells a word, and without 0, 1 and l none is misread.
const ALPHABET = "23456789bcdfghjkmnpqrstvwxz";
const LENGTH = 5;
const ID = new RegExp(`^[${ALPHABET}]{${LENGTH}}$`);

interface Origin {
  readonly channel: string;
  readonly date: string | null;
  readonly startTime: string;
}

/** The id of an action item: an FNV-1a hash. Logs refer to ids for good, so this must never change. */
export function actionId({ channel, date, startTime }: Origin, line: number, text: string): string {
  let hash = 0x811c9dc5;
  for (const part of [`${channel.toLowerCase()} ${date ?? ""} ${startTime} ${line} `, text]) {
    for (let index = 0; index < part.length; index++) hash = Math.imul(hash ^ part.charCodeAt(index), 0x01000193);
  }
  let id = "";
  for (let rest = hash >>> 0; id.length < LENGTH; rest = Math.floor(rest / ALPHABET.length)) {
    id += ALPHABET.charAt(rest % ALPHABET.length);
  }
  return id;
}

export function isActionId(text: string): boolean {
  return ID.test(text);
}
