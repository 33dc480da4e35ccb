import { Node } from "../store/node.js";
import { shown } from "../store/privacy.js";
import type { Scope } from "../where.js";
import { group, type Schema } from "./declare.js";

/** What the declaration of a setting or a group says, as plain data. */
export interface Description {
  /** The last part of the path. */
  readonly name: string;
  /** The full name as it was declared, with the root. */
  readonly path: string;
  /** Only a `setting` has a value. Any kind can have children. */
  readonly kind: "setting" | "group" | "collection";
  readonly help: string;
  readonly scope: Scope;
  readonly private: boolean;
  readonly required: boolean;
  readonly ownerOnly: boolean;
  /** The type in words, such as "a whole number above 0". Empty for a group. */
  readonly expected: string;
  /** Whether the value is a yes or no, a list, or any other text. */
  readonly form: "flag" | "list" | "text";
  /** All the texts that are valid, if they are few. */
  readonly choices: readonly string[] | undefined;
  /** The default as text, masked if it is private. */
  readonly defaultText: string | undefined;
}

export function describeNode(node: Node): Description {
  const { setting } = node;
  return {
    name: node.name,
    path: node.path,
    kind: node.declaration.kind,
    help: node.declaration.options.help ?? "",
    scope: node.scope,
    private: node.private,
    required: setting?.options.required ?? false,
    ownerOnly: node.ownerOnly,
    expected: setting?.type.expected ?? "",
    form: setting?.type.form ?? "text",
    choices: node.private ? undefined : (setting?.options.allow ?? setting?.type.choices),
    defaultText: node.values.fallback && shown(node, node.values.fallback),
  };
}

/**
 * Describes all that a schema declares, parents first, with no registry or file: the stuff of generated docs.
 * The members of a collection appear once, as `<name>`.
 */
export function describeSchema(schema: Schema, options: { readonly root?: string } = {}): Description[] {
  const visit = (node: Node): Description[] => {
    node.member("<name>");
    return [...node.children.values(), ...node.members.values()].flatMap((child) => [
      describeNode(child),
      ...visit(child),
    ]);
  };
  return visit(new Node(options.root ?? "", group(schema), { baseDir: "." }));
}
