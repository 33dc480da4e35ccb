import type { ChatState } from "../chat-state.js";
import { REFUSED } from "../spec/input.js";
import { cannotTell, checkedRule, impliedRule, type Rule, rule, silentRule, type Wording } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
import { nameOrNone, yesOrNo } from "./answers.js";
import { currentChannel, isChannel, mention, refuseInPrivate, requireJoined } from "./channels.js";

const PLUGIN = { label: "plugin", expected: "a loaded plugin" };
const NETWORK = { label: "network", expected: "a network that I know" };
const HOSTMASK = { label: "nick|hostmask", expected: "a hostmask or a nick that I have seen" };

/** A rule that has the chat state look one word up. */
function lookupRule(
  wording: Wording,
  member: "findNick" | "findUser" | "findPlugin" | "findNetwork",
  isName = (_word: string) => true,
): Rule<string, true> {
  const question = `which ${wording.label}s there are`;
  return rule<string>(wording, (input) => {
    const word = input.peek();
    if (word === undefined) return input.missing(wording.expected);
    if (!input.chat[member]) return cannotTell(input, question);
    const name = isName(word) ? nameOrNone(input.chat[member](word), input, question) : undefined;
    if (name === undefined) return input.invalid(wording.expected, word);
    if (name !== REFUSED) input.advance();
    return name;
  });
}

function isNick(name: string, chat: ChatState): boolean {
  return chat.isNick ? chat.isNick(name) === true : /^[^\s\p{Cc},!]+$/u.test(name) && !isChannel(name, chat);
}

function isHostmask(word: string): boolean {
  return /^[^\s\p{Cc}!]+![^\s\p{Cc}@]+@[^\s\p{Cc}]+$/u.test(word);
}

// Such as `$a:ana`, which servers take in place of a hostmask.
function isExtendedBan(word: string): boolean {
  return /^\$[^\s\p{Cc}]+$/u.test(word);
}

/** As `"plugin"`. With `required: false`, a word that names no plugin is left for the next argument. */
export function plugin(options?: { readonly required?: true }): Converter<string>;
export function plugin(options: { readonly required: boolean }): Converter<string | undefined>;
export function plugin({ required = true } = {}): Converter<string | undefined> {
  const named = lookupRule(PLUGIN, "findPlugin");
  if (required) return named;
  return impliedRule(PLUGIN, (input, label) => {
    const name = named.read(input, label);
    if (name !== REFUSED) return name;
    input.skip(label);
    return undefined;
  });
}

/** As `"networkIrc"`. With `required: true`, the network must be named. */
export function networkIrc({ required = false }: { readonly required?: boolean } = {}): Converter<string> {
  const named = lookupRule(NETWORK, "findNetwork");
  if (required) return named;
  return impliedRule<string>(NETWORK, (input, label) => {
    const name = named.read(input, label);
    if (name !== REFUSED) return name;
    input.skip(label);
    const question = "which network this is";
    return nameOrNone(input.chat.network, input, question) ?? cannotTell(input, question);
  });
}

export const nick: Converter<string> = checkedRule({ label: "nick", expected: "a nick" }, isNick);

export const seenNick: Converter<string> = lookupRule(
  { label: "nick", expected: "a nick that I have seen" },
  "findNick",
);

export const nickInChannel: Converter<string> = rule<string>(
  { label: "nick", expected: "a nick in the channel" },
  (input) => {
    const { chat } = input;
    const channel = currentChannel(input);
    if (channel === REFUSED) return channel;
    if (channel === undefined) return refuseInPrivate(input);
    const name = input.peek();
    const expected = `a nick in ${mention(channel, input)}`;
    if (name === undefined) return input.missing(expected);
    if (chat.botIsIn && requireJoined(channel, input) === REFUSED) return REFUSED;
    const isIn = yesOrNo(chat.nickIsIn?.(name, channel), input, "who is in a channel");
    if (isIn === REFUSED) return isIn;
    if (!isIn) return input.invalid(expected, name);
    input.advance();
    return nameOrNone(chat.findNick?.(name), input, "which nicks there are") ?? name;
  },
);

export const user: Converter<string> = silentRule<string>({ label: "user", expected: "nothing" }, (input) => {
  const message = "You must be registered and identified to do that.";
  return nameOrNone(input.chat.user, input, "who you are") ?? input.refuse({ kind: "permission", message });
});

// Taking hostmasks would let anyone probe for the masks that an account is recognised by.
export const otherUser: Converter<string> = lookupRule(
  { label: "user", expected: "a registered user's name or nick" },
  "findUser",
  (word) => !isHostmask(word),
);

const hostmaskRule = rule<string>(HOSTMASK, (input) => {
  const word = input.peek();
  if (word === undefined) return input.missing(HOSTMASK.expected);
  const isMask = isHostmask(word) || isExtendedBan(word);
  const mask = isMask ? word : nameOrNone(input.chat.findHostmask?.(word), input, "a nick's hostmask");
  if (mask === undefined) return input.invalid(HOSTMASK.expected, word);
  if (mask !== REFUSED) input.advance();
  return mask;
});

export const hostmask: Converter<string> = hostmaskRule;

export const banmask: Converter<string> = rule<string>(HOSTMASK, (input, label) => {
  const mask = hostmaskRule.read(input, label);
  // A pattern is a ban mask already, and widening `bo!*@*` to its host would ban everybody.
  if (mask === REFUSED || isExtendedBan(mask) || /[*?]/.test(mask)) return mask;
  const channel = currentChannel(input);
  if (channel === REFUSED) return channel;
  const chosen = nameOrNone(input.chat.banmask?.(mask, channel), input, "which mask to ban");
  return chosen ?? `*!*@${mask.slice(mask.lastIndexOf("@") + 1)}`;
});
