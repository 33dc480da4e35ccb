import { fail, ok } from "bot-internal/result";
import { cite } from "../problems.js";
import { string } from "./strings.js";
import { misuse, type ValueType } from "./value-type.js";

/** How the items of a list or a set are written. */
export interface ListOptions {
  /** What is written between items. Spaces around it do not matter on reading. Default: a space. */
  readonly separator?: string;
  /** Whether to keep the items in order: numbers by size, all else by its text. */
  readonly sorted?: boolean;
}

// Quotes in a list of strings are data: only the separator has a meaning.
const verbatim: ValueType<string> = { expected: "text", parse: ok, format: (text) => text };

export function list<Item>(item: ValueType<Item>, options?: ListOptions): ValueType<readonly Item[]>;
export function list(itemType: ValueType<unknown>, options: ListOptions = {}): ValueType<readonly unknown[]> {
  const { separator = " ", sorted = false } = options;
  const item: ValueType<unknown> = itemType === string ? verbatim : itemType;
  // A tab or a line end is a separator in its own right. Only spaces stand for any white space.
  const mark = separator.trim() || separator.replaceAll(" ", "");
  const arrange = (items: readonly unknown[]) => (sorted ? items.toSorted((a, b) => compare(item, a, b)) : items);
  return {
    expected: `a list separated by ${mark ? cite(mark) : "spaces"}${item.expected === "text" ? "" : `, each item ${item.expected}`}`,
    form: "list",
    split: (text) => split(text, mark),
    parseItem(text, context) {
      const parsed = item.parse(text, context);
      return parsed.ok ? ok(item.format(parsed.value)) : parsed;
    },
    private: item.private,
    ownerOnly: item.ownerOnly,
    parse(text, context) {
      const items: unknown[] = [];
      for (const piece of split(text, mark)) {
        const parsed = item.parse(piece, context);
        if (!parsed.ok) return fail(new Error(`item ${items.length + 1}: ${parsed.error.message}`));
        items.push(parsed.value);
      }
      return ok(Object.freeze(arrange(items)));
    },
    format(items) {
      if (!Array.isArray(items)) misuse("an array", items);
      // Limnoria shows an empty list as one space.
      if (items.length === 0) return " ";
      const pieces = arrange(items).map((value) => item.format(value));
      const joined = pieces.join(separator);
      const exact = JSON.stringify(pieces);
      return JSON.stringify(split(joined, mark)) === exact ? joined : exact;
    },
    holds: (items) => items.every((value) => item.holds?.(value) ?? true),
    resolve: (items, context) =>
      Object.freeze(items.map((value) => (item.resolve ? item.resolve(value, context) : value))),
  };
}

export function set<Item>(
  item: ValueType<Item>,
  options?: Pick<ListOptions, "separator">,
): ValueType<ReadonlySet<Item>> {
  const base = list(item, { ...options, sorted: true });
  return {
    ...base,
    parse(text, context) {
      const parsed = base.parse(text, context);
      if (!parsed.ok) return parsed;
      return ok(new Set(new Map(parsed.value.map((value) => [item.format(value), value])).values()));
    },
    format: (items) => (typeof items === "object" ? base.format([...items]) : misuse("a Set", items)),
    holds: (items) => base.holds?.([...items]) ?? true,
    resolve: (items, context) => new Set(base.resolve?.([...items], context)),
  };
}

function compare(type: ValueType<unknown>, a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  const [left, right] = [type.format(a), type.format(b)];
  return Number(left > right) - Number(left < right);
}

function split(text: string, mark: string): string[] {
  const trimmed = text.trim();
  if (trimmed === "") return [];
  const exact = readJsonList(trimmed);
  if (exact) return exact;
  const lines = trimmed.split("\n").map((line) => line.trim());
  if (mark !== "" && mark.trim() === "") {
    return lines.flatMap((line) => line.split(mark).map((piece) => unquoteItem(piece.trim()))).filter(Boolean);
  }
  // Sopel writes one item to a line, and quotes those that would look like a comment.
  if (text.includes("\n") && (mark === "" || !lines.some((line) => line.endsWith(mark)))) {
    const items = lines.filter(Boolean).map(unquoteItem);
    return mark === "" ? items.flatMap((line) => line.split(/\s+/)) : items;
  }
  if (mark === "") return trimmed.split(/\s+/);
  // As in Limnoria, only the spaces beside a separator are dropped.
  return text.split(mark).map((piece, index, pieces) => {
    const start = index === 0 ? piece : piece.trimStart();
    return index === pieces.length - 1 ? start : start.trimEnd();
  });
}

function unquoteItem(item: string): string {
  return item.replace(/^"(#.*)"$/, "$1");
}

// The way to write items that hold the separator: ["#a", "x, y"].
function readJsonList(text: string): string[] | undefined {
  if (!/^\[\s*"/.test(text)) return undefined;
  try {
    const items: unknown = JSON.parse(text);
    return Array.isArray(items) && items.every((item) => typeof item === "string") ? items : undefined;
  } catch {
    return undefined;
  }
}
