import { nearest } from "bot-internal/distance";
import { foldCase } from "bot-internal/irc-case";

/**
 * How finely a setting may be overridden. A `network` setting may differ by network. A `channel` setting may
 * differ by network, by channel, and by one network's channel.
 */
export type Scope = "global" | "network" | "channel";

/** A place in which a setting is read or overridden. With neither member, it means everywhere. */
export interface Where {
  readonly network?: string | undefined;
  readonly channel?: string | undefined;
}

export const EVERYWHERE: Where = Object.freeze({});

const MEMBERS = ["network", "channel"] as const;
const CHANNEL = /^[#&+!]/;

export function foldPlace(name: string | undefined): string {
  return name ? foldCase(name) : "";
}

export function placeKey({ network, channel }: Where): string {
  const folded = foldPlace(network);
  return `${folded.length}:${folded}${foldPlace(channel)}`;
}

export function isEverywhere({ network, channel }: Where): boolean {
  return !network && !channel;
}

/** For callers without types: a place that is not understood must not count as everywhere. */
export function assertWhere(where: Where): void {
  const wanted = "A place is { network, channel }, each a string or left out";
  if (typeof where !== "object" || where === null) throw new TypeError(`${wanted}, but this one is no object.`);
  const wrong = MEMBERS.find((key) => where[key] !== undefined && typeof where[key] !== "string");
  if (wrong) throw new TypeError(`${wanted}, but its ${wrong} is no string.`);
  // A larger object, such as a message, may stand for its place.
  const isPlace = MEMBERS.some((key) => key in where);
  const stray = Object.keys(where).find((key) => {
    const near = nearest(key, MEMBERS);
    return !isPlace || (near !== undefined && !(near in where));
  });
  if (stray !== undefined) throw new TypeError(`${wanted}, but this one has "${stray}".`);
}

/** A copy with nothing but the members that are given. */
export function tidyWhere({ network, channel }: Where): Where {
  return { ...(network ? { network } : {}), ...(channel ? { channel } : {}) };
}

export function allows(scope: Scope, { network, channel }: Where): boolean {
  return scope === "channel" || (!channel && (scope === "network" || !network));
}

/** The parts that follow a setting's name in the key of an override. `@` marks a channel that has no IRC prefix. */
export function whereToParts({ network, channel }: Where): string[] {
  const parts = network ? [`:${network}`] : [];
  if (channel) parts.push(CHANNEL.test(channel) ? channel : `@${channel}`);
  return parts;
}

export function whereFromParts(parts: readonly string[]): Where | undefined {
  const [first] = parts;
  if (first === undefined) return EVERYWHERE;
  const network = first.startsWith(":") ? first.slice(1) : undefined;
  if (network === "") return undefined;
  if (network && parts.length === 1) return { network };
  // Joined again, because people forget to escape the dot in "#dev.ops".
  const rest = parts.slice(network ? 1 : 0).join(".");
  const channel = CHANNEL.test(rest) ? rest : rest.startsWith("@") && rest.slice(1);
  if (!channel) return undefined;
  return network ? { network, channel } : { channel };
}
