import { foldMember, foldName, joinName } from "../names.js";
import type { Declaration, Schema, Setting } from "../schema/declare.js";
import type { ParseContext } from "../types/value-type.js";
import { EVERYWHERE, type Scope } from "../where.js";
import { type Slot, Values } from "./values.js";

/** A declaration at its place in one registry's tree. */
export class Node {
  readonly name: string;
  readonly declaration: Declaration;
  readonly setting: Setting | undefined;
  readonly parent: Node | undefined;
  /** The nodes from below the root down to this one. */
  readonly lineage: readonly Node[];
  /** The full name, with the root. */
  readonly path: string;
  readonly scope: Scope;
  readonly private: boolean;
  readonly ownerOnly: boolean;
  readonly children = new Map<string, Node>();
  /** A member stays here once it has been named, so that views of it last. It `exists` while it has a value. */
  readonly members = new Map<string, Node>();
  readonly isMember: boolean;
  readonly context: ParseContext;
  values: Values;

  constructor(name: string, declaration: Declaration, context: ParseContext, parent?: Node, isMember = false) {
    const { options } = declaration;
    this.name = name;
    this.declaration = declaration;
    this.setting = declaration.kind === "setting" ? declaration : undefined;
    this.parent = parent;
    this.lineage = parent ? [...parent.lineage, this] : [];
    this.path = parent?.path ? `${parent.path}.${joinName([name])}` : joinName([name]);
    this.scope = this.setting?.options.scope ?? "global";
    this.private = options.private ?? Boolean(this.setting?.type.private || parent?.private);
    this.ownerOnly =
      options.ownerOnly ??
      Boolean(this.setting?.type.ownerOnly || this.lineage.some((node) => node.declaration.options.ownerOnly));
    this.isMember = isMember;
    this.context = context;
    this.values = new Values(this.setting && defaultSlot(this.setting, context));
    this.declare(declaration.children);
  }

  /** The parts of the name, without the root. */
  get parts(): string[] {
    return this.lineage.map(({ name }) => name);
  }

  get root(): Node {
    return this.parent?.root ?? this;
  }

  get keepsSpaces(): boolean {
    return this.setting?.type.keepsSpaces ?? false;
  }

  get exists(): boolean {
    return !this.isMember || this.subtree().some(({ values }) => values.stored.all().length + values.temporary.length);
  }

  /** False once this node, or one above it, has been unmounted. */
  get attached(): boolean {
    return this.lineage.every((node) => node.isMember || node.parent?.children.get(foldName(node.name)) === node);
  }

  /** Adds children: all of them, or none if one is at fault. */
  declare(schema: Schema): Node[] {
    const added = new Map<string, Node>();
    for (const [name, declaration] of Object.entries(schema)) {
      const place = `"${name}"${this.path ? ` in ${this.path}` : ""}`;
      const key = foldName(name);
      if (!/^[^#&+!@:\s]/.test(name)) throw new TypeError(`${place} cannot be a name: it starts as an override does.`);
      if (!declaration?.kind) throw new TypeError(`Declare ${place} with setting(), group() or collection().`);
      if (!this.parent && this.name !== "" && key === foldName(this.name)) {
        throw new TypeError(`${place} has the root's name, which is optional in keys. Drop the root, or rename one.`);
      }
      const twin = added.get(key) ?? this.children.get(key);
      if (twin) throw new TypeError(`${place} is declared twice: ${twin.path} has that name already.`);
      added.set(key, new Node(name, declaration, this.context, this));
    }
    for (const [key, child] of added) this.children.set(key, child);
    return [...added.values()];
  }

  /** A declared child, or a member that has been named before. */
  child(name: string): Node | undefined {
    return this.children.get(foldName(name)) ?? this.members.get(foldMember(name));
  }

  /** The member of this name, which is made if need be. Only a collection has any. */
  member(name: string): Node | undefined {
    if (this.declaration.kind !== "collection" || name === "" || this.children.has(foldName(name))) return undefined;
    const member =
      this.members.get(foldMember(name)) ?? new Node(name, this.declaration.member, this.context, this, true);
    this.members.set(foldMember(name), member);
    return member;
  }

  pathFrom(ancestor: Node): string {
    return ancestor.path === "" ? this.path : this.path.slice(ancestor.path.length + 1);
  }

  isNamed(name: string): boolean {
    const fold = this.isMember ? foldMember : foldName;
    return fold(name) === fold(this.name);
  }

  isWithin(ancestor: Node): boolean {
    return ancestor.lineage.length === 0 || this.lineage[ancestor.lineage.length - 1] === ancestor;
  }

  /** The children and the members that exist. */
  listed(): Node[] {
    return [...this.children.values(), ...this.members.values()].filter((node) => node.exists);
  }

  /** This node and all that exists below it, parents first. */
  listedSubtree(): Node[] {
    return [this, ...this.listed().flatMap((node) => node.listedSubtree())];
  }

  /** This node and all below it, parents first. */
  subtree(found: Node[] = []): Node[] {
    found.push(this);
    for (const child of this.children.values()) child.subtree(found);
    for (const member of this.members.values()) member.subtree(found);
    return found;
  }
}

function defaultSlot({ type, options }: Setting, context: ParseContext): Slot | undefined {
  if (options.default === undefined) return undefined;
  const value = type.resolve ? type.resolve(options.default, context) : options.default;
  return { where: EVERYWHERE, value, text: type.format(options.default) };
}
