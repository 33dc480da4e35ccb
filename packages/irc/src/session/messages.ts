import type { MessageKind } from "@bot/core";
import type { Line } from "../line.js";
import { clean, fits, isName } from "../send/text.js";
import { type Context, type Handlers, senderOf, timeOf } from "./context.js";

/** At most this many CTCP requests are answered in each `CTCP_PERIOD`, whoever sends them. */
export const CTCP_ANSWERS = 3;
export const CTCP_PERIOD = 10_000;
const MAX_PING_LENGTH = 64;
const CTCP = /^\x01([^ \x01]*) ?([^\x01]*)/;

/** PRIVMSG and NOTICE, with the CTCP inside them. */
export function messageHandlers(context: Context): Handlers {
  const { features, host, queue, roster } = context;
  let answerTimes: number[] = [];

  function receive(line: Line, kind: MessageKind): void {
    const [target, text] = line.params;
    if (target === undefined || text === undefined || line.nick === "" || roster.isSelf(line.nick)) return;
    const channel = features.isChannel(target) ? (roster.channel(target)?.name ?? target) : undefined;
    // What is said to `@#channel` or to a whole server is neither for the channel's log nor a word to the bot.
    if (channel === undefined && !roster.isSelf(target)) return;

    const report = (kind: MessageKind, text: string) =>
      context.emit({
        type: "message",
        time: timeOf(context, line),
        kind,
        from: senderOf(context, line),
        channel,
        text,
      });
    const [, request, rest = ""] = CTCP.exec(text) ?? [];
    if (request === undefined) report(kind, text);
    else if (kind === "notice") return;
    else if (request.toUpperCase() === "ACTION") report("action", rest);
    else answer(line.nick, request.toUpperCase(), rest);
  }

  function answer(nick: string, request: string, argument: string): void {
    const response = responseTo(request, argument);
    const line = `NOTICE ${nick} :\x01${response}\x01`;
    if (response === undefined || !isName(nick) || features.isChannel(nick) || !fits(line)) return;
    const now = host.clock.now();
    answerTimes = answerTimes.filter((time) => Math.abs(now - time) < CTCP_PERIOD);
    if (answerTimes.length >= CTCP_ANSWERS) return;
    answerTimes.push(now);
    queue.push(features.fold(nick), line);
  }

  return {
    PRIVMSG: (line) => receive(line, "message"),
    NOTICE: (line) => receive(line, "notice"),
  };
}

function responseTo(request: string, argument: string): string | undefined {
  if (request === "VERSION") return "VERSION @bot/irc";
  return request === "PING" && argument.length <= MAX_PING_LENGTH ? `PING ${clean(argument)}`.trimEnd() : undefined;
}
