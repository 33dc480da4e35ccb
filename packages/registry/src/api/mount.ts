import { foldName, type Name, splitName, withoutRoot } from "../names.js";
import type { Problem } from "../problems.js";
import { group, type Schema } from "../schema/declare.js";
import { descend } from "../store/address.js";
import type { Node } from "../store/node.js";
import { populate, report } from "../store/populate.js";
import type { Store } from "../store/store.js";
import type { Settings } from "./settings.js";
import { createView, type Subscribe } from "./view.js";

/** A schema that was added at run time. */
export interface Mounted<S extends Schema = Schema> extends Settings<S> {
  /**
   * What was wrong when it was mounted: bad values, which read as their defaults, and missing required ones.
   * It is mounted all the same, so that they can be put right. Unmount it if you cannot go on.
   */
  readonly problems: readonly Problem[];
  /** Takes the declarations away and ends this view's hooks. The values, saved or not, wait for the next mount. */
  unmount(): void;
}

/** Mounts schemas in one store, and clears away the groups that it had to make for them. */
export function createMounter(store: Store): (name: Name, schema: Schema) => Mounted {
  const scaffolding = new WeakSet<Node>();

  function prune(node: Node): void {
    if (!scaffolding.has(node) || node.children.size > 0 || !node.parent) return;
    detach(node);
    prune(node.parent);
  }

  function reach(name: Name): Node {
    const parts = withoutRoot(splitName(name), store.dialect.root);
    const { node, rest } = descend(store.root, parts, true);
    return rest.reduce((parent, part) => {
      parent.declare({ [part]: group({}) });
      const made = descend(parent, [part]).node;
      scaffolding.add(made);
      return made;
    }, node);
  }

  return (name, schema) => {
    const base = reach(name);
    const endings = new Set<() => void>();
    let tops: Node[] = [];
    let mounted = true;

    const subscribe: Subscribe = (subscription) => {
      if (!mounted) return () => {};
      const end = store.hooks.add(subscription);
      endings.add(end);
      return () => {
        endings.delete(end);
        end();
      };
    };

    function unmount(): void {
      mounted = false;
      for (const end of endings) end();
      tops.forEach(detach);
      prune(base);
      store.changed([]);
    }

    try {
      tops = base.declare(schema);
      const problems = report(populate(store, tops), store.file);
      store.changed([]);
      return { ...createView(store, base, subscribe, tops), problems, unmount };
    } catch (error) {
      unmount();
      throw error;
    }
  };
}

function detach(node: Node): void {
  const key = foldName(node.name);
  if (node.parent?.children.get(key) === node) node.parent.children.delete(key);
}
