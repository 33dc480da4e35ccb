import { boolean } from "./scalars.js";

/** Something that a text could stand for. */
export interface Reading {
  readonly input: unknown;
  /** Whether it counts only if the schema takes it as it is: a date is not meant for a schema that coerces numbers. */
  readonly farFetched?: boolean;
}

const DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;

/** The text of a value: JSON, in which a set or a map is an array, and a date or a bigint stands bare. */
export function spell(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toJSON() ?? "";
  return JSON.stringify(value, (_, part: unknown) => toJson(part)) ?? "";
}

function toJson(part: unknown): unknown {
  if (part instanceof Set || part instanceof Map) return [...part];
  return typeof part === "bigint" ? String(part) : part;
}

/** What a text could stand for. The text itself is first, unless it is in quotes. */
export function readings(text: string): Reading[] {
  const json = readJson(text);
  if (typeof json === "string") return [{ input: json }];
  const flag = boolean.parse(text);
  const plain = [text, json, flag.ok ? flag.value : undefined];
  const dated = typeof json === "object" ? readJson(text, withDate) : undefined;
  const richer = [/^-?\d{1,1000}$/.test(text) ? BigInt(text) : undefined, asDate(text), dated];
  return [
    ...plain.map((input) => ({ input })),
    ...[...richer, ...containers(json), ...containers(dated)].map((input) => ({ input, farFetched: true })),
  ].filter(({ input }) => input !== undefined);
}

/** Whether the text is surely meant as this JSON value. `1.10` and a long row of digits would lose something. */
export function isJsonOf(text: string, input: unknown): boolean {
  return typeof input === "object" || (typeof input !== "string" && String(input) === text);
}

function readJson(text: string, revive?: (key: string, part: unknown) => unknown): unknown {
  try {
    return JSON.parse(text, revive);
  } catch {
    return undefined;
  }
}

function withDate(_key: string, part: unknown): unknown {
  return (typeof part === "string" && asDate(part)) || part;
}

function asDate(text: string): Date | undefined {
  if (!DATE.test(text)) return undefined;
  // JavaScript would take 30 February for a day in March.
  const day = text.slice(0, 10);
  return new Date(day).toJSON()?.startsWith(day) ? new Date(text) : undefined;
}

function containers(json: unknown): unknown[] {
  if (!Array.isArray(json)) return [];
  return json.every((pair) => Array.isArray(pair) && pair.length === 2)
    ? [new Set(json), new Map(json)]
    : [new Set(json)];
}
