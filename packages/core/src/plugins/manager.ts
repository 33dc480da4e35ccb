import { canonicalName } from "@bot/wrap";
import { describeError } from "bot-internal/errors";
import { CommandError } from "../errors.js";
import type { Runtime } from "../runtime.js";
import { withDeadline } from "../support/deadline.js";
import type { PluginDefinition } from "./definition.js";
import { PluginInstance } from "./instance.js";
import type { PluginInfo, Plugins } from "./plugins.js";

export class PluginManager implements Plugins {
  readonly #loaded = new Map<string, PluginInstance>();
  readonly #starting = new Map<string, { readonly started: Promise<PluginInstance>; giveUp(reason: Error): void }>();
  #isClosed = false;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(private readonly runtime: Runtime) {}

  list(): PluginInfo[] {
    return [...this.#loaded.values()]
      .map((instance) => this.#describe(instance))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  get(name: string): PluginInfo | undefined {
    const instance = this.instance(name);
    return instance && this.#describe(instance);
  }

  instance(name: string): PluginInstance | undefined {
    return this.#loaded.get(canonicalName(name));
  }

  available(): string[] {
    return this.runtime.home.finder.available();
  }

  load(name: string): Promise<PluginInfo> {
    return this.#inTurn(async () => {
      if (this.instance(name)) throw new CommandError(`${this.instance(name)?.name} is already loaded.`);
      const instance = await this.ensureLoaded(name);
      this.#setSwitch(instance.name, true);
      return this.#describe(instance);
    });
  }

  unload(name: string): Promise<void> {
    return this.#inTurn(async () => {
      const instance = this.#require(name);
      const users = this.list().filter(({ dependencies }) =>
        dependencies.some((needed) => this.instance(needed) === instance),
      );
      if (users.length > 0)
        throw new CommandError(
          `Unload ${users.map((user) => user.name).join(" and ")} first: ${instance.name} is needed there.`,
        );
      await this.#end(instance);
      this.#setSwitch(instance.name, false);
    });
  }

  reload(name: string): Promise<void> {
    return this.#inTurn(async () => {
      const old = this.#require(name);
      try {
        const { definition } = await this.runtime.home.finder.find(old.name);
        if (definition.name !== old.name)
          throw new CommandError(`${old.name} is now named ${definition.name}. Unload it, and load that.`);
        await this.#loadDependencies(definition, []);
        await this.runtime.events.holdFor(old.name, () => this.#replace(old, definition));
      } catch (error) {
        throw this.instance(name)
          ? new CommandError(`${sentence(describeError(error))} The old code is still running.`)
          : error;
      }
    });
  }

  /** Loads a plugin without turning its switch on. `waiting` are the plugins that wait for it. */
  async ensureLoaded(name: string, waiting: readonly string[] = []): Promise<PluginInstance> {
    const already = this.instance(name);
    if (already) return already;
    const { definition, packageName } = await this.runtime.home.finder.find(name);
    if (this.instance(definition.name)) throw new CommandError(`${definition.name} is already loaded.`);
    await this.#loadDependencies(definition, waiting);
    const instance = await this.#start(definition);
    if (packageName)
      this.runtime.home.config.pluginSwitch(instance.name).handle(`${instance.name}.package`).setText(packageName);
    return instance;
  }

  /** Ends every plugin, each before those that it depends on. */
  endAll(): Promise<void> {
    this.#isClosed = true;
    for (const { giveUp } of this.#starting.values()) giveUp(new CommandError("the bot is stopping"));
    return this.#inTurn(async () => {
      const isNeeded = (instance: PluginInstance) =>
        [...this.#loaded.values()].some(({ definition }) =>
          definition.dependencies?.some((name) => this.instance(name) === instance),
        );
      while (this.#loaded.size > 0) {
        const newestFirst = [...this.#loaded.values()].reverse();
        const next = newestFirst.find((instance) => !isNeeded(instance)) ?? newestFirst[0];
        if (next) await this.#end(next);
      }
    });
  }

  async #replace(old: PluginInstance, definition: PluginDefinition): Promise<void> {
    await this.#end(old);
    try {
      await this.#start(definition);
    } catch (error) {
      await this.#start(old.definition).catch(() =>
        this.runtime.log.error(`${old.name} is unloaded: its old code no longer starts either.`),
      );
      throw error;
    }
  }

  async #loadDependencies({ name, dependencies = [] }: PluginDefinition, waiting: readonly string[]): Promise<void> {
    if (waiting.includes(name))
      throw new CommandError(`These plugins depend on each other: ${[...waiting, name].join(", ")}.`);
    for (const dependency of dependencies) {
      await this.ensureLoaded(dependency, [...waiting, name]).catch((error: unknown) => {
        throw new CommandError(`Cannot load ${name}, which needs ${dependency}: ${describeError(error)}`);
      });
    }
  }

  /** Whoever asks for a plugin that is still setting up waits for that same set-up. */
  #start(definition: PluginDefinition): Promise<PluginInstance> {
    const key = canonicalName(definition.name);
    const underWay = this.#starting.get(key);
    if (underWay) return underWay.started;
    if (this.#isClosed) return Promise.reject(new CommandError(`Cannot load ${definition.name}: the bot is stopping.`));
    let giveUp = (_: Error) => {};
    const givenUp = new Promise<Error>((resolve) => {
      giveUp = resolve;
    });
    const started = this.#setUp(definition, givenUp).finally(() => this.#starting.delete(key));
    this.#starting.set(key, { started, giveUp });
    return started;
  }

  async #setUp(definition: PluginDefinition, givenUp: Promise<Error>): Promise<PluginInstance> {
    const { home, settings, clock } = this.runtime;
    let instance: PluginInstance | undefined;
    try {
      instance = new PluginInstance(
        this.runtime,
        definition,
        home.config.mountPlugin(definition.name, definition.settings),
      );
      const { problems } = instance.settings;
      if (problems.length > 0) throw new CommandError(problems.map(({ message }) => message).join("; "));
      await withDeadline(
        Promise.race([definition.setup(instance), givenUp.then((reason) => Promise.reject(reason))]),
        settings.get("commands.timeout"),
        clock,
      );
      this.#loaded.set(canonicalName(definition.name), instance);
      return instance;
    } catch (error) {
      const message = this.runtime.mask(`Cannot load ${definition.name}: ${sentence(describeError(error))}`);
      if (!(error instanceof CommandError)) this.runtime.log.error(`The set-up of ${definition.name} failed.`, error);
      await instance?.end();
      throw new CommandError(message);
    }
  }

  async #end(instance: PluginInstance): Promise<void> {
    this.#loaded.delete(canonicalName(instance.name));
    await instance.end();
  }

  #require(name: string): PluginInstance {
    const instance = this.instance(name);
    if (!instance) throw new CommandError(`No plugin named ${name.slice(0, 60)} is loaded.`);
    return instance;
  }

  #setSwitch(name: string, on: boolean): void {
    this.runtime.home.config.pluginSwitch(name).handle(name).setText(String(on));
  }

  #describe({ name, definition: { help, dependencies = [] } }: PluginInstance): PluginInfo {
    return {
      name,
      help,
      dependencies,
      public: this.runtime.home.config.pluginSwitch(name).handle(`${name}.public`).text() !== "False",
    };
  }

  /** One change at a time, so that two people reloading at once cannot leave two copies. */
  #inTurn<Value>(change: () => Promise<Value>): Promise<Value> {
    const result = this.#lastChange.then(change);
    this.#lastChange = result.catch(() => {});
    return result;
  }
}

function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}
