import {
  additional,
  any,
  CommandError,
  definePlugin,
  fillVariables,
  first,
  literal,
  many,
  matches,
  named,
  optional,
  type Token,
} from "@bot/core";
import { addLists } from "./lists.js";

const LONGEST_RE_INPUT = 4096;

export default definePlugin({
  name: "Utilities",
  help: "Small commands to build others from, by nesting and in aliases.",
  setup(plugin) {
    addLists(plugin);

    plugin.command(
      "echo",
      { args: { text: "text" }, help: "Says a text. Variables such as $nick, $channel and $now are filled in." },
      ({ text }, chat) => chat.reply(fillVariables(text, chat), { prefixNick: false }),
    );

    plugin.command(
      "ignore",
      {
        args: { word: any("anything") },
        help: "Says nothing. Nest commands in it to run them and drop their answers.",
      },
      () => {},
    );

    plugin.command(
      "success",
      { args: { text: additional("text") }, help: "Says that all went well, as it does if no nested command failed." },
      ({ text }, chat) => chat.success(text),
    );

    plugin.command(
      "apply",
      {
        args: { command: "something", text: many("anything") },
        help: "Runs a command on a text as if you had typed it, so that a nested command's answer counts as several words.",
      },
      ({ command, text }, chat) => {
        const line = text.map((word) => word || '""').join(" ");
        return chat.run([...command.trim().split(/\s+/), ...chat.tokenize(line)]);
      },
    );

    plugin.command(
      "let",
      {
        args: {
          variable: matches(/^[a-z_]\w*$/i, "A variable's name has only letters, digits and _."),
          equals: optional(literal(["="])),
          value: "anything",
          in: optional(literal(["in"])),
          command: "text",
        },
        help: 'Runs a command with a value in place of $variable, as in `let x = [ping] in "echo $x $x"`.',
      },
      ({ variable: [variable], value, command }, chat) => {
        const placeholder = new RegExp(String.raw`\$(?:${variable}\b|\{${variable}\})`, "gi");
        const size = (command.match(placeholder)?.length ?? 0) * value.length;
        if (size > plugin.bot.settings.get("reply.maximumLength")) throw new CommandError("That would be too long.");
        const fill = (token: Token): Token =>
          typeof token === "string" ? token.replace(placeholder, () => value) : token.map(fill);
        return chat.run(chat.tokenize(command).map(fill));
      },
    );

    plugin.command(
      "re",
      {
        capability: "trusted",
        args: { regexp: named("regexp", first("regexpMatcher", "regexpReplacer")), text: "text" },
        help: "With m/pattern/, gives the first match in a text. With s/pattern/replacement/, gives the changed text.",
      },
      ({ regexp, text }, chat) => {
        if (text.length > LONGEST_RE_INPUT) {
          throw new CommandError(`The text has ${text.length} characters, and \`re\` takes ${LONGEST_RE_INPUT}.`);
        }
        chat.reply(typeof regexp === "function" ? regexp(text) : (regexp.exec(text)?.[0] ?? ""));
      },
    );
  },
});
