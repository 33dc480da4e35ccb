import { basename, dirname, extname, resolve } from "node:path";
import { toDate } from "./calendar.js";

const DATE = /(?<!\d)((?:19|20)\d\d)([-_.]?)(\d\d)\2(\d\d)(?!\d)/;
const SPELLED_DATE = /(?<!\d)(\d\d?)[-_ ]([a-z]{3,9})[-_ ]((?:19|20)\d\d)(?!\d)/i;

/** The name of a log less its folder and `.log.txt`, or less its extension: what its minutes are named after. */
export function logBaseName(path: string): string {
  const name = basename(path);
  return /.\.log\.txt$/i.test(name) ? name.slice(0, -".log.txt".length) : basename(name, extname(name));
}

export function dateInFileName(path: string): string | undefined {
  const name = logBaseName(path);
  const numeric = DATE.exec(name);
  if (numeric) return toDate(numeric[1], numeric[3], numeric[4]);
  const spelled = SPELLED_DATE.exec(name);
  return spelled ? toDate(spelled[3], spelled[2], spelled[1]) : undefined;
}

/** A `#channel` that the name spells out, else the name up to its first dot, as MeetBot has it, less any date. */
export function channelInFileName(path: string): string {
  if (path === "") return "";
  const weeChat = /^irc\.[^#]+\.(#.+)\.weechatlog$/.exec(basename(path))?.[1];
  if (weeChat) return weeChat;
  const undated = logBaseName(path).replace(DATE, ".").replace(SPELLED_DATE, ".");
  // ZNC names a log by its day alone, in a folder named after the channel.
  const name = /[a-z]/i.test(undated) ? undated : basename(dirname(resolve(path))).replace(/^[^#].*/s, "");
  // "#18238" is the number of a bug.
  const channel = (/#+\d*[^\d.#][^.]*/.exec(name)?.[0] ?? `#${name.split(".")[0]}`).replace(/[-_ ]+$/, "");
  return channel === "#" ? "" : channel;
}
