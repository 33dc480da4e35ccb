import type { Where } from "../where.js";
import type { Declaration, Schema, Setting } from "./declare.js";

type PathsOf<S, Kind> = string extends keyof S
  ? string
  : {
      [Key in keyof S & string]: S[Key] extends { readonly kind: infer Own; readonly children: infer Children }
        ? (Own extends Kind ? Key : never) | `${Key}.${PathsOf<Children, Kind>}`
        : never;
    }[keyof S & string];

/** The dotted path of every setting in a schema. */
export type SettingPath<S extends Schema> = PathsOf<S, "setting">;

export type CollectionPath<S extends Schema> = PathsOf<S, "collection">;

export type AnyPath<S extends Schema> = PathsOf<S, Declaration["kind"]>;

export type DeclarationAt<S extends Schema, Path> = string extends keyof S
  ? S[string]
  : Path extends keyof S
    ? S[Path]
    : Path extends `${infer Head extends keyof S & string}.${infer Rest}`
      ? DeclarationAt<S[Head]["children"], Rest>
      : never;

export type ValueOf<D> =
  D extends Setting<infer Value, infer _Reach, infer _Children, infer Absent> ? Value | Absent : never;

export type InputOf<D> = D extends Setting<infer Value> ? Value : never;

interface Places {
  global: { readonly network?: undefined; readonly channel?: undefined };
  network: { readonly network?: string | undefined; readonly channel?: undefined };
  channel: Where;
}

/** The places in which a setting may be overridden. */
export type WhereOf<D> = D extends Setting<infer _Value, infer Reach> ? Places[Reach] : never;

/** The type that `get` returns for a path. */
export type ValueAt<S extends Schema, Path> = ValueOf<DeclarationAt<S, Path>>;
