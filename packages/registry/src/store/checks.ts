import { splitName } from "../names.js";
import { type Problem, problem } from "../problems.js";
import { EVERYWHERE, type Where } from "../where.js";
import { descend, keyOf } from "./address.js";
import { mask, REQUIRED, secretTexts } from "./interpret.js";
import type { Node } from "./node.js";
import { placesIn } from "./places.js";
import type { Slot } from "./values.js";

export function isBlank(slot: Slot | undefined): boolean {
  return slot === undefined || slot.text.trim() === "";
}

export function lacksValue(node: Node): boolean {
  return node.setting?.options.required === true && isBlank(node.values.find(undefined));
}

export function requirementOf(node: Node): string {
  return `${REQUIRED} (${node.setting?.type.expected})`;
}

export function secretsWithin(top: Node): string[] {
  const slots = top
    .subtree()
    .filter((node) => node.private)
    .flatMap(({ values }) => [...values.temporary, values.environment, ...values.stored.all(), values.fallback]);
  return [...new Set(slots.flatMap((slot) => (slot ? secretTexts(slot) : [])))].sort((a, b) => b.length - a.length);
}

/** What a group's check says against the values of one place. */
export interface Objection {
  readonly group: Node;
  readonly where: Where;
  readonly reason: string;
}

/** Runs a group's own check in each place in which its values can differ, of those that a value in `reach` affects. */
export function objectionsOf(group: Node, reach: Where = EVERYWHERE): Objection[] {
  const judge = judgeOf(group);
  if (!judge) return [];
  return placesIn(group.listedSubtree(), reach).flatMap((where) => {
    const reason = judge(where);
    return reason ? { group, where, reason } : [];
  });
}

/** A group's check as a function of the place, if it has one that can run. */
export function judgeOf(group: Node): ((where: Where) => string | undefined) | undefined {
  const { declaration } = group;
  if (declaration.kind !== "group" || !declaration.options.check) return undefined;
  // A check may count on required values, and their absence is reported by itself.
  if (!group.exists || group.listedSubtree().some(lacksValue)) return undefined;
  return (where) =>
    declaration.options.check?.({ get: (path) => descend(group, splitName(path)).node.values.find(where)?.value });
}

/** One problem for each thing that a check says, at the first place for which it says it. */
export function reportObjections(objections: readonly Objection[], file: string | undefined): Problem[] {
  const told = new Map<Node, Set<string>>();
  let secrets: string[] | undefined;
  return objections.flatMap(({ group, where, reason }) => {
    const reasons = told.get(group) ?? new Set();
    if (reasons.has(reason)) return [];
    told.set(group, reasons.add(reason));
    secrets ??= secretsWithin(group.root);
    const key = keyOf({ node: group, where }).replace(/^\./, "") || undefined;
    return problem(mask(reason, secrets), { file, key });
  });
}
