import { nearest } from "bot-internal/distance";
import type { Document } from "../files/document.js";
import type { Entry } from "../files/syntax.js";
import { foldMember, foldName, joinName } from "../names.js";
import { allows, placeKey, type Where, whereFromParts, whereToParts } from "../where.js";
import type { Node } from "./node.js";

/** One setting in one place: what a key in a file stands for. */
export interface Address {
  readonly node: Node;
  readonly where: Where;
}

/** Follows a name down the tree as far as it is declared. */
export function descend(from: Node, parts: readonly string[], makeMembers = false): { node: Node; rest: string[] } {
  let node = from;
  let depth = 0;
  for (const part of parts) {
    const child = node.child(part) ?? (makeMembers ? node.member(part) : undefined);
    if (!child) break;
    node = child;
    depth++;
  }
  return { node, rest: parts.slice(depth) };
}

/** What a key in a file sets, if anything is declared for it. */
export function locate(root: Node, parts: readonly string[]): Address | undefined {
  const { node, rest } = descend(root, parts, true);
  const where = node.setting && whereFromParts(rest);
  return where && allows(node.scope, where) ? { node, where } : undefined;
}

export function partsOf({ node, where }: Address): string[] {
  return [...node.parts, ...whereToParts(where)];
}

/** The full key, as messages show it. */
export function keyOf({ node, where }: Address): string {
  const place = joinName(whereToParts(where));
  return place ? `${node.path}.${place}` : node.path;
}

/** The same for one address through unmounting and mounting again. */
export function identify({ node, where }: Address): string {
  const names = node.lineage.map(({ name, isMember }) => (isMember ? foldMember(name) : foldName(name)));
  return `${joinName(names)}:${placeKey(where)}`;
}

/** The lines of a document that set this address, in order. */
export function entriesAt(document: Document, address: Address): Entry[] {
  const { lineage } = address.node;
  return document.resembling(partsOf(address)).filter(({ parts }) => {
    const where = whereFromParts(parts.slice(lineage.length));
    const named = lineage.every((node, depth) => node.isNamed(parts[depth] ?? ""));
    return named && where !== undefined && placeKey(where) === placeKey(address.where);
  });
}

/** The declared name that an unknown one is likely a slip for. */
export function suggest(root: Node, parts: readonly string[]): string | undefined {
  let node = root;
  for (const [depth, part] of parts.entries()) {
    if (node !== root && whereFromParts(parts.slice(depth))) break;
    const exact = node.child(part);
    const near = exact?.exists ? exact.name : nearest(part, namesIn(node));
    const child = near === undefined ? undefined : node.child(near);
    if (!child) return undefined;
    node = child;
  }
  return node === descend(root, parts).node ? undefined : node.path;
}

function namesIn(node: Node): string[] {
  return node.listed().map(({ name }) => name);
}
