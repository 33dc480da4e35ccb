import { dirname, resolve } from "node:path";
import { CommandError, type HomeOptions, inspectBot } from "@bot/core";
import { type OptionsAt, readOptions } from "./options.js";
import { settings } from "./schema.js";

export async function readOptionsFile({ file, env }: Pick<HomeOptions, "file" | "env">): Promise<OptionsAt> {
  const bot = await inspectBot({ file, env });
  const mounted = bot.settings.mount(["plugins", "MeetBot"], settings);
  // Mistakes elsewhere in the file are no reason to refuse, unless it cannot be read at all.
  const loaded = bot.settings.load({ partial: true });
  const unreadable = loaded.ok ? [] : loaded.error.problems.filter(({ key, line }) => !key && !line);
  const problems = [...unreadable, ...mounted.problems];
  if (problems.length > 0) throw new CommandError(problems.map(({ message }) => message).join("\n"));

  const optionsAt = await readOptions(mounted, dirname(resolve(file)));
  const [only, ...others] = bot.settings.get("networks");
  // MeetBot's logs name no network, but `config channel` saves a value for one.
  return (where) => optionsAt({ ...where, network: where?.network ?? (others.length === 0 ? only : undefined) });
}
