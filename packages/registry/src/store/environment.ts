import { groupBy } from "bot-internal/groups";
import { fail, ok, type Result } from "bot-internal/result";
import { readText } from "../files/disk.js";
import { type Problem, problem } from "../problems.js";
import { resolvePath } from "../types/system.js";
import { EVERYWHERE } from "../where.js";
import type { Address } from "./address.js";
import { interpret } from "./interpret.js";
import type { Node } from "./node.js";
import type { Slot } from "./values.js";
import { bestSpelt, collectionMissed, foldVariable } from "./variable-names.js";

export type Variables = Readonly<Record<string, string | undefined>>;

// One `$` makes a reference. More stand for text that only looks like one, and has one `$` fewer.
const REFERENCE = /^(\$+)\{(env|file):(.+)\}$/;

/** The text to save for a value, such that it is never read back as a reference. */
export function asLiteral(node: Node, text: string): string {
  return node.private && REFERENCE.test(text.trim()) ? text.replace("$", () => "$$") : text;
}

/** Values from outside the config file: environment variables, and files that hold a secret. */
export class Environment {
  readonly #variables: Variables;
  readonly #prefix: string | undefined;
  #byFoldedName = new Map<string, string[]>();

  constructor(variables: Variables, prefix: string | undefined) {
    this.#variables = variables;
    this.#prefix = prefix && `${prefix.replace(/_$/, "").toUpperCase()}_`;
    this.refresh();
  }

  /** Looks again at which variables there are. */
  refresh(): void {
    const prefix = this.#prefix;
    if (!prefix) return;
    const names = Object.keys(this.#variables).filter((name) => name.toUpperCase().startsWith(prefix));
    this.#byFoldedName = groupBy(names, (name) => foldVariable(this.#unprefixed(name)));
  }

  /** Interprets what a file says, following it if it refers to a secret kept elsewhere. */
  interpretWritten(address: Address, text: string, discreet?: boolean): Result<Slot, string> {
    const [, dollars, source, name = ""] = (address.node.private && REFERENCE.exec(text.trim())) || [];
    if (dollars !== "$") return interpret(address, dollars ? text.replace("$", "") : text, discreet);
    const secret = source === "env" ? this.#readVariable(name) : readSecretFile(name, address.node);
    const slot = secret.ok ? interpretVerbatim(address, secret.value) : secret;
    return slot.ok ? ok({ ...slot.value, reference: text.trim() }) : slot;
  }

  /** The value that the environment forces on a setting, if any. */
  overrideOf(node: Node): Result<Slot | undefined, string> {
    if (!node.setting || (this.#byFoldedName.size === 0 && !node.setting.options.env)) return ok(undefined);
    const own = node.setting.options.env;
    const folded = foldVariable(node.parts.join(""));
    const direct = this.#firstSet(own) ?? this.#spelling(node, folded);
    // `token.file` or `tokenFile` may be a setting itself, and then the variable is that setting's.
    const takesFile = node.private && !node.child("file") && !node.parent?.child(`${node.name}File`);
    const indirect = takesFile && (this.#firstSet(own && `${own}_FILE`) ?? this.#spelling(node, folded, "file"));
    const variable = direct ?? indirect;
    if (!variable) return ok(undefined);
    const isOwn = variable === own || variable === `${own}_FILE`;
    const twin = !isOwn && this.#owners(variable, node, !direct).find((other) => other !== node);
    if (twin) return fail(`${variable} could be meant for this or for ${twin.path}; put a _ only where a dot is`);

    const given = this.#variables[variable] ?? "";
    const text = direct ? ok(given) : readSecretFile(given, node);
    const read = node.private ? interpretVerbatim : interpret;
    const slot = text.ok ? read({ node, where: EVERYWHERE }, text.value) : text;
    return slot.ok ? ok({ ...slot.value, variable }) : fail(`${slot.error} (from ${variable})`);
  }

  /** Gives these nodes what the environment forces on them, and tells what is wrong with that. */
  apply(nodes: readonly Node[]): { node: Node; reason: string }[] {
    return nodes.flatMap((node) => {
      const forced = this.overrideOf(node);
      node.values.environment = forced.ok ? forced.value : undefined;
      return forced.ok ? [] : { node, reason: forced.error };
    });
  }

  /** Warnings about the variables for members that do not exist. Other strays may be for a later mount. */
  unused(root: Node): Problem[] {
    return [...this.#byFoldedName.values()].flat().flatMap((variable) => {
      const missed = this.#firstSet(variable) && collectionMissed(this.#unprefixed(variable), root);
      const reason = `${variable} is not used: it names no setting of a member that exists, and a variable adds none`;
      return missed ? problem(reason, { key: missed.path }) : [];
    });
  }

  /** The variable under the prefix that is for this setting rather than for one with a like name. */
  #spelling(node: Node, folded: string, suffix = ""): string | undefined {
    const names = this.#byFoldedName.get(folded + suffix) ?? [];
    return this.#firstSet(...names.filter((name) => this.#owners(name, node, suffix !== "").includes(node)));
  }

  #owners(variable: string, node: Node, namesFile: boolean): Node[] {
    const name = this.#unprefixed(variable);
    return bestSpelt(namesFile ? name.replace(/_*file$/i, "") : name, node);
  }

  #unprefixed(variable: string): string {
    return variable.slice(this.#prefix?.length);
  }

  // An empty variable counts as unset: that is what a container passes on for one that it was not given.
  #firstSet(...names: (string | undefined)[]): string | undefined {
    return names.find((name) => name && this.#readVariable(name).ok);
  }

  #readVariable(name: string): Result<string, string> {
    const text = this.#variables[name];
    return typeof text === "string" && text !== "" ? ok(text) : fail(`the environment variable ${name} is not set`);
  }
}

function readSecretFile(path: string, node: Node): Result<string, string> {
  const file = resolvePath(path, node.context.baseDir);
  const content = readText(file);
  if (!content.ok) return fail(content.error.message);
  return content.value ? ok(content.value.text.replace(/\r?\n$/, "")) : fail(`${file}: cannot read it: no such file`);
}

// A generated password may well start and end with a quote, which must not be taken off.
function interpretVerbatim(address: Address, text: string): Result<Slot, string> {
  const { node } = address;
  return interpret(address, node.keepsSpaces ? (node.setting?.type.format(text) ?? text) : text);
}
