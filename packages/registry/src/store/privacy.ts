import { MASK } from "../problems.js";
import type { Declaration } from "../schema/declare.js";
import { descend } from "./address.js";
import type { Node } from "./node.js";
import type { Slot } from "./values.js";

/** Whether a value is private, or is made from one that is. It is asked each time, as a later mount may make it so. */
export function isSecret(node: Node, value: Pick<Slot, "borrows"> | undefined): boolean {
  return node.private || (value?.borrows?.some((parts) => descend(node.root, parts).node.private) ?? false);
}

/** Whether any private setting is declared, so that a file may come to hold a secret. */
export function expectsSecrets(root: Node): boolean {
  return root.subtree().some(({ declaration }) => declaresSecret(declaration));
}

function declaresSecret(declaration: Declaration): boolean {
  if (declaration.options.private ?? (declaration.kind === "setting" && declaration.type.private)) return true;
  const member = declaration.kind === "collection" ? [declaration.member] : [];
  return [...member, ...Object.values(declaration.children)].some(declaresSecret);
}

/** The text, or the mask if it is private. That a secret is not set is no secret. */
export function shown(node: Node, slot: Slot): string {
  return isSecret(node, slot) && slot.text.trim() !== "" ? MASK : slot.text;
}
