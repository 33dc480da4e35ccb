import { cite, either } from "../problems.js";
import type { Node } from "./node.js";

/**
 * What a setting's allow and deny lists have against a text, or against an item if it is a list.
 * Both the typed and the tidy spelling are compared, or "022" would slip past a ban on "22".
 */
export function screen(node: Node, text: string, tidy: string, discreet: boolean): string | undefined {
  if (!node.setting) return undefined;
  const { type, options } = node.setting;
  const { allow, deny } = options;
  if (!allow && !deny) return undefined;
  const itemsOf = (whole: string) => type.split?.(whole) ?? [whole];
  const { fallback } = node.values;
  const exempt = fallback ? itemsOf(fallback.text) : [];
  const tidied = itemsOf(tidy).filter((item) => !exempt.includes(item));
  if (tidied.length === 0) return undefined;
  const typed = itemsOf(text.trim()).filter((item) => !exempt.includes(item));

  const stranger = allow && tidied.find((item) => !allow.includes(item));
  if (allow && stranger !== undefined && (typed.length === 0 || typed.some((item) => !allow.includes(item)))) {
    if (discreet) return "expected an allowed value";
    return `expected ${either(allow.map(cite))}, got ${cite(type.split ? stranger : text)}`;
  }
  const banned = [...typed, ...tidied].find((item) => deny?.includes(item));
  if (banned === undefined) return undefined;
  return `${discreet ? "that value" : cite(type.split ? banned : text)} is not allowed`;
}
