// What the Kodi and Bookmark plugins have in common, so that neither imports the other.
import { formatTime, type Jukebox, type Outcome, type Playing } from "@bot/bookmarks";
import { CommandError, defineService, setting, types } from "@bot/core";

/** Gives the jukebox for the configured player, or throws a `CommandError` that names the setting to fill in. */
export const jukeboxService = defineService<() => Jukebox>("jukebox");

/** The setting that says who may change things. */
export function capabilitySetting(action: string) {
  return setting(
    types.refine(types.string, "one capability, or nothing", (text) => !/\s/.test(text)),
    {
      default: "trusted",
      ownerOnly: true,
      help: `The capability needed to ${action}. Empty lets everybody.`,
    },
  );
}

/** Stops the command unless the speaker holds what {@link capabilitySetting} names. */
export function requireCapability(chat: { require(capability: string): void }, capability: string): void {
  if (capability !== "") chat.require(capability);
}

const ADVICE = new Map([
  ["forbidden", "They are set in supybot.plugins.Kodi.audioDirs and videoDirs."],
  ["unauthorized", "They are set in supybot.plugins.Kodi.username and password."],
]);

/** The value, or else the command ends with the error, and with the settings to look at if any are to blame. */
export function orAdvise<Value>(outcome: Outcome<Value>): Value {
  if (outcome.ok) return outcome.value;
  const { code, message } = outcome.error;
  throw new CommandError([message, ADVICE.get(code)].filter(Boolean).join(" "));
}

/** Such as `item 2 of 30, "ep2.mp3", at 1:05 of 24:00`. */
export function describePlaying({ position, files, file, time, duration }: Playing): string {
  const length = duration > 0 ? ` of ${formatTime(duration)}` : "";
  return `item ${position + 1} of ${files.length}, "${file}", at ${formatTime(time)}${length}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
