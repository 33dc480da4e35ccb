import type { Where } from "../where.js";
import type { Declaration, Schema, Setting } from "./declare.js";

/** A key as a path spells it: a dot of its own has a backslash before it. */
type Escaped<Key> = Key extends `${infer Head}.${infer Rest}` ? `${Head}\\.${Escaped<Rest>}` : Key & string;

type PathsOf<S, Kind> = string extends keyof S
  ? string
  : {
      [Key in keyof S & string]: S[Key] extends { readonly kind: infer Own; readonly children: infer Children }
        ? (Own extends Kind ? Escaped<Key> : never) | `${Escaped<Key>}.${PathsOf<Children, Kind>}`
        : never;
    }[keyof S & string];

/** The dotted path of every setting in a schema. */
export type SettingPath<S extends Schema> = PathsOf<S, "setting">;

export type CollectionPath<S extends Schema> = PathsOf<S, "collection">;

export type AnyPath<S extends Schema> = PathsOf<S, Declaration["kind"]>;

/** The declaration that a path names. */
// Public, as it recurs: tsc runs out of memory if it has to spell it out in a user's declarations.
export type DeclarationAt<S extends Schema, Path> = string extends keyof S
  ? S[string]
  : Path extends keyof S
    ? S[Path]
    : Path extends `${infer Head extends keyof S & string}.${infer Rest}`
      ? DeclarationAt<S[Head]["children"], Rest>
      : {
          [Key in keyof S]: Path extends Escaped<Key>
            ? S[Key]
            : Path extends `${Escaped<Key>}.${infer Rest}`
              ? DeclarationAt<S[Key]["children"], Rest>
              : never;
        }[keyof S];

export type ValueOf<D> =
  D extends Setting<infer Value, infer _Reach, infer _Children, infer Absent> ? Value | Absent : never;

export type InputOf<D> = D extends Setting<infer Value> ? Value : never;

/** The places in which a setting may be overridden. They have no name, as a user's declarations could not import it. */
export type WhereOf<D> =
  D extends Setting<infer _Value, infer Reach>
    ? {
        global: { readonly network?: undefined; readonly channel?: undefined };
        network: { readonly network?: string | undefined; readonly channel?: undefined };
        channel: Where;
      }[Reach]
    : never;

/** The type that `get` returns for a path. */
export type ValueAt<S extends Schema, Path> = ValueOf<DeclarationAt<S, Path>>;
