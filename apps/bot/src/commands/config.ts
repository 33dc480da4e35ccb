import { parseArgs } from "node:util";
import type { BotFiles, Handle, Where } from "@bot/core";
import { type Command, UsageError, UserError } from "../command.js";
import { findSetting, subtree } from "../files/find-setting.js";
import { openBot, orStop } from "../files/open.js";
import { readSecret } from "../files/password.js";
import { findUnused } from "../files/unused.js";

const help = `Usage: bot config get FILE NAME [options]
       bot config set FILE NAME [VALUE] [options]
       bot config reset FILE NAME [options]
       bot config list FILE [GROUP] [options]

Reads and changes settings without running the bot. "supybot." may be left off a NAME.
get prints the bare value, private or not; list masks private values. set and reset change one line
of the file, which a running bot reads at \`config reload\` or SIGHUP. Leave out a private VALUE to
type it unseen, or to give it on standard input.

Options:
  --network NAME  the value for one network
  --channel NAME  the value for one channel: on that network, or else on all
  --changed       list only what is set, with every network's and channel's own value

Examples:
  bot config get bot.conf nick
  bot config set bot.conf reply.whenAddressedBy.chars '!' --channel '#dev'
  bot config set bot.conf networks.libera.sasl.password
  bot config list bot.conf plugins.Alarm`;

const OPTIONS = { network: { type: "string" }, channel: { type: "string" }, changed: { type: "boolean" } } as const;

export const command: Command = {
  help,
  async run(args) {
    const { values, words } = readArguments(args);
    const [action = "", file, name, ...rest] = words;
    if (!["get", "set", "reset", "list"].includes(action)) throw new UsageError("say get, set, reset or list");
    if (file === undefined) throw new UsageError("name the config file");
    if (name === undefined && action !== "list") throw new UsageError("name the config file and then the setting");
    if (rest.length > 0 && action !== "set") throw new UsageError(`${action} takes no value`);
    if (values.channel !== undefined && !/^[#&+!]\S*$/.test(values.channel)) {
      throw new UsageError(`--channel: expected a name such as '#dev', got "${values.channel}"`);
    }

    const files = await openBot(file);
    const found = await findSetting(files, name ?? "");
    const unused = !found.ok && action === "get" ? findUnused(files, name ?? "") : undefined;
    if (unused) console.error(`warning: ${unused.path} is kept in the file, but this bot does not use it.`);
    const setting = unused ?? orStop(found);
    const where = {
      network: values.network ?? setting.where.network,
      channel: values.channel ?? setting.where.channel,
    };
    if (action !== "list" && setting.kind !== "setting") {
      throw new UserError(`${setting.path} is a group. \`bot config list ${file} ${name}\` shows what is in it.`);
    }
    if (action === "get") return get(files, setting, where);
    if (action === "list") return list(files, setting, values.changed ? undefined : where);
    orStop(action === "set" ? setting.setText(await valueFor(setting, rest), where) : setting.reset(where));
    const { warnings } = orStop(files.settings.save());
    // A channel list is private in chat, and yet no secret.
    for (const { key, message } of warnings) if (!key?.endsWith(".channels")) console.error(`warning: ${message}`);
    if (process.stderr.isTTY) console.error("Saved. A running bot takes it up at `config reload` or SIGHUP.");
    return 0;
  },
};

/** There are no short options, so a word such as `-1` or `-owner` is a value. */
function readArguments(args: string[]) {
  const hidden = args.map((word) => (/^-[^-]/.test(word) ? "value" : word));
  const { values, tokens } = parseArgs({ args: hidden, options: OPTIONS, allowPositionals: true, tokens: true });
  return { values, words: tokens.flatMap(({ kind, index }) => (kind === "positional" ? (args[index] ?? []) : [])) };
}

function get(files: BotFiles, setting: Handle, where: Where): number {
  const key = fold(setting.path.replace(/^supybot\./, ""));
  const concernsIt = (message: string) =>
    fold(message)
      .split(": ")
      .some((part) => `${part.replace(/^supybot\./, "")}.`.startsWith(`${key}.`));
  // Printing the default in place of a line that could not be read would pass for an answer.
  const fatal = errorsOf(files).filter((message) => concernsIt(message) || isAboutWholeFile(files, message));
  if (fatal.length > 0) throw new UserError(fatal.join("\n"));
  for (const { severity, message } of files.problems) {
    if (severity === "error" || concernsIt(message)) console.error(`warning: ${message}`);
  }
  const text = setting.text(where, { reveal: true });
  if (text === undefined) throw new UserError(`${setting.path} has no value.`);
  console.log(text);
  return 0;
}

/** Lists the values in a place, or with none, those that are set anywhere. */
function list(files: BotFiles, top: Handle, where: Where | undefined): number {
  const errors = errorsOf(files);
  for (const message of errors) console.error(`error: ${message}`);
  const lines = subtree(top)
    .filter(({ kind }) => kind === "setting")
    .flatMap((setting) => {
      if (where) return [{ key: setting.path, text: setting.text(where) ?? "" }];
      return [...setting.explain({}).slice(0, 1), ...setting.overrides()].filter(({ source }) => source !== "default");
    });
  for (const { key, text } of lines) console.log(`${key}: ${text.replaceAll("\n", "\\n")}`.trimEnd());
  return errors.length > 0 ? 1 : 0;
}

async function valueFor(setting: Handle, words: readonly string[]): Promise<string> {
  if (words.length > 0) return words.join(" ");
  if (setting.private) return readSecret(`${setting.path}:`);
  throw new UsageError(`give the value of ${setting.path}: ${setting.expected}`);
}

function errorsOf(files: BotFiles): string[] {
  return files.problems.flatMap(({ severity, message }) => (severity === "error" ? message : []));
}

function isAboutWholeFile(files: BotFiles, message: string): boolean {
  return message.startsWith(`${files.settings.file}: cannot read`);
}

function fold(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}
