import { CommandError, canonicalName, type Plugin, type Schema } from "../../index.js";

export function addLoading<S extends Schema>(plugin: Plugin<S>): void {
  const { plugins, settings } = plugin.bot;
  const common = { capability: "owner", blocking: true, args: { plugin: "somethingWithoutSpaces" } } as const;

  plugin.command(
    "load",
    { ...common, help: "Loads a plugin, by its name or that of its npm package, now and at each start." },
    async ({ plugin: name }, chat) => {
      const isListed = plugins.available().some((known) => canonicalName(known) === canonicalName(name));
      if (!settings.get("commands.allowShell") && !isListed) {
        throw new CommandError(
          "While commands.allowShell is off, only the plugins in `list --unloaded` can be loaded from chat.",
        );
      }
      await plugins.load(name);
      chat.success();
    },
  );

  plugin.command(
    "unload",
    { ...common, help: "Unloads a plugin. Its settings are kept." },
    async ({ plugin: name }, chat) => {
      if (plugins.get(name)?.name === plugin.name)
        throw new CommandError("Without Owner, nothing could be loaded again.");
      await plugins.unload(name);
      chat.success();
    },
  );

  plugin.command(
    "reload",
    { ...common, help: "Loads a plugin's code again. If the new code fails, the old keeps running." },
    async ({ plugin: name }, chat) => {
      await plugins.reload(name);
      chat.success();
    },
  );
}
