import type { ChatState } from "../chat-state.js";
import { type Input, REFUSED, type Refused, SEVERAL } from "../spec/input.js";
import { cannotTell, checkedRule, guard, impliedRule, rule, silentRule } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
import { nameOrNone, yesOrNo } from "./answers.js";

export const CHANNEL = { label: "channel", expected: "a channel" };

/** Whether `name` has the form of a channel. */
export function isChannel(name: string, chat: ChatState): boolean {
  return chat.isChannel ? chat.isChannel(name) === true : /^[#&!][^\s,\x00\x07]{0,49}$/.test(name);
}

/** The channel that the command is about so far, if any. It refuses after a list of several, as no one stands for all. */
export function currentChannel(input: Input): string | undefined | Refused {
  if (input.channel === SEVERAL) return input.refuse({ kind: "count", message: "Name one channel at a time." });
  return input.channel ?? (input.chat.channel || undefined);
}

/**
 * Settles the channel that the command is about: the next word if it is one, or else where it was said.
 * It is settled once, so that a permission is never checked in one channel and used in another.
 */
export function settleChannel(input: Input): string | Refused {
  const word = input.peek();
  if (input.channel === undefined && word !== undefined && isChannel(word, input.chat)) {
    input.advance();
    input.channel = word;
  }
  const channel = currentChannel(input);
  if (channel !== REFUSED) input.channel = channel;
  return channel ?? input.missing("a channel, as this was not said in one");
}

/** A channel's name for a message, unless it may be a secret that was typed in the wrong place. */
export function mention(channel: string, input: Input): string {
  return input.secret && channel !== input.chat.channel ? "that channel" : channel;
}

/** Gives `channel` back if the bot has joined it. */
export function requireJoined(channel: string, input: Input): string | Refused {
  const joined = yesOrNo(input.chat.botIsIn?.(channel), input, "which channels I am in");
  if (joined === REFUSED) return joined;
  if (joined) return channel;
  return input.refuse({ kind: "state", message: `I am not in ${mention(channel, input)}.` });
}

/** Refuses a command that was sent in private. */
export function refuseInPrivate(input: Input): Refused {
  return input.refuse({ kind: "public", message: "That command must be sent in a channel." });
}

/** As `"haveOp"`, with an error that ends in `action`: "I need to be an operator in #dev to kick someone." */
export function haveOp(action = "do that"): Converter<undefined, false> {
  return guard((input) => {
    const channel = currentChannel(input);
    if (channel === REFUSED) return channel;
    if (channel === undefined) return refuseInPrivate(input);
    input.channel = channel;
    const isOp = yesOrNo(input.chat.botIsOpIn?.(channel), input, "whether I am an operator");
    if (isOp === REFUSED) return isOp;
    if (isOp) return undefined;
    if (input.chat.botIsIn && requireJoined(channel, input) === REFUSED) return REFUSED;
    const message = `I need to be an operator in ${mention(channel, input)} to ${action}.`;
    return input.refuse({ kind: "state", message });
  });
}

export const channel: Converter<string> = impliedRule<string>(CHANNEL, settleChannel);

export const validChannel: Converter<string> = checkedRule(CHANNEL, isChannel);

export const inChannel: Converter<string> = impliedRule<string>(CHANNEL, (input) => {
  const name = settleChannel(input);
  return name === REFUSED ? name : requireJoined(name, input);
});

export const onlyInChannel: Converter<string> = silentRule<string>(CHANNEL, (input) => {
  const name = input.chat.channel;
  if (!name) return refuseInPrivate(input);
  input.channel ??= name;
  if (input.channel === SEVERAL || input.channel.toLowerCase() !== name.toLowerCase()) {
    return input.refuse({ kind: "public", message: "That command must be sent in the channel that it is about." });
  }
  return requireJoined(name, input);
});

export const callerInGivenChannel: Converter<string> = rule<string>(CHANNEL, (input) => {
  const { chat } = input;
  const name = input.peek();
  if (name === undefined) return input.missing(CHANNEL.expected);
  if (!isChannel(name, chat)) return input.invalid(CHANNEL.expected, name);
  if (chat.botIsIn && requireJoined(name, input) === REFUSED) return REFUSED;
  if (typeof chat.nick !== "string") return cannotTell(input, "who you are");
  const isIn = yesOrNo(chat.nickIsIn?.(chat.nick, name), input, "who is in a channel");
  if (isIn === REFUSED) return isIn;
  if (!isIn) {
    return input.refuse({ kind: "permission", message: `You must be in ${mention(name, input)} to do that.` });
  }
  input.advance();
  input.channel ??= name;
  return name;
});

export const channelDb: Converter<string> = impliedRule<string>(CHANNEL, (input) => {
  const name = settleChannel(input);
  if (input.channel === SEVERAL) return name;
  const shared = input.chat.databaseChannel?.(name === REFUSED ? undefined : name);
  return nameOrNone(shared, input, "which channel keeps the data") ?? name;
});

export const inPublic: Converter<undefined, false> = guard((input) =>
  input.chat.channel ? undefined : refuseInPrivate(input),
);

export const inPrivate: Converter<undefined, false> = guard((input) => {
  if (!input.chat.channel) return undefined;
  return input.refuse({ kind: "private", message: "That command must be sent in private, not in a channel." });
});
