/** A loaded plugin. */
export interface PluginInfo {
  readonly name: string;
  readonly help: string;
  readonly dependencies: readonly string[];
  /** Whether `list` should show it. */
  readonly public: boolean;
}

/** Loads and unloads plugins while the bot runs. What cannot be done rejects with a `CommandError` that says why. */
export interface Plugins {
  /** The loaded plugins, in order of name. */
  list(): PluginInfo[];
  get(name: string): PluginInfo | undefined;
  /** The names of the plugins that are built in or in a plugin directory, loaded or not. */
  available(): string[];
  /** Loads a plugin, by its name or its npm package's, after its dependencies. It is then loaded at each start. */
  load(name: string): Promise<PluginInfo>;
  /** Ends all that a plugin registered. Its settings stay in the file. */
  unload(name: string): Promise<void>;
  /** Replaces a plugin by its code as it is now. If that code fails, the old code goes on. */
  reload(name: string): Promise<void>;
}
