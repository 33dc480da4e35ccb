import { foldCase } from "bot-internal/irc-case";
import type { LineProblem } from "../storage/shared-file.js";
import { matchesGlob } from "./hostmask.js";

/** A ban or an ignore. */
export interface MaskEntry {
  readonly mask: string;
  /** When it ends, in milliseconds since 1970. Undefined for never. */
  readonly expires?: number | undefined;
}

/** Reads `mask [seconds since 1970]`. */
export function readMaskEntry(text: string, line: number, problems: LineProblem[]): MaskEntry {
  const [mask = "", expiry = "0", ...more] = text.split(/\s+/);
  if (mask === "" || more.length > 0 || !/^\d{1,15}(\.\d*)?$/.test(expiry)) {
    problems.push({ line, message: `expected a hostmask and a time in seconds, but got "${text.slice(0, 80)}"` });
  }
  return { mask, expires: Number(expiry) * 1000 || undefined };
}

export function formatMaskEntry({ mask, expires }: MaskEntry): string {
  return `${mask} ${Math.ceil((expires ?? 0) / 1000)}`;
}

export function unexpired(entries: readonly MaskEntry[], now: number): MaskEntry[] {
  return entries.filter(({ expires }) => expires === undefined || expires > now);
}

export function anyMaskMatches(entries: readonly MaskEntry[], hostmask: string, now: number): boolean {
  return entries.length > 0 && unexpired(entries, now).some(({ mask }) => matchesGlob(mask, hostmask));
}

/** The list of bans or ignores without `mask`, in whatever letter case it stands there. */
export function withoutMask(entries: readonly MaskEntry[], mask: string): MaskEntry[] {
  return entries.filter((entry) => foldCase(entry.mask) !== foldCase(mask));
}
