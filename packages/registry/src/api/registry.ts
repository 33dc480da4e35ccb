import type { Result } from "bot-internal/result";
import type { FileFormat } from "../files/syntax.js";
import type { Name } from "../names.js";
import type { ConfigError, Problem } from "../problems.js";
import type { GroupOptions, Schema } from "../schema/declare.js";
import type { ExportOptions } from "./export.js";
import type { Handle } from "./handle.js";
import type { UndeclaredKey } from "./lookup.js";
import type { Mounted } from "./mount.js";
import type { Settings } from "./settings.js";

/** The second argument of `createRegistry`. */
export interface RegistryOptions<S extends Schema = Schema> extends Pick<GroupOptions<S>, "check"> {
  /** The config file. Nothing is read until `load`. Without one, the registry lives in memory. */
  readonly file?: string | undefined;
  /** Default: `ini` for a file that ends in .ini or .cfg, and otherwise `conf`. */
  readonly format?: FileFormat | undefined;
  /** The first part of every full name, such as `supybot`. It may be left out wherever a name is read. */
  readonly root?: string | undefined;
  /** Where relative paths start. Default: the file's directory, or without a file the working directory as it is now. */
  readonly baseDir?: string | undefined;
  /** The environment, usually `process.env`. None is read unless it is passed. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** With `APP`, the variable `APP_API_TOKEN` overrides `api.token`, and `APP_API_TOKEN_FILE` names a file that does. */
  readonly envPrefix?: string | undefined;
  /**
   * Is told of a hook that throws or rejects. Default: a process warning, with secrets masked.
   * While it runs, `mask` and `secrets` also know the secrets that the change replaced.
   */
  onHookError?(error: unknown, path: string): void;
}

/** The argument of `load`. */
export interface LoadOptions {
  /** Takes a file that does not exist for an empty one. */
  readonly optional?: boolean;
  /** Keeps the good values even when there are problems, as a tool that checks or mends the file needs to. */
  readonly partial?: boolean;
}

/** All of an application's settings, and their file. */
export interface Registry<S extends Schema = Schema> extends Settings<S> {
  /** The full path of the config file, if there is one. */
  readonly file: string | undefined;

  /**
   * Reads the file and the environment, for the first time or again, and drops unsaved changes. If anything is wrong,
   * the error lists every problem and the last good values stay live. Undeclared keys are no problem.
   */
  load(options?: LoadOptions): Result<{ readonly warnings: readonly Problem[] }, ConfigError>;

  /**
   * Writes the unsaved changes into the file as it is now, and touches no other line. If one of those keys was also
   * changed on disk, nothing is written unless `overwrite` is set. Nor is it if the next load would find a problem
   * that the file does not have now. A new file gets each value under its help.
   * There is a warning for each secret that went into a file that every user can read.
   */
  save(options?: { readonly overwrite?: boolean }): Result<{ readonly warnings: readonly Problem[] }, ConfigError>;

  /** The full keys that were changed since the last load or save. */
  unsaved(): string[];

  /** Takes back the unsaved changes without reading the file, as after a save that failed. */
  discard(): void;

  /**
   * Declares more settings below `name`, beside any that are there. They pick up what the file already said.
   * Missing groups on the way are made. A name that is declared already throws.
   */
  mount<Added extends Schema>(name: Name, schema: Added): Mounted<Added>;

  /** Looks up a name that a user typed. The error suggests a near one. `""` and the root's name give the top group. */
  find(name: Name): Result<Handle, ConfigError>;

  /** The settings and groups whose full name, or with `help` also whose help, holds the text. `""` lists all. */
  search(text: string, options?: { readonly help?: boolean }): Handle[];

  /** The keys in the file that nothing declares at present. */
  undeclared(): UndeclaredKey[];

  /** The unparsed text of a key, declared or not, with unsaved changes. A private setting gives `undefined`. */
  rawText(name: Name): string | undefined;

  /** The names directly below `name` in the file, declared or not, with unsaved changes. */
  rawNames(name: Name): string[];

  /**
   * The texts of the private values, the longest first, for masking them in logs. It is the same array until one
   * of them changes, so it is cheap to call for every line, and `!==` tells of a change.
   */
  secrets(): readonly string[];

  /** The text with every private value in it masked. */
  mask(text: string): string;

  /** The settings as the text of a new, commented config file. */
  export(options?: ExportOptions): string;

  /**
   * Writes `export` to a file, atomically. A relative path starts in the base directory. With `reveal` the file gets
   * mode 0600. The config file itself is refused, unless it is missing or empty.
   */
  exportTo(file: string, options?: ExportOptions): Result<void, ConfigError>;
}
