import { fail, ok, type Result } from "bot-internal/result";
import { writtenText } from "../files/document.js";
import type { Entry } from "../files/syntax.js";
import { joinName } from "../names.js";
import { type Problem, problem } from "../problems.js";
import { EVERYWHERE, isEverywhere, placeKey } from "../where.js";
import { type Address, entriesAt, keyOf, locate, partsOf, suggest } from "./address.js";
import { isBlank, lacksValue, type Objection, objectionsOf, reportObjections, requirementOf } from "./checks.js";
import type { Node } from "./node.js";
import { isSecret } from "./privacy.js";
import type { Store } from "./store.js";
import { runOnKey, swallowing } from "./strays.js";
import { type Slot, Table } from "./values.js";

type Line = Partial<Omit<Entry, "text">> & Pick<Entry, "parts"> & { readonly text: string | undefined };

/** What is wrong with one setting in one place. */
export interface Fault extends Address {
  readonly reason: string;
  readonly line?: number | undefined;
  /** Whether it comes from the environment or an unsaved change, so that the file is not to blame. */
  readonly elsewhere?: boolean;
}

export interface Findings {
  readonly faults: readonly Fault[];
  readonly objections: readonly Objection[];
}

/** Gives values to these nodes and all below them, from the document, the unsaved edits and the environment. */
export function populate(store: Store, tops: readonly Node[]): Findings {
  const { document, environment } = store;
  const entries = tops.flatMap((top) => (top === store.root ? document.entries : document.startingWith(top.parts)));
  const edits = [...store.edits.values()].map((edit) => ({ parts: partsOf(edit), text: edit.text }));
  const lines: Line[] = [...entries, ...edits];
  for (const node of tops.flatMap((top) => top.subtree())) node.values.stored = new Table();

  // By address, since a bad line does no harm if a later one takes its place.
  const byNode = new Map<Node, Map<string, Fault>>();
  const blame = (fault: Fault) => {
    byNode.set(fault.node, (byNode.get(fault.node) ?? new Map<string, Fault>()).set(placeKey(fault.where), fault));
  };
  const isOurs = ({ node }: Address) => tops.some((top) => node.isWithin(top));
  for (const line of lines) {
    const address = locate(store.root, line.parts);
    const meant = address ? undefined : runOnKey(store.root, line.parts);
    if (meant && isOurs(meant)) {
      blame({
        ...meant,
        reason: `expected ${store.dialect.format === "conf" ? '"name: value"' : '"key = value"'}`,
        line: line.line,
      });
    }
    if (!address || !isOurs(address)) continue;
    const { node, where } = address;
    byNode.get(node)?.delete(placeKey(where));
    const slot = readLine(store, address, line);
    node.values.stored.put(where, slot.ok ? slot.value : undefined);
    if (!slot.ok) blame({ node, where, reason: slot.error, line: line.line, elsewhere: !line.line });
  }

  const nodes = tops.flatMap((top) => top.listedSubtree());
  // Members that are only named get theirs too, for when they are added.
  for (const { node, reason } of environment.apply(tops.flatMap((top) => top.subtree()))) {
    if (node.lineage.every(({ exists }) => exists)) blame({ node, where: EVERYWHERE, reason, elsewhere: true });
  }
  const faults = [...byNode.values()].flatMap((byPlace) => [...byPlace.values()]);
  const missing = nodes.filter((node) => lacksValue(node) && !byNode.get(node)?.size);
  // A check would only see a default in place of the bad value, and mislead.
  const spoilt = groupsAbove(faults);
  return {
    faults: [...faults, ...explainMissing(store, missing)],
    objections: nodes.flatMap((node) => (spoilt.has(node) ? [] : objectionsOf(node))),
  };
}

/** The nodes at and above some faults. */
export function groupsAbove(faults: readonly Fault[]): Set<Node> {
  return new Set(faults.flatMap(({ node }) => [node.root, ...node.lineage]));
}

export function report({ faults, objections }: Findings, file: string | undefined): Problem[] {
  const describe = (fault: Fault) =>
    problem(fault.reason, { file: fault.elsewhere ? undefined : file, line: fault.line, key: keyOf(fault) });
  return [...faults.map(describe), ...reportObjections(objections, file)];
}

function readLine(store: Store, address: Address, line: Line): Result<Slot | undefined, string> {
  const { node, where } = address;
  const { text, padded } = line;
  if (text === undefined) return ok(undefined);
  const overrun = line.swallowed && swallowing(store.root, line);
  if (overrun) return fail(overrun);
  // A line that was taken in may be a secret whose key is mistyped, or not declared yet.
  const discreet = isSecret(node, line) || Boolean(line.swallowed?.length);
  const slot = store.environment.interpretWritten(address, writtenText({ text, padded }, node.keepsSpaces), discreet);
  // A blank global value is judged later, as the environment may yet give one.
  const isMissing = slot.ok && node.setting?.options.required && !isEverywhere(where) && isBlank(slot.value);
  if (isMissing) return fail(requirementOf(node));
  return slot.ok && line.borrows ? ok({ ...slot.value, borrows: line.borrows }) : slot;
}

function explainMissing({ root, document }: Store, missing: readonly Node[]): Fault[] {
  if (missing.length === 0) return [];
  const undeclared = document.entries.filter(({ parts }) => !locate(root, parts));
  const slips = new Map(undeclared.map((entry) => [suggest(root, entry.parts), entry]));
  return missing.map((node) => {
    const address = { node, where: EVERYWHERE };
    const slip = slips.get(node.path);
    const hint = slip ? `; is ${joinName(slip.parts)} on line ${slip.line} a slip for it?` : "";
    return { ...address, reason: requirementOf(node) + hint, line: entriesAt(document, address).at(-1)?.line };
  });
}
