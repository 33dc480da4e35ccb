import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { canonicalName } from "@bot/wrap";
import { nearest } from "bot-internal/distance";
import { describeError } from "bot-internal/errors";
import { CommandError } from "../errors.js";
import type { Config } from "../settings/config.js";
import { isPluginName, type PluginCatalog, type PluginDefinition } from "./definition.js";
import { importAfresh, resolvePackage } from "./import-file.js";

const SOURCE_FILE = /^([A-Za-z][\w-]*)\.(?:ts|mts|js|mjs|cjs)$/;
const ENTRY_FILES = ["index", "plugin"].flatMap((name) =>
  ["ts", "mts", "js", "mjs", "cjs"].map((ending) => `${name}.${ending}`),
);
const PACKAGE_NAME = /^(?:@[a-z0-9][\w.-]*\/)?[a-z0-9][\w.-]*$/;

/** Thrown when nothing goes by the name, as opposed to a plugin that is there but broken. */
export class NoSuchPlugin extends CommandError {}

export interface Found {
  readonly definition: PluginDefinition;
  /** The npm package, if the plugin's name does not lead back to it. */
  readonly packageName?: string | undefined;
}

/** Looks for plugins in the plugin directories, then among those built in, then among installed npm packages. */
export class PluginFinder {
  constructor(
    private readonly config: Config,
    private readonly catalog: PluginCatalog,
  ) {}

  get directories(): readonly string[] {
    const configured = this.config.registry.get("directories.plugins");
    return configured.length > 0 ? configured : [join(this.config.directory, "plugins")];
  }

  /** The plugins that are built in or in a directory. */
  available(): string[] {
    const names = [...this.#files().map(({ name }) => name), ...Object.keys(this.catalog)];
    return [...new Map(names.map((name) => [canonicalName(name), name])).values()].sort();
  }

  /** The plugins that the config file turns on. */
  wanted(): string[] {
    const { registry } = this.config;
    const isOn = (name: string) =>
      /^(true|on|yes|enabled?|1)$/i.test(registry.rawText(["plugins", name])?.trim() ?? "");
    const switchedOn = registry
      .rawNames("plugins")
      .filter((name) => !/^always_?load_?important$/i.test(name) && isOn(name));
    const available = this.available().map(canonicalName);
    const important = registry.get("plugins.alwaysLoadImportant")
      ? registry.get("commands.defaultPlugins.importantPlugins")
      : [];
    const names = [...important.filter((name) => available.includes(canonicalName(name))), ...switchedOn];
    return [...new Map(names.map((name) => [canonicalName(name), name])).values()];
  }

  /** Imports a plugin's code as it is now. `name` is the plugin's, or that of its npm package. */
  async find(name: string): Promise<Found> {
    const isNamed = (other: string) => canonicalName(other) === canonicalName(name);
    const file = this.#files().find((candidate) => isNamed(candidate.name))?.file;
    const builtIn = Object.entries(this.catalog).find(([other]) => isNamed(other))?.[1];
    if (!file && !builtIn) return this.#findPackage(name);
    const definition = await importPlugin(name, () => (file ? importAfresh(file) : builtIn?.()));
    if (isNamed(definition.name)) return { definition };
    throw new CommandError(
      `Cannot load ${name}: the plugin in it is named ${definition.name}. Give the file and the plugin the same name.`,
    );
  }

  async #findPackage(name: string): Promise<Found> {
    const configured = this.config.registry.rawText(["plugins", name, "package"])?.trim();
    const candidates = [configured ?? "", usualPackage(name), name].filter((candidate) => PACKAGE_NAME.test(candidate));
    const packageName = candidates.find((candidate) => isInstalled(this.config.directory, candidate));
    const file = packageName && (await resolvePackage(join(this.config.directory, "index.js"), packageName));
    if (!file) {
      const near = nearest(name, this.available());
      throw new NoSuchPlugin(`There is no plugin named ${name.slice(0, 60)}.${near ? ` Did you mean ${near}?` : ""}`);
    }
    const definition = await importPlugin(name, () => importAfresh(file));
    return { definition, packageName: packageName === usualPackage(definition.name) ? undefined : packageName };
  }

  #files(): { name: string; file: string }[] {
    return this.directories.flatMap((directory) =>
      entriesOf(directory).flatMap((entry) => {
        const name = SOURCE_FILE.exec(entry)?.[1];
        if (name) return { name, file: join(directory, entry) };
        const file =
          /^[A-Za-z][\w-]*$/.test(entry) && ENTRY_FILES.map((main) => join(directory, entry, main)).find(existsSync);
        return file ? { name: entry, file } : [];
      }),
    );
  }
}

function usualPackage(name: string): string {
  return `bot-plugin-${name.toLowerCase()}`;
}

/** A cheap look, so that a Limnoria file that names twenty Python plugins does not load the resolver. */
function isInstalled(directory: string, packageName: string): boolean {
  if (existsSync(join(directory, "node_modules", packageName, "package.json"))) return true;
  return dirname(directory) !== directory && isInstalled(dirname(directory), packageName);
}

function entriesOf(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return [];
  }
}

async function importPlugin(name: string, load: () => unknown): Promise<PluginDefinition> {
  let exported: unknown;
  try {
    exported = await load();
  } catch (error) {
    throw new CommandError(`Cannot load ${name}: ${describeError(error).replace(/\s+/g, " ").trim()}`, {
      cause: error,
    });
  }
  const definition =
    typeof exported === "object" && exported !== null && "default" in exported ? exported.default : exported;
  if (!isDefinition(definition))
    throw new CommandError(`Cannot load ${name}: its default export must be definePlugin({ name, help, setup }).`);
  if (!isPluginName(definition.name))
    throw new CommandError(`Cannot load ${name}: a plugin's name has only letters, digits and _.`);
  return definition;
}

function isDefinition(value: unknown): value is PluginDefinition {
  if (typeof value !== "object" || value === null) return false;
  return "name" in value && typeof value.name === "string" && "setup" in value && typeof value.setup === "function";
}
