import { any, type Cancel, CommandError, commaAndify, definePlugin, getopts, type Plugin } from "@bot/core";
import { type Alias, AliasBook, settings } from "./book.js";
import { checkTemplate, expand } from "./template.js";

const OWN_COMMANDS = ["add", "remove", "list", "lock", "unlock"];

export default definePlugin({
  name: "Alias",
  help: "Makes new commands out of others. An alias runs with the capabilities of whoever calls it.",
  settings,
  setup(plugin) {
    const book = new AliasBook(plugin.settings);
    addManagement(plugin, book);
    keepCommands(plugin, book);
  },
});

function addManagement(plugin: Plugin<typeof settings>, book: AliasBook): void {
  const name = "commandName";

  function existing(wanted: string): Alias {
    const alias = book.find(wanted);
    if (!alias) throw new CommandError(`There is no alias "${wanted}". \`alias list\` shows them.`);
    return alias;
  }

  function refuseIfLocked(alias: Alias | undefined): void {
    if (alias?.locked) throw new CommandError(`${alias.name} is locked. An admin can \`alias unlock\` it.`);
  }

  plugin.command(
    "add",
    {
      args: { name, command: "text" },
      help: 'Makes or replaces an alias, as in `alias add hi "echo hello $1"`. $1 is a required argument, @1 an optional one, and $* all the others; $nick and $channel are filled in.',
    },
    (args, chat) => {
      if (OWN_COMMANDS.includes(args.name)) throw new CommandError(`${args.name} is one of Alias's own commands.`);
      const text = /^\S+$/.test(args.command) ? `${args.command} $*` : args.command;
      checkTemplate(text, chat);
      const current = book.find(args.name);
      if (current?.text !== text) {
        refuseIfLocked(current);
        book.set(args.name, text);
      }
      chat.success();
    },
  );

  plugin.command("remove", { args: { name }, help: "Removes an alias that is not locked." }, (args, chat) => {
    refuseIfLocked(existing(args.name));
    book.remove(args.name);
    chat.success();
  });

  for (const [command, help] of [
    ["lock", "Keeps an alias from being changed or removed."],
    ["unlock", "Undoes `alias lock`."],
  ] as const) {
    plugin.command(command, { capability: "admin", args: { name }, help }, (args, chat) => {
      book.setLocked(existing(args.name).name, command === "lock");
      chat.success();
    });
  }

  plugin.command(
    "list",
    { args: { options: getopts({ locked: "", unlocked: "" }) }, help: "Lists the aliases." },
    ({ options }, chat) => {
      if (options.locked && options.unlocked) throw new CommandError("Give --locked or --unlocked, not both.");
      const wanted = book.list().filter(({ locked }) => !(locked ? options.unlocked : options.locked));
      chat.reply(commaAndify(wanted.map((alias) => alias.name).sort()) || "There are no such aliases.");
    },
  );
}

/** Keeps one command for each alias in the settings, however they change: by a command, a reload or a failed save. */
function keepCommands(plugin: Plugin<typeof settings>, book: AliasBook): void {
  const commands = new Map<string, { readonly text: string; readonly cancel: Cancel }>();

  function register(name: string, text: string): Cancel {
    if (name === "" || /\s/.test(name) || OWN_COMMANDS.includes(name)) {
      plugin.log.warn(`The alias "${name}" is not used, as no alias can have that name.`);
      return () => {};
    }
    return plugin.command(
      name,
      { args: { argument: any("anything") }, help: `An alias for: ${text}`, isSecret: () => takesSecret(text) },
      (args, chat) => chat.run(expand(text, args.argument, chat, plugin.bot.settings.get("reply.maximumLength"))),
    );
  }

  /** Whether an alias leads, through any others, to a command such as `identify`. */
  function takesSecret(text: string): boolean {
    // A set also goes through what is added meanwhile, and only once through aliases that call each other.
    const texts = new Set([text]);
    for (const each of texts) {
      // `$*` may be any number of arguments.
      const words = each.replaceAll("$*", "$1 $2").split(/[\s"[\]]+/);
      for (const start of words.keys()) {
        const found = plugin.bot.commands.find(words.slice(start));
        if (!found.ok) continue;
        const { command, args } = found.value;
        if (command.plugin === plugin.name) texts.add(commands.get(command.name)?.text ?? text);
        else if (command.isSecret(args)) return true;
      }
    }
    return false;
  }

  function update(): void {
    const texts = new Map(book.list().map(({ name, text }) => [name, text]));
    for (const [name, { text, cancel }] of commands) {
      if (texts.get(name) === text) continue;
      cancel();
      commands.delete(name);
    }
    for (const [name, text] of texts)
      if (!commands.has(name)) commands.set(name, { text, cancel: register(name, text) });
  }

  plugin.settings.onChange(update);
  update();
}
