import { type BotFiles, type Handle, setting, types } from "@bot/core";

/** Makes a key that is kept in the file but not used readable as plain text, with its overrides. */
export function findUnused({ settings }: BotFiles, name: string): Handle | undefined {
  const fullName = `supybot.${name.trim().replace(/^supybot\./i, "")}`.toLowerCase();
  const unused = settings.undeclared().find(({ key }) => key.toLowerCase() === fullName);
  const last = unused?.parts.at(-1);
  if (!unused || last === undefined || /^[#&+!:@]/.test(last)) return undefined;
  // Limnoria wraps a long value, and indents each further line past the key.
  const indentation = new RegExp(` {${fullName.length},}`, "g");
  const text = types.custom({ expected: "text", parse: (written) => written.replace(indentation, " ") });
  settings.mount(unused.parts.slice(0, -1), { [last]: setting(text, { scope: "channel" }) });
  const found = settings.find(unused.parts);
  return found.ok ? found.value : undefined;
}
