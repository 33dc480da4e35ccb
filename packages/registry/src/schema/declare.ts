import type { ValueType } from "../types/value-type.js";
import type { Scope } from "../where.js";
import type { SettingPath, ValueAt } from "./paths.js";

/** Declarations by name. Names match regardless of case and `_`, so no two may differ in that alone. */
export interface Schema {
  readonly [name: string]: Declaration;
}

/** What {@link setting}, {@link group} or {@link collection} returns. */
export type Declaration = Setting | Group | Collection;

type Empty = Record<never, never>;

/** What settings, groups and collections can all say of themselves. */
interface Traits {
  readonly help?: string | undefined;
  /** Masks the value, and those below it, wherever it is shown. */
  readonly private?: boolean | undefined;
  /**
   * Tells your application that only its owner may change this, or what is below it, even in one channel. The
   * registry does not know who is asking, so it enforces nothing. Paths, URLs and regexps are marked by default.
   */
  readonly ownerOnly?: boolean | undefined;
}

/** The second argument of {@link setting}. */
export interface SettingOptions<Value, Reach extends Scope = Scope> extends Traits {
  readonly default?: Value;
  /** Default: `global`, which allows no overrides. */
  readonly scope?: Reach | undefined;
  /** Makes it a problem for the value to be missing or blank. */
  readonly required?: boolean | undefined;
  /** An environment variable that overrides the value, whatever the registry's prefix. */
  readonly env?: string | undefined;
  /** The only texts that are accepted, besides the default. In a list, this goes for each item. */
  readonly allow?: readonly string[] | undefined;
  /** Texts that are refused. In a list, this goes for each item. */
  readonly deny?: readonly string[] | undefined;
  /** Looks at a parsed value, and returns what is wrong with it, if anything. */
  validate?(value: Value): string | undefined;
}

/** What a check across settings reads from. */
export interface CheckedSettings<S extends Schema> {
  get<Path extends SettingPath<S>>(path: Path): ValueAt<S, Path>;
}

/** The options of a {@link group}. */
export interface GroupOptions<S extends Schema> extends Traits {
  /**
   * Looks at the settings together, and returns what is wrong, if anything. It runs on every load and change, for
   * the global values and for each place that has an override.
   */
  check?(settings: CheckedSettings<S>): string | undefined;
}

/** A declared setting. `Absent` is `undefined` if the setting can be without a value. */
export interface Setting<
  Value = unknown,
  Reach extends Scope = Scope,
  Children extends Schema = Schema,
  Absent = unknown,
> {
  readonly kind: "setting";
  readonly type: ValueType<Value>;
  readonly options: SettingOptions<Value, Reach>;
  readonly children: Children;
  /** For the compiler only. */
  readonly absent?: readonly [Absent];
}

/** A declared group. */
export interface Group<Children extends Schema = Schema> {
  readonly kind: "group";
  readonly options: Traits & { check?(settings: { get(path: string): unknown }): string | undefined };
  readonly children: Children;
}

/** A declared collection. */
export interface Collection<Member extends Declaration = Declaration, Children extends Schema = Schema> {
  readonly kind: "collection";
  readonly member: Member;
  readonly options: Traits;
  readonly children: Children;
}

/**
 * Declares a setting. With neither `default` nor `required`, it reads as `undefined` until it is set.
 * A setting is also a group: pass its children third.
 *
 * @example
 * setting(types.string, { default: "bot", help: "The name to use." }, {
 *   alternates: setting(types.spaceSeparatedListOfStrings, { default: [] }),
 * });
 */
export function setting<Value, Reach extends Scope = "global", Children extends Schema = Empty>(
  type: ValueType<Value>,
  options: SettingOptions<NoInfer<Value>, Reach> & ({ readonly default: NoInfer<Value> } | { readonly required: true }),
  children?: Children,
): Setting<Value, NoInfer<Reach>, NoInfer<Children>, never>;
export function setting<Value, Reach extends Scope = "global", Children extends Schema = Empty>(
  type: ValueType<Value>,
  options?: SettingOptions<NoInfer<Value>, Reach>,
  children?: Children,
): Setting<Value, NoInfer<Reach>, NoInfer<Children>, undefined>;
export function setting(
  type: ValueType<unknown>,
  options: SettingOptions<unknown> = {},
  children: Schema = {},
): Setting {
  if (options.default !== undefined) checkDefault(type, options);
  return { kind: "setting", type, options, children };
}

function checkDefault(type: ValueType<unknown>, options: SettingOptions<unknown>): void {
  const text = type.format(options.default);
  // A blank stands for "none". What a schema's transform gives cannot be put to the schema again.
  if (text.trim() === "" || type.holds?.(options.default) === false) return;
  const parsed = type.parse(text, { baseDir: ".", declaring: true });
  if (parsed.ok) return;
  const reason = options.private || type.private ? `expected ${type.expected}` : parsed.error.message;
  throw new TypeError(`A setting's default does not fit its type: ${reason}.`);
}

/** Declares a group: a name for settings that belong together, with no value of its own. */
export function group<Children extends Schema>(
  children: Children,
  options?: GroupOptions<NoInfer<Children>>,
): Group<Children>;
export function group(children: Schema, options: Group["options"] = {}): Group {
  return { kind: "group", options, children };
}

/**
 * Declares an open-ended group. Its members are named by the file or at run time, and all follow `member`.
 * Children with fixed names may stand beside them.
 *
 * @example
 * const config = createRegistry({ aliases: collection(setting(types.string, { default: "" })) });
 * config.collection("aliases").set("hi", "echo hello");
 */
export function collection<Member extends Declaration, Children extends Schema = Empty>(
  member: Member,
  options?: Traits,
  children?: Children,
): Collection<Member, NoInfer<Children>>;
export function collection(member: Declaration, options: Traits = {}, children: Schema = {}): Collection {
  return { kind: "collection", member, options, children };
}
