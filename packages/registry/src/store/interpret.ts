import { fail, ok, type Result } from "bot-internal/result";
import { cite, MASK } from "../problems.js";
import type { Setting } from "../schema/declare.js";
import { sameValue } from "../types/same-value.js";
import type { Address } from "./address.js";
import type { Node } from "./node.js";
import { screen } from "./screen.js";
import type { Slot } from "./values.js";

export const REQUIRED = "a value is required";

export function settingOf(node: Node): Setting {
  if (!node.setting) throw new TypeError(`${node.path} is a group, so it has no value.`);
  return node.setting;
}

/**
 * Takes text through the allow and deny lists, the type, and the setting's own validation.
 * The reason for a failure never repeats a private value, or any text if it is to be `discreet`.
 */
export function interpret({ node, where }: Address, text: string, discreet = node.private): Result<Slot, string> {
  const { type, options } = settingOf(node);
  const { fallback } = node.values;
  const parsed = type.parse(text, node.context);
  // Old files leave a value blank to say "none", even where a blank is no address, URL or file.
  const blankMeansNone = text.trim() === "" && (fallback?.text.trim() ?? "") === "";
  if (!parsed.ok && blankMeansNone) return ok({ where, value: fallback?.value, text: "" });

  const shown = parsed.ok ? tidySpelling(node, parsed.value, text) : text;
  const unlisted = screen(node, text, shown, discreet);
  if (unlisted) return fail(unlisted);
  if (!parsed.ok) return fail(discreet ? `expected ${type.expected}` : parsed.error.message);

  const value = type.resolve ? type.resolve(parsed.value, node.context) : parsed.value;
  const slot = { where, value, text: shown };
  const objection = options.validate?.(value);
  if (!objection) return ok(slot);
  return fail(discreet ? mask(objection, [text, ...secretTexts(slot)]) : objection);
}

/** What is wrong with a text as one item of a list, whatever the other items are. */
export function objectionToItem(node: Node, item: string): string | undefined {
  const { type } = settingOf(node);
  const parsed = type.parseItem?.(item, node.context) ?? ok(item);
  if (parsed.ok) return screen(node, JSON.stringify([item]), JSON.stringify([parsed.value]), node.private);
  return node.private ? `expected ${type.expected}` : parsed.error.message;
}

// A type that cannot read its own output, as a schema that turns "5s" into 5000, keeps the text that it was given.
function tidySpelling(node: Node, value: unknown, text: string): string {
  const { type } = settingOf(node);
  const tidy = type.format(value);
  if (tidy === text) return text;
  const again = type.parse(tidy, node.context);
  return again.ok && sameValue(again.value, value) ? tidy : text;
}

/** The text of a value that code has given, unless that text would be read as another value. */
export function textOf(node: Node, value: unknown): Result<string, string> {
  const { type } = settingOf(node);
  const text = type.format(value);
  // If the type refuses the text, `interpret` has the better reason.
  if (type.holds?.(value) !== false || !type.parse(text, node.context).ok) return ok(text);
  const written = node.private ? "its text" : cite(text);
  return fail(
    `this value cannot be saved, as ${written} would be read as another (give its type a format, or use setText)`,
  );
}

/** The forms in which a private value could turn up in a message. */
export function secretTexts({ value, text }: Slot): string[] {
  // Masking every "True" would hide nothing and garble much.
  if (typeof value === "boolean") return [];
  const items: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value];
  return [text, ...items.filter((item) => typeof item === "string")].filter((each) => each.trim() !== "");
}

export function mask(text: string, secrets: readonly string[]): string {
  const longestFirst = secrets.filter(Boolean).toSorted((a, b) => b.length - a.length);
  return longestFirst.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
}
