import { fail, ok, type Result } from "bot-internal/result";
import { noSuchFile, readText } from "../files/disk.js";
import { Document } from "../files/document.js";
import { toProblems, warningsAbout } from "../files/remarks.js";
import { ConfigError, type Problem } from "../problems.js";
import { EVERYWHERE } from "../where.js";
import { descend } from "./address.js";
import { objectionsOf, reportObjections } from "./checks.js";
import type { Transition } from "./hooks.js";
import type { Node } from "./node.js";
import { populate, report } from "./populate.js";
import type { Edit, Store } from "./store.js";
import { Table, type Values } from "./values.js";

/** Reads the store's file as it is now. One that does not exist is empty, if `optional`. */
export function readDocument(
  { file, document: loaded, dialect }: Store,
  optional: boolean,
): Result<{ document: Document; warnings: Problem[] }, ConfigError> {
  if (file === undefined) return ok({ document: loaded, warnings: [] });
  const content = readText(file);
  if (!content.ok) return content;
  if (!content.value && !optional) return noSuchFile(file);
  const document = new Document(content.value?.text ?? "", dialect);
  return ok({ document, warnings: warningsAbout(document.parsed, content.value, file) });
}

export interface Adoption {
  readonly document: Document;
  /** The nodes whose values are taken from the document, and whose unsaved changes are dropped. */
  readonly top: Node;
  /** Whether to keep what is good even if there are problems. */
  readonly partial: boolean;
}

/** Makes a document's values the live ones, and tells the hooks. With problems, it changes nothing. */
export function adopt(store: Store, { document, top, partial }: Adoption): Result<void, ConfigError> {
  const before = new Map(top.subtree().map((node) => [node, node.values.snapshot()]));
  const previous = { document: store.document, edits: store.edits };
  store.document = document;
  // An edit may date from an earlier mount, so it is known by its name rather than by its node.
  const isDropped = (edit: Edit) => descend(store.root, edit.node.parts).node.isWithin(top);
  store.edits = new Map([...store.edits].filter(([, edit]) => !isDropped(edit)));
  store.environment.refresh();
  let problems: Problem[];
  let keep = false;
  try {
    const above = [store.root, ...top.lineage].filter((node) => node !== top);
    problems = [...toProblems(document.parsed.faults, store.file), ...report(populate(store, [top]), store.file)];
    problems.push(
      ...reportObjections(
        above.flatMap((node) => objectionsOf(node)),
        store.file,
      ),
    );
    keep = partial || problems.length === 0;
  } finally {
    if (!keep) {
      Object.assign(store, previous);
      for (const node of top.subtree()) node.values = before.get(node) ?? unset(node.values);
    }
  }
  if (keep) store.changed(store.hooks.isEmpty ? [] : top.subtree().flatMap((node) => compare(node, before.get(node))));
  const byLine = (a: Problem, b: Problem) => (a.line ?? Number.MAX_VALUE) - (b.line ?? Number.MAX_VALUE);
  return problems.length === 0 ? ok(undefined) : fail(new ConfigError(problems.sort(byLine)));
}

function unset(values: Values): Values {
  return Object.assign(values.snapshot(), { stored: new Table(), environment: undefined });
}

function compare(node: Node, old: Values = unset(node.values)): Transition[] {
  const { stored } = node.values;
  const added = stored.all().filter(({ where, text }) => old.stored.at(where)?.text !== text);
  const removed = old.stored.all().filter(({ where }) => !stored.at(where));
  const overrides = [...added, ...removed].map(({ where }) => where).filter((where) => where.network || where.channel);
  return [EVERYWHERE, ...overrides].map((where) => ({ node, where, before: old.find(where) }));
}
