import type { converters } from "../converters/index.js";

/**
 * Reads an argument and gives a `Value`. Make one with a context such as `optional`, or with `converter`.
 * `Yields` is false for a guard, which only lets a command through or not.
 */
export interface Converter<Value, Yields extends boolean = true> {
  /** Whether it has a place among the parsed values. */
  readonly yields: Yields;
  /** For the compiler alone: never set. */
  readonly "~types"?: { readonly value: Value };
}

/** The part of [Standard Schema](https://standardschema.dev) that is used. Schemas of zod and Valibot have it. */
export interface StandardSchema<Value = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<Value> | Promise<SchemaResult<Value>>;
    readonly types?: { readonly output: Value } | undefined;
  };
}

type SchemaResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly { readonly message: string }[] };

/** The name of a built-in converter, such as `"int"`. */
export type ConverterName = keyof typeof converters;

/** One entry of a spec: a converter's name, a converter, or a schema for one word. */
export type Argument = ConverterName | Converter<unknown, boolean> | StandardSchema;

/** A command's arguments in the order they are typed: a tuple, or an object whose keys name them. */
export type Spec = readonly Argument[] | { readonly [name: string]: Argument };

/** The value that one argument gives: `ValueOf<"int">` is `number`. */
export type ValueOf<A> = A extends ConverterName
  ? NonNullable<(typeof converters)[A]["~types"]>["value"]
  : A extends Converter<infer Value, boolean>
    ? Value
    : A extends StandardSchema
      ? NonNullable<A["~standard"]["types"]>["output"]
      : never;

/** False for a guard, and true for every other argument. */
export type YieldsOf<A> = A extends ConverterName
  ? (typeof converters)[A]["yields"]
  : A extends Converter<unknown, infer Yields>
    ? Yields
    : true;

/**
 * The values that a spec gives, in the spec's own shape, without its guards.
 *
 * @example
 * function command<const S extends Spec>(spec: S, handler: (values: Values<S>) => void) {}
 * command({ caller: "admin", sides: optional("int", 6) }, ({ sides }) => {}); // sides: number
 */
export type Values<S extends Spec> = S extends readonly Argument[]
  ? TupleValues<S>
  : { -readonly [Name in keyof S as YieldsOf<S[Name]> extends false ? never : Name]: ValueOf<S[Name]> };

type TupleValues<S extends readonly unknown[]> = S extends readonly [infer Head, ...infer Tail]
  ? YieldsOf<Head> extends false
    ? TupleValues<Tail>
    : [ValueOf<Head>, ...TupleValues<Tail>]
  : S extends readonly []
    ? []
    : ValueOf<S[number]>[];
