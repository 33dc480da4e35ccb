import type { Registry } from "@bot/registry";
import type { Exchange } from "../replies/exchange.js";
import type { CoreSettings } from "../settings/core-settings.js";

/** The command in a message, without whatever addressed it to the bot. Undefined if it was not for the bot. */
export function addressedText(
  settings: Registry<CoreSettings>,
  { link, message, where }: Exchange,
): string | undefined {
  // In a channel, a leading space is how people quote a command without running it.
  const text = message.channel === undefined ? message.text.trim() : message.text.trimEnd();
  const [first = ""] = text;
  if (first !== "" && settings.get("reply.whenAddressedBy.chars", where).includes(first))
    return text.slice(first.length);
  const start = settings.get("reply.whenAddressedBy.strings", where).find((prefix) => text.startsWith(prefix));
  if (start !== undefined) return text.slice(start.length);

  const nicks = settings.get("reply.whenAddressedBy.nicks", where);
  const isBot = (word: string) =>
    [link.self.nick, ...nicks].some((nick) => nick.length === word.length && link.fold(nick) === link.fold(word));
  if (settings.get("reply.whenAddressedBy.nick", where)) {
    const [opening = "", firstWord = ""] = /^([^\s:,;.!?>]+)(?:[:,;.!?>]*\s+|[:,;]+)/.exec(text) ?? [];
    if (isBot(firstWord)) return text.slice(opening.length).replace(/^[:,;]+\s/, "");
    if (settings.get("reply.whenAddressedBy.nick.atEnd", where)) {
      const gap = Math.max(text.lastIndexOf(" "), text.lastIndexOf(","));
      if (gap > 0 && isBot(text.slice(gap + 1).replace(/[.!?]$/, "")))
        return text.slice(0, gap).trimEnd().replace(/[,;]$/, "");
    }
  }
  return message.channel === undefined ? text : undefined;
}
