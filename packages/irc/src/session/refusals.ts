import { explanation, type Line, printable } from "../line.js";
import { joinLines, objectTo } from "../send/format.js";
import { type Context, timeOf } from "./context.js";
import type { NickKeeper } from "./nick-keeper.js";

const ERROR_NUMERIC = /^([45]\d\d|696|742)$/;
const NICK_REFUSALS = new Set(["431", "432", "433", "435", "436", "437", "438", "447"]);
const NO_SUCH_NICK = "401";
const CANNOT_SEND = "404";
const USER_NOT_IN_CHANNEL = "441";
const BAD_CHANNEL_KEY = "475";

/** Servers differ in their error numerics, so they are told apart by what they are about rather than listed. */
export function isRefusal(line: Line): boolean {
  return ERROR_NUMERIC.test(line.command);
}

export function handleRefusal(context: Context, nickKeeper: NickKeeper, line: Line): void {
  const { features, host, roster } = context;
  const subject = line.params[line.command === USER_NOT_IN_CHANNEL ? 2 : 1] ?? "";
  const reason = explanation(line);
  if (!features.isChannel(subject)) {
    if (NICK_REFUSALS.has(line.command)) nickKeeper.refused(line);
    else if (line.command === NO_SUCH_NICK) host.log.debug(`There is no ${printable(subject)} on the network.`);
    else host.log.warn(`The server answered with error ${line.command}: ${reason}`);
    return;
  }
  host.log.warn(`The server refused a request about ${printable(subject)}: ${reason}`);
  if (line.command === CANNOT_SEND) return;
  if (!roster.channel(subject)) forgetJoin(context, subject, line);
  context.emit({ type: "refused", time: timeOf(context, line), subject, reason });
}

/** Gives up a join that was asked for. If it failed on a key other than the configured one, that one is tried. */
function forgetJoin({ features, queue, wishes }: Context, channel: string, line: Line): void {
  const tried = wishes.removeChannel(channel);
  const configured = wishes.channel(channel);
  if (line.command !== BAD_CHANNEL_KEY || !tried?.key || !configured?.key || configured.key === tried.key) return;
  if (objectTo({ type: "join", channel: configured.name, key: configured.key }, features)) return;
  for (const join of joinLines([configured], features)) queue.pushChore(join);
}
