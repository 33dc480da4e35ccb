// Lines that were meant to set a declared setting, but that the syntax reads as something else.
import type { Entry } from "../files/syntax.js";
import { type Address, keyOf, locate } from "./address.js";
import type { Node } from "./node.js";

/** Why an entry cannot stand, if its value has taken in another setting's line. */
export function swallowing(root: Node, { swallowed = [] }: Pick<Entry, "swallowed">): string | undefined {
  for (const { parts, line, wrapped } of swallowed) {
    const address = locate(root, parts);
    // Any word names a member, and wrapped prose may start with any word. Only a secret is worth that doubt.
    if (!address || ((wrapped || address.node.isMember) && !address.node.private)) continue;
    const cure = wrapped === undefined ? "take away that line's indent" : "write \\\\ for a final backslash";
    return `its value runs on into line ${line}, which looks meant for ${keyOf(address)} (${cure})`;
  }
  return undefined;
}

/** The setting that an undeclared key starts with, if the rest looks like the start of a value: `token=abc: def`. */
export function runOnKey(root: Node, parts: readonly string[]): Address | undefined {
  const depth = parts.findIndex((part) => /[=\s]/.test(part));
  if (depth < 0) return undefined;
  const [, name = "", mark] = /^([^=\s]*)(.)/s.exec(parts[depth] ?? "") ?? [];
  const address = locate(root, [...parts.slice(0, depth), name]);
  // An INI key may have a space in it.
  return mark === "=" || address?.node.private ? address : undefined;
}
