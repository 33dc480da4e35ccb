import type { Chat } from "../commands/chat.js";
import { version } from "../version.js";
import { formatLocalTime } from "./time.js";

type Scene = Pick<Chat, "from" | "channel" | "network" | "origin" | "time">;

const CTIME = "%a %b %d %H:%M:%S %Y";
const VARIABLE = /\$(?:(\$)|([a-z_]\w*)|\{([a-z_]\w*)\})/gi;

const timeAs = (format: string) => (chat: Scene) => formatLocalTime(format, chat.time);
const randomBelow = (limit: number) => Math.floor(Math.random() * limit);

/** Supybot's variables: the names of each, and its value. */
const VARIABLES: readonly (readonly [names: string, value: (chat: Scene) => string])[] = [
  ["nick who", ({ from }) => from.nick],
  ["user", ({ from }) => from.ident],
  ["host", ({ from }) => from.host],
  ["channel", ({ channel }) => channel ?? "somewhere"],
  ["network", ({ network }) => network.name],
  ["botnick", ({ network }) => network.self.nick],
  ["version", () => version],
  ["now ctime", timeAs(CTIME)],
  ["utc gmt", ({ time }) => new Date(time).toUTCString().replace(/, (\d+) (\w+) (\d+) (\S+) GMT/, " $2 $1 $4 $3")],
  ["today", timeAs("%d %b %Y")],
  ["year", timeAs("%Y")],
  ["month", timeAs("%-m")],
  ["monthname", timeAs("%b")],
  ["date", timeAs("%-d")],
  ["day", timeAs("%A")],
  ["h hr hour", timeAs("%-H")],
  ["m min minute", timeAs("%-M")],
  ["s sec second", timeAs("%-S")],
  ["tz", timeAs("%Z")],
  ["rand randint randomint", () => String(randomBelow(2001) - 1000)],
  ["randdate randomdate", ({ time }) => formatLocalTime(CTIME, randomBelow(time))],
  ["randnick randomnick", randomNick],
];

/**
 * Fills in `$nick`, `${channel}` and Supybot's other variables from a handler's `chat`.
 * `$$` is a dollar sign, and an unknown name stays as it is.
 */
export function fillVariables(text: string, chat: Scene): string {
  if (!text.includes("$")) return text;
  return text.replace(VARIABLE, (whole, dollar?: string, bare?: string, braced?: string) => {
    const name = (bare ?? braced ?? "").toLowerCase();
    const [, value] = VARIABLES.find(([names]) => names.split(" ").includes(name)) ?? [];
    return dollar ?? value?.(chat) ?? whole;
  });
}

function randomNick({ origin, channel, from }: Scene): string {
  if (channel === undefined) return "someone";
  const members = origin.channel(channel)?.members() ?? [];
  const others = members.filter(({ nick }) => nick !== from.nick);
  return others[randomBelow(others.length)]?.nick ?? from.nick;
}
