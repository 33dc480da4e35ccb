import { fail, ok, type Result } from "bot-internal/result";
import { readText } from "../files/disk.js";
import { resolvePath } from "../types/system.js";
import { EVERYWHERE } from "../where.js";
import type { Address } from "./address.js";
import { interpret } from "./interpret.js";
import type { Node } from "./node.js";
import type { Slot } from "./values.js";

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
  #byFoldedName = new Map<string, string>();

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
    this.#byFoldedName = new Map(names.map((name) => [foldVariable(name.slice(prefix.length)), name]));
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
    const direct = this.#firstSet(own, this.#byFoldedName.get(folded));
    // `token.file` or `tokenFile` may be a setting itself, and then the variable is that setting's.
    const takesFile = node.private && !node.child("file") && !node.parent?.child(`${node.name}File`);
    const indirect = takesFile && this.#firstSet(own && `${own}_FILE`, this.#byFoldedName.get(`${folded}file`));
    const variable = direct ?? indirect;
    if (!variable) return ok(undefined);

    const given = this.#variables[variable] ?? "";
    const text = direct ? ok(given) : readSecretFile(given, node);
    const read = node.private ? interpretVerbatim : interpret;
    const slot = text.ok ? read({ node, where: EVERYWHERE }, text.value) : text;
    return slot.ok ? ok({ ...slot.value, variable }) : fail(`${slot.error} (from ${variable})`);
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

function foldVariable(name: string): string {
  return name.toLowerCase().replace(/[_.\s-]/g, "");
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
