import { type Input, REFUSED, type Refused } from "../spec/input.js";
import { guard, impliedRule } from "../spec/rule.js";
import type { Converter } from "../spec/types.js";
import { CHANNEL, mention, settleChannel } from "./channels.js";

function demand(input: Input, capability: string, shown = capability): Refused | undefined {
  // Only true will do: an asynchronous check would give a promise, which is truthy whatever it holds.
  if (input.chat.hasCapability?.(capability) === true) return undefined;
  const message = `You need the ${shown} capability to do that.`;
  return input.refuse({ kind: "permission", capability: shown, message });
}

/** Lets through only a caller who holds `capability`. */
export function checkCapability(capability: string): Converter<undefined, false> {
  const name = capability.toLowerCase();
  return guard((input) => demand(input, name));
}

/** A channel, as `"channel"` finds it, in which the caller holds `capability`. */
export function checkChannelCapability(capability: string): Converter<string> {
  const name = capability.toLowerCase();
  return impliedRule<string>(CHANNEL, (input) => {
    const channel = settleChannel(input);
    if (channel === REFUSED) return channel;
    const shown = mention(channel, input) === channel ? channel : "<channel>";
    return demand(input, `${channel},${name}`, `${shown},${name}`) ?? channel;
  });
}
