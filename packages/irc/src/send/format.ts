import type { MessageKind, Sender, TransportRequest } from "@bot/core";
import type { Features } from "../state/features.js";
import type { WantedChannel } from "../state/wishes.js";
import { clean, cut, fits, isName, isWord, MAX_LINE_BYTES, withText } from "./text.js";

// Assumed until the server has shown the bot its own hostmask.
const LONGEST_IDENT = 20;
const LONGEST_HOST = 64;
/** A name longer than this leaves no useful room on a line, and no server allows it. */
const MAX_NAME_BYTES = 255;
/** More at once, and the names lists that come back can overflow the server's buffer for the bot. */
const MAX_CHANNELS_PER_JOIN = 10;

const FRAMES = {
  message: { command: "PRIVMSG", before: "", after: "" },
  notice: { command: "NOTICE", before: "", after: "" },
  action: { command: "PRIVMSG", before: "\x01ACTION ", after: "\x01" },
};

/** The channel or nick that a request is about. */
export function subjectOf(request: TransportRequest): string {
  if ("target" in request) return request.target;
  return "channel" in request ? request.channel : request.nick;
}

/** How many bytes of text fit in such a line once the server has put the bot's hostmask before it. */
export function textBudget(kind: MessageKind, target: string, self: Sender): number {
  const { command, before, after } = FRAMES[kind];
  return Math.max(relayRoom(self) - Buffer.byteLength(`${command} ${target} :${before}${after}`), 0);
}

/** Why a request cannot be sent, if so. Free text is never a reason: that is cleaned and cut. Keys are not quoted. */
export function objectTo(request: TransportRequest, features: Features): string | undefined {
  const subject = subjectOf(request);
  if ("channel" in request && !(isShortName(subject) && features.isChannel(subject))) {
    return "that is not a channel's name";
  }
  if (!isShortName(subject)) return "that is not a valid name";
  const isAboutMember = request.type === "kick" || request.type === "invite";
  if (isAboutMember && !(isShortName(request.nick) && fits(`KICK ${subject} ${request.nick} :`))) {
    return "that is not a valid nick";
  }
  if (request.type === "join" && request.key && !(isName(request.key) && fits(joinLine(subject, request.key)))) {
    return "a key must be one short word without commas";
  }
  if (request.type === "mode") {
    if (!/^[-+A-Za-z0-9]*$/.test(request.modes)) return "modes must be letters after + or -";
    if (!request.args.every(isWord)) return "each parameter of a mode must be one word";
    if (!modeLines(request, features).every(fits)) return "the modes do not fit on a line";
  }
  return undefined;
}

/** The lines for a request to which there is no objection. Only modes can need more than one. */
export function formatRequest(request: TransportRequest, features: Features, self: Sender): string[] {
  switch (request.type) {
    case "join":
      return [joinLine(request.channel, request.key)];
    case "part":
      return [withText(`PART ${request.channel}`, request.reason ?? "", relayRoom(self))];
    case "nick":
      return [`NICK ${request.nick}`];
    case "topic":
      return [withText(`TOPIC ${request.channel}`, request.topic, relayRoom(self))];
    case "kick":
      return [withText(`KICK ${request.channel} ${request.nick}`, request.reason, relayRoom(self))];
    case "invite":
      return [`INVITE ${request.nick} ${request.channel}`];
    case "mode":
      return modeLines(request, features);
    default: {
      const { command, before, after } = FRAMES[request.type];
      const text = cut(clean(request.text), textBudget(request.type, request.target, self));
      return text === "" ? [] : [`${command} ${request.target} :${before}${text}${after}`];
    }
  }
}

/** Joins many channels in few lines, in the order given. */
export function joinLines(channels: readonly WantedChannel[], features: Features): string[] {
  const format = (group: WantedChannel[]) =>
    joinLine(group.map(({ name }) => name).join(), group[0]?.key && group.map(({ key }) => key).join());
  const most = Math.min(features.channelsPerJoin, MAX_CHANNELS_PER_JOIN);
  const groups: WantedChannel[][] = [];
  for (const channel of channels) {
    const group = groups.at(-1) ?? [];
    // Keys go by position, so a line's channels all have one, or none has.
    const alike = group.length > 0 && Boolean(group[0]?.key) === Boolean(channel.key);
    if (alike && group.length < most && fits(format([...group, channel]))) group.push(channel);
    else groups.push([channel]);
  }
  return groups.map(format);
}

function joinLine(channels: string, keys: string | undefined): string {
  return keys ? `JOIN ${channels} ${keys}` : `JOIN ${channels}`;
}

// A server silently drops the changes past its limit, so a long list is shared out over lines.
function modeLines({ target, modes, args }: TransportRequest & { type: "mode" }, features: Features): string[] {
  const line = (letters: string, values: readonly string[]) => ["MODE", target, letters, ...values].join(" ").trimEnd();
  const whole = line(modes, args);
  if ((args.length <= features.modesPerLine && fits(whole)) || !features.isChannel(target)) return [whole];

  const lines: string[] = [];
  let letters = "";
  let values: string[] = [];
  for (const { adding, letter, arg } of features.parseModes(modes, args)) {
    const change = (adding ? "+" : "-") + letter;
    const own = arg === undefined ? [] : [arg];
    const full =
      values.length + own.length > features.modesPerLine || !fits(line(letters + change, [...values, ...own]));
    if (full && letters !== "") {
      lines.push(line(letters, values));
      letters = "";
      values = [];
    }
    letters += change;
    values.push(...own);
  }
  return [...lines, line(letters, values)];
}

function relayRoom({ nick, ident, host }: Sender): number {
  const unknown = (ident ? 0 : LONGEST_IDENT) + (host ? 0 : LONGEST_HOST);
  return MAX_LINE_BYTES - Buffer.byteLength(`:${nick}!${ident}@${host} `) - unknown;
}

function isShortName(name: string): boolean {
  return isName(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES;
}
