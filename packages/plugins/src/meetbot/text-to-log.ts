import type { Bot, Message } from "@bot/core";

/** A line without private values, and with the name of any meeting command left whole. */
export function textToLog(bot: Bot, { text, loggableText }: Pick<Message, "text" | "loggableText">): string {
  // A `config` line is heard before its value is set, and so before the value is known to be private.
  const masked = loggableText.replace(/(\|mwpassword=)[^|\s]+/gi, "$1********");
  // A channel key such as "meeting" must not turn #startmeeting into no command at all.
  const name = masked === text ? undefined : /^[^\w\s*][a-z]+\b/i.exec(text)?.[0];
  if (name === undefined) return masked;
  const maskedName = bot.mask(name);
  const isPartlyMasked = maskedName[0] === name[0] && masked.startsWith(maskedName);
  return isPartlyMasked ? name + masked.slice(maskedName.length) : masked;
}
