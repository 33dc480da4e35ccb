import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { CommandError, commaAndify, definePlugin, type Handle, orRefuse } from "../../index.js";
import { findSetting } from "./access.js";
import { addValues } from "./values.js";

const SCOPE_MARKS = { global: "", network: ":", channel: "#:" };

export default definePlugin({
  name: "Config",
  help: "Reads and changes the bot's settings. Anyone may read; the owner may change, and so may a channel's operators for that channel.",
  setup(plugin) {
    const { bot } = plugin;
    const args = { name: "something" } as const;
    addValues(plugin);

    plugin.command(
      "list",
      {
        args: { group: "something" },
        help: "Lists what is in a group. @ marks a group, # what can differ by channel, : by network.",
      },
      ({ group }, chat) => {
        const found = orRefuse(bot.settings.find(group));
        const children = found.children().sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
        if (children.length === 0) throw new CommandError(`There is nothing below ${found.path}.`);
        chat.reply(commaAndify(children.map(marked)));
      },
    );

    for (const [command, part] of [
      ["search", "name"],
      ["searchhelp", "name or help"],
    ] as const) {
      plugin.command(
        command,
        { args: { text: "text" }, help: `Lists the settings whose ${part} holds a text.` },
        ({ text }, chat) => {
          const found = bot.settings.search(text, { help: command === "searchhelp" });
          chat.reply(commaAndify(found.map(({ path }) => path)) || `No setting has that in its ${part}.`);
        },
      );
    }

    plugin.command(
      "help",
      { args, help: "Explains a setting, and shows its value unless it is private." },
      ({ name }, chat) => {
        const found = orRefuse(bot.settings.find(name));
        if (found.kind !== "setting")
          return chat.reply(`${found.help} \`config list ${found.path}\` shows what is in this group.`.trim());
        const value = found.private ? "It is private." : `(Current value: ${found.text(chat.where) || '""'})`;
        return chat.reply(`${found.help} It takes ${found.expected}. ${value}`.trim());
      },
    );

    plugin.command("default", { args, help: "Shows a setting's default." }, ({ name }, chat) =>
      chat.reply(findSetting(bot, name).defaultText ?? ""),
    );

    plugin.command(
      "reload",
      { capability: "owner", help: "Reads the config, users, channels and ignores files again. Nobody is logged out." },
      (_, chat) => {
        orRefuse(bot.reload());
        chat.success();
      },
    );

    plugin.command(
      "export",
      {
        capability: "owner",
        args: { file: "filename" },
        help: "Writes all settings to a new file, with private values masked.",
      },
      ({ file }, chat) => {
        if (!bot.settings.get("commands.allowShell"))
          throw new CommandError("While commands.allowShell is off, chat cannot name a file.");
        const path = resolve(bot.directory, file);
        if (existsSync(path)) throw new CommandError(`${file} is there already. Name a new file.`);
        orRefuse(bot.settings.exportTo(path));
        chat.success();
      },
    );
  },
});

function marked(setting: Handle): string {
  const isGroup = setting.kind !== "setting" || setting.children().length > 0;
  return `${isGroup ? "@" : ""}${setting.kind === "setting" ? SCOPE_MARKS[setting.scope] : ""}${setting.name}`;
}
