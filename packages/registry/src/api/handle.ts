import { ok, type Result } from "bot-internal/result";
import { type ConfigError, refuse } from "../problems.js";
import { type Description, describeNode } from "../schema/describe.js";
import { entriesAt, identify, keyOf } from "../store/address.js";
import { objectionToItem } from "../store/interpret.js";
import type { Node } from "../store/node.js";
import { shown } from "../store/privacy.js";
import { reloadOne } from "../store/saving.js";
import type { Store } from "../store/store.js";
import type { Slot } from "../store/values.js";
import { TOGGLE } from "../types/scalars.js";
import { EVERYWHERE, isEverywhere, type Where } from "../where.js";

/** One value of a setting, and where it came from. */
export interface Origin {
  /** The value, masked if it is private. */
  readonly text: string;
  /** The place for which it was set: empty for a global value. */
  readonly where: Where;
  /** `memory` is a value that was set and is not saved yet. */
  readonly source: "default" | "file" | "memory" | "environment" | "temporary";
  /** The full key, as a file has it. */
  readonly key: string;
  /** Its line, if it came from the file. */
  readonly line?: number | undefined;
  /** The variable, if it came from the environment. */
  readonly variable?: string | undefined;
  /** What the file holds in place of the secret, such as `${file:token.txt}`. */
  readonly reference?: string | undefined;
}

/**
 * A setting or a group, known by name only: what a command line, a chat command or a wizard works with.
 * Values go in and come out as text. On a group, `text` gives `undefined` and changes are refused.
 */
export interface Handle extends Description {
  /** The place that the name ended in, as in `greeting.#dev`, or else empty. The methods' `where` defaults to it. */
  readonly where: Where;
  /** The settings and groups directly below this one. */
  children(): Handle[];
  /** The value in a place, if there is one. A private value is masked unless `reveal` is set. */
  text(where?: Where, options?: { readonly reveal?: boolean }): string | undefined;
  /** The items of a list in a place, each as text and never masked. Any other type has none. */
  items(where?: Where): string[];
  /** Tells whether a text will do as one item of a list, and sets nothing. `validate` is for the whole, and does not run. */
  checkItem(text: string): Result<void, ConfigError>;
  /** Parses text and sets the value in memory. A boolean also takes `toggle`. The text is never a reference. */
  setText(text: string, where?: Where): Result<void, ConfigError>;
  /**
   * Makes a private setting take its value from a variable or a file. Only the reference is saved.
   * Whoever may call this can read any file of the process.
   */
  setReference(source: { readonly env: string } | { readonly file: string }, where?: Where): Result<void, ConfigError>;
  /** Removes the value of exactly this place. */
  reset(where?: Where): Result<void, ConfigError>;
  /** Reads this setting, its overrides and its children from the file again, and leaves all others alone. */
  reload(): Result<void, ConfigError>;
  /** Every value that applies in a place: first the one that wins, then those that it overrides. */
  explain(where?: Where): Origin[];
  /** Every value that is set for a network or a channel. */
  overrides(): Origin[];
}

export function createHandle(store: Store, node: Node, named: Where = EVERYWHERE): Handle {
  const isGroup = () => refuse("it is a group, and has no value of its own", { key: node.path });
  const origins = (slots: Slot[]) => slots.map((slot) => originOf(store, node, slot));
  return {
    ...describeNode(node),
    where: named,
    children: () => node.listed().map((child) => createHandle(store, child)),
    text(where = named, { reveal = false } = {}) {
      const slot = node.values.find(where);
      return slot && (reveal ? slot.text : shown(node, slot));
    },
    items: (where = named) => node.setting?.type.split?.(node.values.find(where)?.text ?? "") ?? [],
    checkItem(text) {
      const reason = node.setting?.type.split ? objectionToItem(node, text) : "it is not a list";
      return reason === undefined ? ok(undefined) : refuse(reason, { key: node.path });
    },
    setText(text, where = named) {
      if (!node.setting) return isGroup();
      const { type } = node.setting;
      const toggles = type.form === "flag" && TOGGLE.test(text);
      return store.setText({ node, where }, toggles ? type.format(!node.values.find(where)?.value) : text);
    },
    setReference(source, where = named) {
      const reference = "env" in source ? `\${env:${source.env}}` : `\${file:${source.file}}`;
      return node.setting ? store.setReference({ node, where }, reference) : isGroup();
    },
    reset: (where = named) => (node.setting ? store.reset({ node, where }) : isGroup()),
    reload: () => reloadOne(store, node),
    explain: (where = named) => origins(node.values.chain(where)),
    overrides: () => origins(node.values.stored.all().filter(({ where }) => !isEverywhere(where))),
  };
}

function originOf(store: Store, node: Node, slot: Slot): Origin {
  const { where, variable, reference } = slot;
  const address = { node, where };
  const origin = { text: shown(node, slot), where, key: keyOf(address), ...(reference ? { reference } : {}) };
  if (slot === node.values.fallback) return { ...origin, source: "default" };
  if (variable) return { ...origin, source: "environment", variable };
  if (node.values.temporary.includes(slot)) return { ...origin, source: "temporary" };
  if (store.edits.has(identify(address))) return { ...origin, source: "memory" };
  return { ...origin, source: "file", line: entriesAt(store.document, address).at(-1)?.line };
}
