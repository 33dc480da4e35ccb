import { foldCase } from "bot-internal/irc-case";

/** A capability taken apart: `#dev,-echo` has the channel `#dev` and the name `echo`, and is an anticapability. */
export interface Capability {
  readonly channel: string | undefined;
  readonly name: string;
  readonly anti: boolean;
}

/** Takes a capability apart, in lower case. */
export function parseCapability(text: string): Capability {
  const folded = foldCase(text);
  const comma = /^[#&+!]/.test(folded) ? folded.indexOf(",") : -1;
  const rest = folded.slice(comma + 1);
  const anti = rest.startsWith("-");
  return { channel: comma < 0 ? undefined : folded.slice(0, comma), name: anti ? rest.slice(1) : rest, anti };
}

export function formatCapability({ channel, name, anti }: Capability): string {
  return `${channel === undefined ? "" : `${channel},`}${anti ? "-" : ""}${name}`;
}

/** Turns `echo` into `-echo`, `#dev,-echo` into `#dev,echo`, and so on. */
export function invertCapability(text: string): string {
  const capability = parseCapability(text);
  return formatCapability({ ...capability, anti: !capability.anti });
}

/** The list with `capability` added and its opposite removed. */
export function withCapability(list: readonly string[], capability: string): string[] {
  return [
    ...withoutCapability(withoutCapability(list, capability), invertCapability(capability)),
    foldCase(capability),
  ];
}

/** The list without `capability`, in whatever letter case it stands there. */
export function withoutCapability(list: readonly string[], capability: string): string[] {
  return list.filter((held) => foldCase(held) !== foldCase(capability));
}
