import { ok, type Result } from "bot-internal/result";
import type { Entry } from "../files/syntax.js";
import { foldMember, foldName, joinName, type Name, splitName, withoutRoot } from "../names.js";
import { type ConfigError, cite, refuse } from "../problems.js";
import { descend, locate, partsOf, suggest } from "../store/address.js";
import { isSecret } from "../store/privacy.js";
import type { Store } from "../store/store.js";
import { runOnKey } from "../store/strays.js";
import { allows, whereFromParts } from "../where.js";
import { createHandle, type Handle } from "./handle.js";

/** A key in the file that no setting is declared for. It is kept when the file is saved. */
export interface UndeclaredKey {
  /** The full name, with the root. */
  readonly key: string;
  /** The parts of the name, without the root and without escapes. */
  readonly parts: readonly string[];
  readonly line: number;
  /** The declared name that it may be a slip for. */
  readonly suggestion: string | undefined;
}

function partsIn(store: Store, name: Name): readonly string[] {
  return withoutRoot(splitName(typeof name === "string" ? name.trim() : name), store.dialect.root);
}

export function find(store: Store, name: Name): Result<Handle, ConfigError> {
  const parts = partsIn(store, name);
  const { node, rest } = descend(store.root, parts);
  const where = whereFromParts(rest);
  if (where && allows(node.scope, where) && node.lineage.every(({ exists }) => exists)) {
    return ok(createHandle(store, node, where));
  }
  const near = suggest(store.root, parts);
  const typed = typeof name === "string" ? name : joinName(name);
  return refuse(`There is no setting ${cite(typed)}.${near ? ` Did you mean ${near}?` : ""}`);
}

export function search(store: Store, words: string, inHelp: boolean): Handle[] {
  const wanted = foldName(words.trim());
  return store.root
    .listedSubtree()
    .slice(1)
    .filter(({ path, declaration }) => {
      return foldName(path).includes(wanted) || (inHelp && foldName(declaration.options.help ?? "").includes(wanted));
    })
    .map((node) => createHandle(store, node));
}

export function undeclared(store: Store): UndeclaredKey[] {
  const { root } = store.dialect;
  return store.document.entries
    .filter(({ parts }) => !locate(store.root, parts) && !runOnKey(store.root, parts))
    .map(({ parts, line }) => {
      const key = joinName(root ? [root, ...parts] : parts);
      return { key, parts, line, suggestion: suggest(store.root, parts) };
    });
}

type Line = Pick<Entry, "parts" | "text" | "borrows">;

/** What the file would say at and below a name if it were saved now. A later line takes the place of an earlier. */
function linesAt(store: Store, prefix: readonly string[]): Line[] {
  const edits = [...store.edits.values()].map((edit) => ({ parts: partsOf(edit), text: edit.text, borrows: [] }));
  const lines = new Map<string, Line>();
  for (const { parts, text, borrows } of [...store.document.startingWith(prefix), ...edits]) {
    if (!prefix.every((part, depth) => foldName(part) === foldName(parts[depth] ?? ""))) continue;
    const key = foldMember(joinName(parts.slice(prefix.length)));
    if (text === undefined) lines.delete(key);
    else lines.set(key, { parts, text, borrows });
  }
  return [...lines.values()];
}

export function rawText(store: Store, name: Name): string | undefined {
  const parts = partsIn(store, name);
  const line = linesAt(store, parts).find((each) => each.parts.length === parts.length);
  return isSecret(descend(store.root, parts).node, line) ? undefined : line?.text;
}

export function rawNames(store: Store, name: Name): string[] {
  const prefix = partsIn(store, name);
  const names = new Map<string, string>();
  for (const { parts } of linesAt(store, prefix)) {
    const child = parts[prefix.length];
    if (child && !names.has(foldMember(child))) names.set(foldMember(child), child);
  }
  return [...names.values()];
}
