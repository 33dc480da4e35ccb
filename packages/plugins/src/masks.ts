import { commaAndify, type MaskEntry, timeElapsed } from "@bot/core";

/** A ban or an ignore from a command's arguments. `expiry` is in seconds since 1970, or 0 for never. */
export function maskEntry(mask: string, expiry: number): MaskEntry {
  return { mask, expires: expiry * 1000 || undefined };
}

/** Lists bans or ignores, each with the time that it has left. Empty if there are none. */
export function describeMasks(entries: readonly MaskEntry[], now: number): string {
  const described = entries.map(({ mask, expires }) =>
    expires === undefined ? mask : `${mask} (for ${timeElapsed(Math.ceil((expires - now) / 1000))})`,
  );
  return commaAndify(described.sort());
}
