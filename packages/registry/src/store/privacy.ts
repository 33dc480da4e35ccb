import { MASK } from "../problems.js";
import { descend } from "./address.js";
import type { Node } from "./node.js";
import type { Slot } from "./values.js";

/** Whether a value is private, or is made from one that is. It is asked each time, as a later mount may make it so. */
export function isSecret(node: Node, value: Pick<Slot, "borrows"> | undefined): boolean {
  return node.private || (value?.borrows?.some((parts) => descend(node.root, parts).node.private) ?? false);
}

/** The text, or the mask if it is private. That a secret is not set is no secret. */
export function shown(node: Node, slot: Slot): string {
  return isSecret(node, slot) && slot.text.trim() !== "" ? MASK : slot.text;
}
