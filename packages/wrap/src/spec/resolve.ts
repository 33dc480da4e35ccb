import { nearest } from "bot-internal/distance";
import { fromSchema } from "../converters/custom.js";
import { converters } from "../converters/index.js";
import type { Rule } from "./rule.js";
import type { Argument, ConverterName, ValueOf, YieldsOf } from "./types.js";

const NEED_ARGUMENTS = ["literal", "matches", "checkCapability", "checkChannelCapability"];

/** The rule behind an argument. A spec that is wrong is the author's bug, so this throws. */
export function resolve<A extends Argument>(argument: A): Rule<ValueOf<A>, YieldsOf<A>> {
  // The public types leave out how a converter works, and this is the one place that puts it back.
  return find(argument) as Rule<ValueOf<A>, YieldsOf<A>>;
}

function find(argument: Argument): unknown {
  if (typeof argument === "string") return findByName(argument);
  // ArkType's schemas are functions, and plain JavaScript can pass anything.
  if (Object(argument) === argument) {
    if ("~standard" in argument) return fromSchema(argument);
    if ("read" in argument && "yields" in argument) return argument;
  }
  const hint = typeof argument === "function" ? " Call it, or pass a function of your own to converter()." : "";
  const came = Array.isArray(argument) ? "an array" : typeof argument;
  throw new TypeError(`Expected a converter's name, a converter or a schema, but got ${came}.${hint}`);
}

function findByName(name: ConverterName): unknown {
  if (Object.hasOwn(converters, name)) return converters[name];
  if (NEED_ARGUMENTS.includes(name)) throw new TypeError(`"${name}" needs arguments: import it and call ${name}(…).`);
  const guess = nearest(name, Object.keys(converters));
  throw new TypeError(`There is no converter called "${name}".${guess ? ` Did you mean "${guess}"?` : ""}`);
}
