/**
 * The form in which command and plugin names are compared: lower case, without `-`, `_` or blanks.
 * Those at the very end stay, so that `karma--` is not `karma`.
 *
 * @example
 * canonicalName("Set-Default"); // "setdefault"
 */
export function canonicalName(name: string): string {
  let end = name.length;
  while (end > 0 && "-_ \t".includes(name.charAt(end - 1))) end--;
  const stem = name.slice(0, end).toLowerCase();
  return stem.replace(/[-_ \t]/g, "") + name.slice(end);
}

/** The choices that `word` may stand for: itself if it is one, or else all that start with it. */
export function completions<Choice extends string>(word: string, choices: readonly Choice[]): Choice[] {
  const exact = choices.find((choice) => choice === word);
  if (exact !== undefined) return [exact];
  return word === "" ? [] : choices.filter((choice) => choice.startsWith(word));
}
