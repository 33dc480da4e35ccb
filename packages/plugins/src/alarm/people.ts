import type { Chat, Plugin } from "@bot/core";
import { z } from "zod";
import { findZone, systemZone } from "./zone.js";

/** Past this, the zone that was chosen longest ago is forgotten. */
const MOST_ZONES = 10_000;

type Speaker = Pick<Chat, "user" | "from" | "network">;

/**
 * The keys under which a speaker's things may be filed, surest first. A nick is not one of them: anyone can take
 * another's, or change their own to dodge a limit.
 */
export function keysOf({ user, from, network }: Speaker): string[] {
  return [
    ...(user ? [`user ${user.id}`] : []),
    ...(from.account ? [`account ${network.name} ${network.fold(from.account)}`] : []),
    `host ${network.name} ${from.ident}@${from.host}`,
  ];
}

export function ownerKey(speaker: Speaker): string {
  return keysOf(speaker)[0] ?? "";
}

/** The time zones that people have chosen. */
export function openZones(plugin: Pick<Plugin, "store">) {
  const store = plugin.store("zones", { schema: z.record(z.string(), z.string()), initial: {} });
  return {
    /** The speaker's own zone, else the channel's, else the machine's. */
    of(speaker: Speaker, channelZone: string): string {
      const chosen = keysOf(speaker).flatMap((key) => store.value[key] ?? []);
      return [...chosen, channelZone].find(findZone) ?? systemZone();
    },
    choose(speaker: Speaker, zone: string | undefined): void {
      const keys = keysOf(speaker);
      const entries = Object.entries(store.value).filter(([key]) => !keys.includes(key));
      if (zone !== undefined) entries.push([ownerKey(speaker), zone]);
      store.set(Object.fromEntries(entries.slice(-MOST_ZONES)));
    },
  };
}
