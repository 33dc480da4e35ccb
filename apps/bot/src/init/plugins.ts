import { CommandError, type InspectedPlugin, type Result } from "@bot/core";
import { describeError } from "bot-internal/errors";
import { UsageError, UserError } from "../command.js";
import { isSet, subtree } from "../files/find-setting.js";
import { orStop } from "../files/open.js";
import { wordsOf } from "./answers.js";
import type { Dialog } from "./dialog.js";
import type { Draft } from "./draft.js";

interface Choice {
  /** The plugins that a flag or an imported file names. Without any, the wizard asks. */
  readonly names: readonly string[] | undefined;
  /** Those whose settings were imported, and need no questions. */
  readonly imported: ReadonlySet<string>;
}

/** Turns plugins on, with those that they depend on, and lets each ask for what it needs. */
export async function setUpPlugins(draft: Draft, choice: Choice, dialog: Dialog | undefined): Promise<void> {
  let chosen: InspectedPlugin[];
  if (dialog && !choice.names) chosen = await askWhich(draft, dialog);
  else {
    const opened = await openAll(draft, choice.names ?? []);
    if (!opened.ok) throw new UsageError(`--plugins: ${opened.error.message}`);
    chosen = opened.value;
  }
  for (const plugin of chosen) {
    orStop(draft.setting(`plugins.${plugin.definition.name}`).setText("True"));
    if (dialog && !choice.imported.has(plugin.definition.name)) await runOwnStep(plugin, dialog);
    await askForRequired(draft, plugin, dialog);
  }
}

async function askWhich(draft: Draft, dialog: Dialog): Promise<InspectedPlugin[]> {
  const always = draft.files.settings.get("commands.defaultPlugins.importantPlugins");
  const optional = draft.files.availablePlugins().filter((name) => !always.includes(name));
  const width = Math.max(...optional.map((name) => name.length));
  dialog.prompter.tell(`${always.join(", ")} are always loaded. There are also:`);
  for (const name of optional) {
    const help = await draft.files.plugin(name).then(({ definition }) => definition.help ?? "", describeError);
    dialog.prompter.tell(`  ${name.padEnd(width)}  ${help.replace(/(?<=\.) .*/s, "")}`);
  }
  return dialog.until(async () => openAll(draft, wordsOf(await dialog.ask.anything("Plugins to load (or nothing):"))));
}

/** The plugins with their dependencies, each once, and each after those that it needs. */
async function openAll(draft: Draft, names: readonly string[]): Promise<Result<InspectedPlugin[], Error>> {
  const seen = new Set<string>();
  const opened: InspectedPlugin[] = [];
  async function open(name: string): Promise<void> {
    const plugin = await draft.files.plugin(name);
    if (seen.has(plugin.definition.name)) return;
    seen.add(plugin.definition.name);
    for (const dependency of plugin.definition.dependencies ?? []) await open(dependency);
    opened.push(plugin);
  }
  try {
    for (const name of names) await open(name);
    return { ok: true, value: opened };
  } catch (error) {
    if (error instanceof CommandError) return { ok: false, error };
    throw error;
  }
}

async function runOwnStep({ definition, settings }: InspectedPlugin, dialog: Dialog): Promise<void> {
  if (!definition.configure) return;
  dialog.prompter.tell(`\n${definition.name}`);
  try {
    await definition.configure({ ask: dialog.ask, settings });
  } catch (error) {
    throw new UserError(`Nothing was written, as setting up ${definition.name} failed: ${describeError(error)}`);
  }
}

async function askForRequired(
  draft: Draft,
  { definition }: InspectedPlugin,
  dialog: Dialog | undefined,
): Promise<void> {
  const missing = subtree(draft.setting(`plugins.${definition.name}`)).filter((one) => one.required && !isSet(one));
  if (dialog) for (const setting of missing) await dialog.ask.setting(setting);
  else if (missing.length > 0) {
    throw new UsageError(`${definition.name} needs ${missing.map(({ path }) => `--set ${path}=VALUE`).join(" and ")}`);
  }
}
