import { statSync } from "node:fs";
import { join } from "node:path";
import { type BotFiles, inspectBot, type Result } from "@bot/core";
import { plugins } from "@bot/plugins";
import { describeError } from "bot-internal/errors";
import { UserError } from "../command.js";

export const CONFIG_NAME = "bot.conf";

/** The config file that a FILE argument stands for: itself, or the bot.conf in it if it is a directory. */
function configFileAt(path: string): string {
  try {
    const file = statSync(path).isDirectory() ? join(path, CONFIG_NAME) : path;
    statSync(file);
    return file;
  } catch (error) {
    throw new UserError(`cannot read a config file at ${path}: ${describeError(error)}. \`bot init\` writes one.`);
  }
}

/** Opens an existing bot's files as `bot run` would read them. */
export function openBot(path: string): Promise<BotFiles> {
  return inspectBot({ file: configFileAt(path), plugins, env: process.env });
}

/** Opens the bot in a directory, which needs no config file yet. */
export function openDirectory(directory: string): Promise<BotFiles> {
  return inspectBot({ file: join(directory, CONFIG_NAME), optional: true, plugins, env: process.env });
}

/** The value of a result. A failure ends the command with its message. */
export function orStop<Value>(result: Result<Value, { readonly message: string }>): Value {
  if (result.ok) return result.value;
  throw new UserError(result.error.message);
}
