import { list, set } from "./lists.js";
import { regexp } from "./regexp.js";
import * as scalars from "./scalars.js";
import { schema } from "./standard-schema.js";
import * as strings from "./strings.js";
import * as system from "./system.js";
import { custom, refine } from "./value-type.js";

/** The kinds of value that a setting can hold, and the means to make more. */
export const types = Object.freeze({
  /** True, on, yes, enable, enabled or 1, and their opposites, in any case. */
  boolean: scalars.boolean,
  integer: scalars.integer,
  nonNegativeInteger: scalars.nonNegativeInteger,
  positiveInteger: scalars.positiveInteger,
  /** A whole number from 1 to 65535. */
  port: scalars.port,
  /** Any finite number. */
  float: scalars.float,
  nonNegativeFloat: scalars.nonNegativeFloat,
  positiveFloat: scalars.positiveFloat,
  /** A number from 0 to 1. */
  probability: scalars.probability,
  /** Any text. Inside a pair of quotes, escapes such as `\n` are understood. */
  string: strings.string,
  /** Text whose runs of white space become one space. */
  normalizedString: strings.normalizedString,
  /** Text that is given a space at each end. */
  stringSurroundedBySpaces: strings.stringSurroundedBySpaces,
  /** Text that is given a space at its end, unless it is empty. */
  stringWithSpaceOnRight: strings.stringWithSpaceOnRight,
  /** Text that is private without being declared so. */
  password: strings.password,
  /** `/pattern/flags` or `m#pattern#flags`, in Python's syntax. Empty text gives `null`. */
  regexp,
  spaceSeparatedListOfStrings: list(strings.string),
  commaSeparatedListOfStrings: list(strings.string, { separator: ", " }),
  spaceSeparatedSetOfStrings: set(strings.string),
  commaSeparatedSetOfStrings: set(strings.string, { separator: ", " }),
  /** debug, info, warning, error or critical. */
  logLevel: scalars.logLevel,
  ipAddress: system.ipAddress,
  /** A full URL, kept as the text that was written. */
  url: system.url,
  /** A path that need not exist. `get` returns it in full, resolved against the base directory; `""` stays `""`. */
  path: system.path,
  /** A `path` to a directory that exists. */
  directory: system.directory,
  /** A `path` to a file that can be read. */
  readableFile: system.readableFile,
  /** A `path` to a file that can be written or made. */
  writableFile: system.writableFile,
  /** One of some strings, typed in any case: `types.oneOf(["north", "south"])`. */
  oneOf: scalars.oneOf,
  /** A list of any type: `types.list(types.probability, { separator: ", ", sorted: true })`. */
  list,
  /** A list without repeats, read as a `Set` and written in order. */
  set,
  /** A narrower type: `types.refine(types.integer, "an even number", (n) => n % 2 === 0)`. */
  refine,
  /** A type of your own, from a `parse` function and the words for what it expects. */
  custom,
  /**
   * A type from a zod schema, or any other Standard Schema: `types.schema(z.email())`. The schema is offered the
   * text, and what the text means as JSON, a date, a bigint, a set or a map. Give `format` if it transforms its input.
   */
  schema,
});
