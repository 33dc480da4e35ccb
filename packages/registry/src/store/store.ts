import { fail, ok, type Result } from "bot-internal/result";
import { type Dialect, Document } from "../files/document.js";
import { ConfigError, type Problem, refuse } from "../problems.js";
import { allows, assertWhere, isEverywhere, tidyWhere } from "../where.js";
import { type Address, identify, keyOf } from "./address.js";
import { isBlank, judgeOf, objectionsOf, reportObjections, secretsWithin } from "./checks.js";
import { asLiteral, type Environment } from "./environment.js";
import type { Hooks, Transition } from "./hooks.js";
import { interpret, REQUIRED, settingOf } from "./interpret.js";
import type { Node } from "./node.js";
import type { Slot } from "./values.js";

export type Outcome = Result<void, ConfigError>;

/** A change that the file does not have yet. It outlives its node, so a later mount finds it. */
export interface Edit extends Address {
  /** `undefined` removes the key. */
  readonly text: string | undefined;
}

interface Parts {
  readonly root: Node;
  readonly file: string | undefined;
  readonly dialect: Dialect;
  readonly environment: Environment;
  readonly hooks: Hooks;
}

/** The state of one registry, and the changes that can be made to it in memory. */
export class Store implements Parts {
  readonly root: Node;
  readonly file: string | undefined;
  readonly dialect: Dialect;
  readonly environment: Environment;
  readonly hooks: Hooks;
  /** The file as it was loaded, with our own saves. What others wrote since is not in it. */
  document: Document;
  edits = new Map<string, Edit>();
  #secrets: readonly string[] = [];
  #secretsAreStale = true;

  constructor(parts: Parts) {
    this.root = parts.root;
    this.file = parts.file;
    this.dialect = parts.dialect;
    this.environment = parts.environment;
    this.hooks = parts.hooks;
    this.document = new Document("", parts.dialect);
  }

  secrets(): readonly string[] {
    if (this.#secretsAreStale) {
      const current = secretsWithin(this.root);
      if (JSON.stringify(current) !== JSON.stringify(this.#secrets)) this.#secrets = Object.freeze(current);
      this.#secretsAreStale = false;
    }
    const { atRisk } = this.hooks;
    if (atRisk.length === 0) return this.#secrets;
    return [...new Set([...this.#secrets, ...atRisk])].sort((a, b) => b.length - a.length);
  }

  /** To be called after anything has changed values. */
  changed(transitions: readonly Transition[]): void {
    this.#secretsAreStale = true;
    this.hooks.announce(transitions);
  }

  /** A collection's member of this name, with what the environment says of it even if it is yet to be added. */
  member(collection: Node, name: string): Node | undefined {
    const member = collection.member(name);
    if (member && !member.exists) {
      this.environment.apply(member.subtree());
      this.#secretsAreStale = true;
    }
    return member;
  }

  setText(address: Address, text: string): Outcome {
    const slot = this.#read(address, text);
    if (!slot.ok) return slot;
    const current = address.node.values.stored.at(address.where);
    // Setting a secret to what it is must not copy it into the file.
    if (current?.reference && current.text === slot.value.text) return this.#mayChange(address);
    return this.#commit(address, slot.value, asLiteral(address.node, slot.value.text));
  }

  setReference(address: Address, reference: string): Outcome {
    const key = keyOf(address);
    if (!address.node.private) return refuse("only a private setting can refer to a secret", { key });
    const slot = this.environment.interpretWritten(tidy(address), reference);
    if (!slot.ok) return refuse(slot.error, { key });
    return slot.value.reference ? this.#commit(address, slot.value, reference) : refuse("no secret is named", { key });
  }

  reset(address: Address): Outcome {
    const { node, where } = address;
    const misplaced = checkScope(address);
    if (!misplaced.ok) return misplaced;
    if (
      node.setting?.options.required &&
      isEverywhere(where) &&
      isBlank(node.values.environment ?? node.values.fallback)
    ) {
      return refuse(`${REQUIRED}, and there is no default`, { key: node.path });
    }
    return this.#commit(address, undefined, undefined);
  }

  /** Removes every value at and below a node. */
  clear(top: Node): void {
    const transitions = top.subtree().flatMap((node) => {
      return node.values.stored.all().map(({ where }) => ({ node, where, before: node.values.find(where) }));
    });
    for (const { node, where } of transitions) {
      node.values.stored.put(where, undefined);
      this.edits.set(identify({ node, where }), { node, where, text: undefined });
    }
    this.changed(transitions);
  }

  /** Lays a value over the others until the returned function is called. */
  overlay(address: Address, text: string): () => void {
    const { node } = address;
    const slot = this.#read(address, text);
    if (!slot.ok) throw slot.error;
    const { where } = slot.value;
    const change = (temporary: readonly Slot[]) => {
      const before = node.values.find(where);
      node.values.temporary = temporary;
      this.changed([{ node, where, before }]);
    };
    change([slot.value, ...node.values.temporary]);
    return () => change(node.values.temporary.filter((other) => other !== slot.value));
  }

  #read(address: Address, text: string): Result<Slot, ConfigError> {
    const misplaced = checkScope(address);
    if (!misplaced.ok) return misplaced;
    const slot = interpret(tidy(address), text);
    if (!slot.ok) return refuse(slot.error, { key: keyOf(address) });
    const missing = settingOf(address.node).options.required && isBlank(slot.value);
    return missing ? refuse(REQUIRED, { key: keyOf(address) }) : slot;
  }

  #mayChange(address: Address): Outcome {
    if (!address.node.attached) return refuse("it is no longer mounted", { key: address.node.path });
    return checkScope(address);
  }

  #commit(address: Address, slot: Slot | undefined, text: string | undefined): Outcome {
    const { node, where } = tidy(address);
    const allowed = this.#mayChange(address);
    if (!allowed.ok) return allowed;
    const newcomer = slot && node.lineage.find(({ exists }) => !exists);
    const [forced] = newcomer ? this.environment.apply(newcomer.listedSubtree()) : [];
    if (forced) return refuse(forced.reason, { key: forced.node.path });
    const variable = node.values.environment?.variable;
    if (slot && variable && isEverywhere(where)) {
      return refuse(`it is set by the environment variable ${variable}; change it there`, { key: node.path });
    }

    const problems = this.#objectionsTo({ node, where }, slot);
    if (problems.length > 0) return fail(new ConfigError(problems));
    const before = node.values.find(where);
    node.values.stored.put(where, slot);
    this.edits.set(identify(address), { node, where, text });
    this.changed([{ node, where, before }]);
    return ok(undefined);
  }

  /** What the checks of the groups above a setting would newly say if it had this value. */
  #objectionsTo({ node, where }: Address, slot: Slot | undefined): Problem[] {
    const withSlot = <Value>(look: () => Value): Value => {
      const replaced = node.values.stored.at(where);
      node.values.stored.put(where, slot);
      try {
        return look();
      } finally {
        node.values.stored.put(where, replaced);
      }
    };
    const added = [this.root, ...node.lineage].flatMap((group) => {
      const objections = withSlot(() => objectionsOf(group, where));
      const judge = objections.length > 0 ? judgeOf(group) : undefined;
      // What was wrong already must not stand in the way of putting it right, one setting at a time.
      return objections.filter((objection) => judge?.(objection.where) !== objection.reason);
    });
    return added.length === 0 ? [] : withSlot(() => reportObjections(added, undefined));
  }
}

function tidy({ node, where }: Address): Address {
  return { node, where: tidyWhere(where) };
}

function checkScope({ node, where }: Address): Outcome {
  assertWhere(where);
  if (where.network === "" || where.channel === "") {
    return refuse(`the name of the ${where.network === "" ? "network" : "channel"} is empty`, { key: node.path });
  }
  if (allows(node.scope, where)) return ok(undefined);
  return refuse(`it cannot be set per ${where.channel ? "channel" : "network"}`, { key: node.path });
}
