// Which setting a variable is for. Names here are without the prefix.
import type { Node } from "./node.js";

const SEPARATOR = /[_.\s-]+/;
const WORD_BREAK = /[_.\s-]+|(?<=[a-z\d])(?=[A-Z])/;

export function foldVariable(name: string): string {
  return name.toLowerCase().replace(/[_.\s-]/g, "");
}

/**
 * Of `node` and the other settings that a name could spell, those that it spells best: `A_B` is `a.b` before it is
 * `a_b`, and that before `ab`.
 */
export function bestSpelt(name: string, node: Node): Node[] {
  const rivals = pathsAlong(node.root, foldVariable(name)).flatMap(({ reached, rest }) =>
    rest === "" && reached.setting ? reached : [],
  );
  const breaks = breaksIn(name.split(SEPARATOR));
  const distance = (pieces: readonly string[]) => {
    const own = breaksIn(pieces);
    return [...own, ...breaks].filter((at) => !own.includes(at) || !breaks.includes(at)).length;
  };
  const byDots = least([...new Set([node, ...rivals])], ({ parts }) => distance(parts));
  return least(byDots, ({ parts }) => distance(parts.flatMap((part) => part.split(WORD_BREAK))));
}

/** The collection that a name leads into, if it spells no setting that exists. */
export function collectionMissed(name: string, root: Node): Node | undefined {
  const folded = foldVariable(name);
  const paths = pathsAlong(root, folded);
  if (paths.some(({ reached, rest }) => reached.setting && (rest === "" || (rest === "file" && reached.private)))) {
    return undefined;
  }
  const breaks = breaksIn(name.split(SEPARATOR));
  return paths.findLast(
    ({ reached, rest }) => reached.declaration.kind === "collection" && breaks.includes(folded.length - rest.length),
  )?.reached;
}

/** Each node whose path a folded name starts with, and what is left of the name there. */
function pathsAlong(from: Node, folded: string): { reached: Node; rest: string }[] {
  return [...from.children.values(), ...from.members.values()].flatMap((reached) => {
    const own = foldVariable(reached.name);
    if (!folded.startsWith(own) || !reached.exists) return [];
    const rest = folded.slice(own.length);
    return [{ reached, rest }, ...pathsAlong(reached, rest)];
  });
}

/** Where one piece ends and the next starts, counted in the folded name. */
function breaksIn(pieces: readonly string[]): number[] {
  return pieces.slice(1).map((_, index) => foldVariable(pieces.slice(0, index + 1).join("")).length);
}

function least(nodes: readonly Node[], measure: (node: Node) => number): Node[] {
  const smallest = Math.min(...nodes.map(measure));
  return nodes.filter((node) => measure(node) === smallest);
}
