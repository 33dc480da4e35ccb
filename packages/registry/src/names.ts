import { foldCase } from "bot-internal/irc-case";
import { decodeEscapes } from "./escapes.js";

/** A dotted name, with `\.` for a dot inside a part, or the parts themselves, which need no escapes. */
export type Name = string | readonly string[];

/** Declared names match regardless of case and `_`. */
export function foldName(name: string): string {
  const lower = name.toLowerCase();
  return lower.includes("_") ? lower.replaceAll("_", "") : lower;
}

/** In a collection, whose names are data, `a_b` and `ab` are two members. */
export function foldMember(name: string): string {
  return name.toLowerCase();
}

/** Equal for any two spellings of a key, and for a few keys that differ: good for an index, not for a verdict. */
export function looseKey(parts: readonly string[]): string {
  return foldCase(foldName(parts.join(".")));
}

export function splitName(name: Name): readonly string[] {
  if (typeof name !== "string") return name;
  if (!name.includes("\\")) return name === "" ? [] : name.split(".");
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < name.length; at++) {
    if (name[at] === "\\") at++;
    else if (name[at] === ".") {
      parts.push(name.slice(start, at));
      start = at + 1;
    }
  }
  parts.push(name.slice(start));
  return parts.map((part) => decodeEscapes(part, ".:"));
}

export function joinName(parts: readonly string[]): string {
  return parts.map((part) => part.replace(/[\\.:]/g, "\\$&")).join(".");
}

export function withoutRoot(parts: readonly string[], root: string | undefined): readonly string[] {
  return root !== undefined && foldName(parts[0] ?? "") === foldName(root) ? parts.slice(1) : parts;
}
