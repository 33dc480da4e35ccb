import { dirname, resolve } from "node:path";
import { describeError } from "bot-internal/errors";
import { fail, ok } from "bot-internal/result";
import { ConfigError } from "../problems.js";
import { group, type Schema } from "../schema/declare.js";
import { keyOf } from "../store/address.js";
import { Environment } from "../store/environment.js";
import { Hooks } from "../store/hooks.js";
import { mask } from "../store/interpret.js";
import { adopt, readDocument } from "../store/loading.js";
import { Node } from "../store/node.js";
import { populate } from "../store/populate.js";
import { save } from "../store/saving.js";
import { Store } from "../store/store.js";
import { exportFile, exportText } from "./export.js";
import { find, rawNames, rawText, search, undeclared } from "./lookup.js";
import { createMounter } from "./mount.js";
import type { Registry, RegistryOptions } from "./registry.js";
import { createView } from "./view.js";

/**
 * Makes a registry from declarations. Paths and value types are inferred from them.
 *
 * @example
 * const config = createRegistry(
 *   { greeting: setting(types.string, { default: "hi", scope: "channel", help: "Said on join." }) },
 *   { file: "app.conf" },
 * );
 * const loaded = config.load({ optional: true });
 * if (!loaded.ok) console.error(loaded.error.message);
 * config.get("greeting", { network: "libera", channel: "#dev" });
 */
export function createRegistry<S extends Schema>(schema: S, options?: RegistryOptions<NoInfer<S>>): Registry<S>;
export function createRegistry(schema: Schema, options: RegistryOptions = {}): unknown {
  const store = createStore(schema, options);
  // The environment counts from the start. What is wrong with it is for `load` to report.
  if (options.env) populate(store, [store.root]);

  const registry: Omit<Registry, "mount"> = {
    ...createView(store, store.root, (subscription) => store.hooks.add(subscription)),
    file: store.file,
    load({ optional = false, partial = false } = {}) {
      const read = readDocument(store, optional);
      if (!read.ok) return read;
      const { document } = read.value;
      const adopted = adopt(store, { document, top: store.root, partial });
      // After a load that was undone, the members are not the file's.
      const unused = adopted.ok || partial ? store.environment.unused(store.root) : [];
      const warnings = [...read.value.warnings, ...unused];
      return adopted.ok ? ok({ warnings }) : fail(new ConfigError(adopted.error.problems, warnings));
    },
    save: ({ overwrite = false } = {}) => save(store, overwrite),
    unsaved: () => [...store.edits.values()].map(keyOf),
    discard: () => void adopt(store, { document: store.document, top: store.root, partial: true }),
    find: (name) => find(store, name),
    search: (text, { help = false } = {}) => search(store, text, help),
    undeclared: () => undeclared(store),
    rawText: (name) => rawText(store, name),
    rawNames: (name) => rawNames(store, name),
    secrets: () => store.secrets(),
    mask: (text) => mask(text, store.secrets()),
    export: (exportOptions = {}) => exportText(store, exportOptions),
    exportTo: (file, exportOptions = {}) => exportFile(store, resolve(store.root.context.baseDir, file), exportOptions),
  };
  return { ...registry, mount: createMounter(store) };
}

function createStore(schema: Schema, options: RegistryOptions): Store {
  const { root, check } = options;
  const file = options.file === undefined ? undefined : resolve(options.file);
  const baseDir = resolve(options.baseDir ?? (file === undefined ? "." : dirname(file)));
  const warn = (error: unknown, path: string) => {
    process.emitWarning(mask(`A hook on ${path} failed: ${describeError(error)}`, store.secrets()));
  };
  const store: Store = new Store({
    root: new Node(root ?? "", group(schema, { check }), { baseDir }),
    file,
    dialect: { root, format: options.format ?? (/\.(?:ini|cfg)$/i.test(file ?? "") ? "ini" : "conf") },
    environment: new Environment(options.env ?? {}, options.envPrefix),
    hooks: new Hooks(options.onHookError ?? warn),
  });
  return store;
}
