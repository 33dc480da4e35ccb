import {
  CommandError,
  canonicalName,
  getopts,
  invertCapability,
  literal,
  many,
  optional,
  orRefuse,
  type Plugin,
  parseCapability,
  type Schema,
  withCapability,
  withoutCapability,
} from "../../index.js";

const NEVER_DISABLED = ["enable", "identify"];

export function addCommandControls<S extends Schema>(plugin: Plugin<S>): void {
  const { settings, commands, plugins } = plugin.bot;
  const capability = "owner";
  const canonicalPath = (path: string) => path.split(".").map(canonicalName).join(".");
  const wordsOf = (name: string) => name.split(" ").map(canonicalName);

  /** `Plugin.command` or `command`, as the setting has it. A first word that could be either is the plugin. */
  function entryOf(words: readonly string[]) {
    const owner = words.length > 1 ? plugins.get(words[0] ?? "")?.name : undefined;
    const name = words.slice(owner ? 1 : 0).map(canonicalName);
    return { owner, name, entry: [...(owner ? [owner] : []), ...name].join(".") };
  }

  const target = { command: many("somethingWithoutSpaces") };

  plugin.command(
    "disable",
    {
      capability,
      args: target,
      help: "Turns a command off for everybody: in every plugin, or in one if its name comes first.",
    },
    ({ command }, chat) => {
      const { owner, name, entry } = entryOf(command);
      if (NEVER_DISABLED.includes(name.join(" "))) throw new CommandError(`Without ${name}, this could not be undone.`);
      const exists = commands
        .list(owner)
        .some((known) => name.every((word, index) => wordsOf(known.name)[index] === word));
      if (!exists) throw new CommandError(`There is no enabled command "${command.join(" ")}".`);
      orRefuse(settings.set("commands.disabled", [...settings.get("commands.disabled"), entry]));
      chat.success();
    },
  );

  plugin.command("enable", { capability, args: target, help: "Undoes `disable`." }, ({ command }, chat) => {
    const disabled = settings.get("commands.disabled");
    const left = disabled.filter((entry) => canonicalPath(entry) !== canonicalPath(command.join(".")));
    if (left.length === disabled.length)
      throw new CommandError(`That is not disabled. What is: ${disabled.join(", ") || "nothing"}.`);
    orRefuse(settings.set("commands.disabled", left));
    chat.success();
  });

  plugin.command(
    "defaultplugin",
    {
      capability,
      args: { options: getopts({ remove: "" }), command: "commandName", plugin: optional("plugin") },
      help: "Shows, sets or removes the plugin that gets a command which several plugins have.",
    },
    ({ options, command, plugin: owner }, chat) => {
      const defaults = settings.collection("commands.defaultPlugins");
      if (owner !== undefined && !options.remove) {
        if (!commands.list(owner).some(({ name }) => wordsOf(name)[0] === command))
          throw new CommandError(`${owner} has no command "${command}".`);
        orRefuse(defaults.set(command, owner));
        return chat.success();
      }
      if (!defaults.has(command)) throw new CommandError(`No default plugin is set for "${command}".`);
      if (!options.remove) return chat.reply(defaults.get(command) ?? "");
      defaults.remove(command);
      return chat.success();
    },
  );

  plugin.command(
    "defaultcapability",
    {
      capability,
      args: { action: literal(["add", "remove"]), capability: "capability" },
      help: "Gives everybody a capability or an anticapability, or takes it away. Removing echo adds -echo.",
    },
    ({ action, capability: name }, chat) => {
      if (/^-?owner$/i.test(name)) throw new CommandError("Only the users file decides who is an owner.");
      const held = settings.get("capabilities");
      let changed = action === "add" ? withCapability(held, name) : withoutCapability(held, name);
      if (changed.length === held.length && action === "remove") {
        if (parseCapability(name).anti) throw new CommandError(`${name} is not a default capability.`);
        // Everybody holds it without its being listed, so only its opposite takes it away.
        changed = withCapability(held, invertCapability(name));
      }
      orRefuse(settings.set("capabilities", changed.toSorted()));
      chat.success();
    },
  );
}
