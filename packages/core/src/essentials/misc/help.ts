import {
  any,
  bold,
  CommandError,
  type CommandInfo,
  canonicalName,
  commaAndify,
  getopts,
  many,
  optional,
  orRefuse,
  type Plugin,
  type Schema,
  type Where,
} from "../../index.js";

const USUAL_HELP = "`list` shows the plugins, `list <plugin>` their commands, and `help <command>` explains one.";

export function addHelp<S extends Schema>(plugin: Plugin<S>, customHelp: (where: Where) => string): void {
  const { commands, plugins } = plugin.bot;

  /** The plugin's name stays in front if it was typed, as the command may be another plugin's without it. */
  function form({ plugin: owner, name, usage }: CommandInfo, typed: readonly string[]): string {
    const prefix = typed.length > name.split(" ").length ? owner.toLowerCase() : "";
    return `${prefix} ${name} ${usage}`.trim();
  }

  /** `hostmask` is a command, and also the start of `hostmask add`. */
  function relatives({ plugin: owner, name }: CommandInfo): string {
    const longer = commands.list(owner).filter((other) => other.name.startsWith(`${name} `));
    return longer.length > 0 ? ` See also: ${longer.map((other) => other.name).join(", ")}.` : "";
  }

  function findExactly(words: readonly string[]): CommandInfo {
    const { command, args } = orRefuse(commands.find(words));
    if (args.length > 0)
      throw new CommandError(`There is no command "${words.join(" ")}". Try \`help ${command.name}\`.`);
    return command;
  }

  plugin.command(
    "list",
    {
      args: { options: getopts({ private: "", unloaded: "" }), plugin: optional("plugin") },
      help: "Lists the plugins, or one plugin's commands. The options are for the owner.",
    },
    ({ options, plugin: name }, chat) => {
      const answer = (names: readonly string[], none: string) => chat.reply(commaAndify(names) || none);
      if (name !== undefined)
        return answer(
          commands.list(name).map((command) => command.name),
          `${name} has no commands.`,
        );
      if (options.private || options.unloaded) chat.require("owner");
      if (options.unloaded)
        return answer(
          plugins.available().filter((known) => !plugins.get(known)),
          "Every plugin is loaded.",
        );
      const wanted = plugins.list().filter((loaded) => loaded.public !== Boolean(options.private));
      return answer(
        wanted.map((loaded) => loaded.name),
        "There are no such plugins.",
      );
    },
  );

  plugin.command(
    "help",
    {
      args: { command: any("something") },
      help: "Explains a command or a plugin. Put a plugin's name first if several have the command.",
    },
    ({ command: words }, chat) => {
      if (words.length === 0) return chat.reply(customHelp(chat.where) || USUAL_HELP);
      const described = words.length === 1 && !commands.find(words).ok ? plugins.get(words[0] ?? "") : undefined;
      if (described)
        return chat.reply(
          `${bold(described.name)} -- ${described.help} \`list ${described.name}\` shows its commands.`,
        );
      const command = findExactly(words);
      return chat.reply(`${bold(form(command, words))} -- ${command.help}${relatives(command)}`);
    },
  );

  plugin.command(
    "syntax",
    { args: { command: many("something") }, help: "Shows how a command's arguments are typed." },
    ({ command }, chat) => chat.reply(form(findExactly(command), command)),
  );

  plugin.command(
    "apropos",
    { args: { text: "something" }, help: "Lists the commands whose name holds a text." },
    ({ text }, chat) => {
      const found = commands
        .list()
        .filter(
          ({ plugin: owner, name }) => plugins.get(owner)?.public && canonicalName(name).includes(canonicalName(text)),
        );
      chat.reply(
        commaAndify(found.map(({ plugin: owner, name }) => `${owner} ${name}`)) || "No command has that in its name.",
      );
    },
  );
}
