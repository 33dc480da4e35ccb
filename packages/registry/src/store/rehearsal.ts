import type { Document } from "../files/document.js";
import { toProblems } from "../files/remarks.js";
import type { Problem } from "../problems.js";
import { identify } from "./address.js";
import { judgeOf } from "./checks.js";
import { type Findings, groupsAbove, populate, report } from "./populate.js";
import type { Store } from "./store.js";
import { Values } from "./values.js";

/** What a load would find wrong with `revised`, but not with `current`. The lines are in no file, so none is named. */
export function addedProblems(store: Store, current: Document, revised: Document): Problem[] {
  const { file } = store;
  const broken = revised.parsed.faults.map((fault) => ({ ...fault, line: undefined }));
  if (broken.length > current.parsed.faults.length) return toProblems(broken, file);

  const after = rehearse(store, revised, (findings) => findings);
  if (after.faults.length + after.objections.length === 0) return [];
  const added = rehearse(store, current, ({ faults }): Findings => {
    const known = new Set(faults.map(identify));
    // A check that a fault kept from running may have had its objection all along.
    const spoilt = groupsAbove(faults);
    const judges = new Map(
      [...new Set(after.objections.map(({ group }) => group))].map((each) => [each, judgeOf(each)]),
    );
    return {
      faults: after.faults
        .filter((fault) => !known.has(identify(fault)))
        .map((fault) => ({ ...fault, line: undefined })),
      objections: after.objections.filter(({ group, where }) => !spoilt.has(group) && !judges.get(group)?.(where)),
    };
  });
  // Told with the revised values in place, so that their secrets are the ones that are masked.
  return added.faults.length + added.objections.length === 0 ? [] : rehearse(store, revised, () => report(added, file));
}

/** Lets `look` see the values that a fresh load of a document would give, and then puts all back. No hook is told. */
function rehearse<Value>(store: Store, document: Document, look: (findings: Findings) => Value): Value {
  const live = new Map(store.root.subtree().map((node) => [node, node.values]));
  const previous = { document: store.document, edits: store.edits };
  try {
    for (const [node, { fallback }] of live) node.values = new Values(fallback);
    Object.assign(store, { document, edits: new Map() });
    return look(populate(store, [store.root]));
  } finally {
    Object.assign(store, previous);
    for (const node of store.root.subtree()) node.values = live.get(node) ?? new Values(node.values.fallback);
  }
}
