import type { Result } from "bot-internal/result";
import type { ConfigError } from "../problems.js";
import type { Collection, Declaration, Schema, Setting } from "../schema/declare.js";
import type {
  AnyPath,
  CollectionPath,
  DeclarationAt,
  InputOf,
  SettingPath,
  ValueAt,
  ValueOf,
  WhereOf,
} from "../schema/paths.js";
import type { Change } from "../store/hooks.js";
import type { Where } from "../where.js";
import type { Handle } from "./handle.js";

type ChangeOf<D> = D extends Setting ? Change<ValueOf<D>> : Change;

type MemberOf<D> = D extends Collection<infer Member> ? Member : never;

type ChildrenOf<D> = D extends { readonly children: infer Children extends Schema } ? Children : never;

/** Typed access to the settings of one schema. Paths are dotted, and start where the schema does. */
export interface Settings<S extends Schema = Schema> {
  /**
   * For the compiler only. Coming first, its `-?` makes views compare member by member rather than by their schemas,
   * so that any view fits a bare `Settings`.
   */
  readonly "~schema"?: { readonly [Key in keyof S]-?: S[Key] };

  /**
   * The value in a place. The most specific wins: network and channel, then channel, then network, then global.
   * It throws if a required setting has no value, which a load would have reported.
   */
  get<Path extends SettingPath<S>>(path: Path, where?: Where): ValueAt<S, Path>;

  /** Changes a value in memory, until `save` writes it. A value that is refused changes nothing. */
  set<Path extends SettingPath<S>>(
    path: Path,
    value: InputOf<DeclarationAt<S, Path>>,
    where?: WhereOf<DeclarationAt<S, Path>>,
  ): Result<void, ConfigError>;

  /** Removes the value of exactly this place, so that the next less specific one, or the default, shows. */
  reset<Path extends SettingPath<S>>(path: Path, where?: WhereOf<DeclarationAt<S, Path>>): Result<void, ConfigError>;

  /** For tests: lays a value over the others until the returned function is called. It is never saved. */
  override<Path extends SettingPath<S>>(
    path: Path,
    value: InputOf<DeclarationAt<S, Path>>,
    where?: WhereOf<DeclarationAt<S, Path>>,
  ): () => void;

  /**
   * Calls `hook` after a setting has changed, or any setting in a group, whether by `set` or by a load.
   * Returns the function that unsubscribes.
   */
  onChange<Path extends AnyPath<S>>(
    path: Path,
    hook: (change: ChangeOf<DeclarationAt<S, Path>>) => unknown,
  ): () => void;
  /** Calls `hook` after any setting of this view has changed. */
  onChange(hook: (change: Change) => unknown): () => void;

  /** The children of a group or a setting, as a view of their own. */
  view<Path extends AnyPath<S>>(path: Path): Settings<ChildrenOf<DeclarationAt<S, Path>>>;

  /** The members of a collection. */
  collection<Path extends CollectionPath<S>>(path: Path): Members<MemberOf<DeclarationAt<S, Path>>>;

  /** The untyped handle of a path, for help, text, `explain` and questions. */
  handle(path: AnyPath<S>): Handle;
}

/** The members of a collection. A name may be any text, and matches in any case. */
export interface Members<Member extends Declaration = Declaration> {
  /** The members that exist. One exists for as long as it, or a setting below it, has a value. */
  names(): string[];
  has(name: string): boolean;
  /** The member's own value, or `undefined` if there is no such member. */
  get(name: string, where?: Where): ValueOf<Member> | undefined;
  /** Adds or changes a member. */
  set(name: string, value: InputOf<Member>, where?: WhereOf<Member>): Result<void, ConfigError>;
  /** The member's children. Setting one adds the member. It throws on an empty name, or that of a fixed child. */
  at(name: string): Settings<Member["children"]>;
  /** Removes the member with its children and overrides, and tells whether there was one. */
  remove(name: string): boolean;
}
