import { splitName } from "../names.js";
import { type Problem, problem } from "../problems.js";
import { EVERYWHERE, placeKey, type Where } from "../where.js";
import { descend, keyOf } from "./address.js";
import { mask, REQUIRED, secretTexts } from "./interpret.js";
import type { Node } from "./node.js";
import type { Slot } from "./values.js";

export function isBlank(slot: Slot | undefined): boolean {
  return slot === undefined || slot.text.trim() === "";
}

export function lacksValue(node: Node): boolean {
  return node.setting?.options.required === true && isBlank(node.values.find(undefined));
}

export function missingValue(node: Node, file: string | undefined): Problem {
  return problem(`${REQUIRED} (${node.setting?.type.expected})`, { file, key: node.path });
}

export function secretsWithin(top: Node): string[] {
  const slots = top
    .subtree()
    .filter((node) => node.private)
    .flatMap(({ values }) => [...values.temporary, values.environment, ...values.stored.all(), values.fallback]);
  return [...new Set(slots.flatMap((slot) => (slot ? secretTexts(slot) : [])))].sort((a, b) => b.length - a.length);
}

/** Runs a group's own check: for the global values, and for each place in which they can differ. */
export function checkGroup(group: Node, file: string | undefined): Problem[] {
  const { declaration } = group;
  if (declaration.kind !== "group" || !declaration.options.check) return [];
  const nodes = group.listedSubtree();
  // A check may count on required values, and their absence is reported by itself.
  if (nodes.some(lacksValue)) return [];

  const problems = new Map<string, Problem>();
  for (const where of placesIn(nodes)) {
    const get = (path: string) => descend(group, splitName(path)).node.values.find(where)?.value;
    const reason = declaration.options.check({ get });
    if (!reason || problems.has(reason)) continue;
    const key = keyOf({ node: group, where }).replace(/^\./, "") || undefined;
    problems.set(reason, problem(mask(reason, secretsWithin(group)), { file, key }));
  }
  return [...problems.values()];
}

function placesIn(nodes: readonly Node[]): Where[] {
  const stored = nodes.flatMap(({ values }) => values.stored.all().map(({ where }) => where));
  const places = [...new Map([EVERYWHERE, ...stored].map((where) => [placeKey(where), where])).values()];
  const networks = places.filter(({ network, channel }) => network && !channel);
  const channels = places.filter(({ network, channel }) => channel && !network);
  return [...places, ...networks.flatMap((network) => channels.map((channel) => ({ ...network, ...channel })))];
}
