import type { ChatState } from "../chat-state.js";
import { REFUSED } from "../spec/input.js";
import {
  cannotTell,
  checkedRule,
  impliedRule,
  type Rule,
  rule,
  silentRule,
  type Wording,
  wordRule,
} from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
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
  const find = wordRule(wording, (word, chat) => (isName(word) ? (chat[member]?.(word) ?? undefined) : undefined));
  return rule<string>(wording, (input, label) => {
    const cannotAsk = input.remaining > 0 && !input.chat[member];
    return cannotAsk ? cannotTell(input, `which ${wording.label}s there are`) : find.read(input, label);
  });
}

function isNick(name: string, chat: ChatState): boolean {
  return chat.isNick ? chat.isNick(name) : /^[^\s\p{Cc},!]+$/u.test(name) && !isChannel(name, chat);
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
    return input.chat.network ?? cannotTell(input, "which network this is");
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
    if (!chat.nickIsIn) return cannotTell(input, "who is in a channel");
    if (!chat.nickIsIn(name, channel)) return input.invalid(expected, name);
    input.advance();
    return chat.findNick?.(name) ?? name;
  },
);

export const user: Converter<string> = silentRule<string>({ label: "user", expected: "nothing" }, (input) => {
  const message = "You must be registered and identified to do that.";
  return input.chat.user ?? input.refuse({ kind: "permission", message });
});

// Taking hostmasks would let anyone probe for the masks that an account is recognised by.
export const otherUser: Converter<string> = lookupRule(
  { label: "user", expected: "a registered user's name or nick" },
  "findUser",
  (word) => !isHostmask(word),
);

const hostmaskRule = wordRule(HOSTMASK, (word, chat) =>
  isHostmask(word) || isExtendedBan(word) ? word : (chat.findHostmask?.(word) ?? undefined),
);

export const hostmask: Converter<string> = hostmaskRule;

export const banmask: Converter<string> = rule<string>(HOSTMASK, (input, label) => {
  const mask = hostmaskRule.read(input, label);
  // A pattern is a ban mask already, and widening `bo!*@*` to its host would ban everybody.
  if (mask === REFUSED || isExtendedBan(mask) || /[*?]/.test(mask)) return mask;
  const channel = currentChannel(input);
  if (channel === REFUSED) return channel;
  return input.chat.banmask?.(mask, channel) ?? `*!*@${mask.slice(mask.lastIndexOf("@") + 1)}`;
});
