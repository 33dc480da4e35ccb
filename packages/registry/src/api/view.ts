import { splitName, withoutRoot } from "../names.js";
import { cite, refuse } from "../problems.js";
import { descend, suggest } from "../store/address.js";
import { requirementOf } from "../store/checks.js";
import type { Change, Subscription } from "../store/hooks.js";
import { settingOf, textOf } from "../store/interpret.js";
import type { Node } from "../store/node.js";
import type { Store } from "../store/store.js";
import { EVERYWHERE, type Where } from "../where.js";
import { createHandle } from "./handle.js";
import type { Members, Settings } from "./settings.js";

type Hook = (change: Change) => unknown;

/** Adds a hook. A mount passes its own, so that it can end them all. */
export type Subscribe = (subscription: Subscription) => () => void;

/** The settings below `base`, or only its `tops` if it shares `base` with other mounts. */
export function createView(store: Store, base: Node, subscribe: Subscribe, tops?: readonly Node[]): Settings {
  // Filled now, so that a handler still running after an unmount reads the last values instead of throwing.
  const known = new Map<string, Node>();
  const remember = (node: Node) => {
    known.set(node.pathFrom(base), node);
    for (const child of node.children.values()) remember(child);
  };
  for (const top of tops ?? base.children.values()) remember(top);

  function nodeAt(path: string): Node {
    return known.get(path) ?? findBelow(store, base, path);
  }

  function isInView(node: Node): boolean {
    return tops ? tops.some((top) => node.isWithin(top)) : node !== base && node.isWithin(base);
  }

  function onChange(...args: [string, Hook] | [Hook]): () => void {
    if (args.length === 1) return subscribe({ base, hook: args[0], covers: isInView });
    const target = nodeAt(args[0]);
    const covers = (node: Node) => (target.setting ? node === target : node.isWithin(target));
    return subscribe({ base, hook: args[1], covers });
  }

  return {
    get: (path, where) => getValue(store, nodeAt(path), where),
    set: (path, value, where) => setValue(store, nodeAt(path), value, where),
    reset(path, where = EVERYWHERE) {
      const node = nodeAt(path);
      settingOf(node);
      return store.reset({ node, where });
    },
    override(path, value, where = EVERYWHERE) {
      const node = nodeAt(path);
      const text = textOf(node, value);
      if (!text.ok) throw refuse(text.error, { key: node.path }).error;
      return store.overlay({ node, where }, text.value);
    },
    onChange,
    view: (path) => createView(store, nodeAt(path), subscribe),
    collection: (path) => createMembers(store, nodeAt(path), subscribe),
    handle: (path) => createHandle(store, nodeAt(path)),
  };
}

function findBelow(store: Store, base: Node, path: string): Node {
  const parts = base === store.root ? withoutRoot(splitName(path), store.dialect.root) : splitName(path);
  const { node, rest } = descend(base, parts);
  if (rest.length === 0) return node;
  const near = suggest(base, parts);
  throw new TypeError(`No setting is declared as ${cite(path)}.${near ? ` Did you mean ${near}?` : ""}`);
}

function getValue(store: Store, node: Node, where: Where | undefined): unknown {
  const value = node.values.find(where)?.value;
  if (value === undefined && settingOf(node).options.required) {
    throw refuse(requirementOf(node), { file: store.file, key: node.path }).error;
  }
  return value;
}

function setValue(store: Store, node: Node, value: unknown, where: Where = EVERYWHERE) {
  const text = textOf(node, value);
  return text.ok ? store.setText({ node, where }, text.value) : refuse(text.error, { key: node.path });
}

function createMembers(store: Store, collection: Node, subscribe: Subscribe): Members {
  if (collection.declaration.kind !== "collection") throw new TypeError(`${collection.path} is not a collection.`);
  const existing = (name: string) => {
    const node = collection.child(name);
    return node?.isMember && node.exists ? node : undefined;
  };
  const badName = (name: string) => refuse(`${cite(name)} cannot be the name of a member`, { key: collection.path });
  return {
    names: () => collection.listed().flatMap((node) => (node.isMember ? [node.name] : [])),
    has: (name) => existing(name) !== undefined,
    get: (name, where) => existing(name)?.values.find(where)?.value,
    set(name, value, where) {
      const node = store.member(collection, name);
      return node ? setValue(store, node, value, where) : badName(name);
    },
    at(name) {
      const node = store.member(collection, name);
      if (!node) throw badName(name).error;
      return createView(store, node, subscribe);
    },
    remove(name) {
      const node = existing(name);
      if (node) store.clear(node);
      return node !== undefined;
    },
  };
}
