import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { CommandError } from "@bot/core";
import { type MeetingOptions, replay } from "@bot/meeting";
import { describeError } from "bot-internal/errors";
import { LOCAL_WRITER } from "./value-types.js";

const PARTS = ["commands", "aliases", "itemTypes", "writers"] as const;

export type LocalConfig = Pick<MeetingOptions, (typeof PARTS)[number]>;

/** Imports the module that `localConfig` names, as it is now. */
export async function importLocalConfig(file: string): Promise<LocalConfig> {
  if (file === "") return {};
  try {
    const imported: { default?: LocalConfig } = await import(`${pathToFileURL(file)}?${statSync(file).mtimeMs}`);
    return checked(imported.default);
  } catch (error) {
    throw new CommandError(`localConfig ${file}: ${describeError(error)}`);
  }
}

function checked(local: LocalConfig | undefined): LocalConfig {
  const expected = `expected a default export with any of ${PARTS.join(", ")}`;
  if (typeof local !== "object" || local === null) throw new Error(expected);
  const stray = Object.keys(local).find((key) => !PARTS.some((part) => part === key));
  if (stray) throw new Error(`${expected}, got ${stray}`);
  // An alias for no command should fail now, and not at the next #startmeeting.
  const trial = replay("00:00:00 <chair> #startmeeting", local);
  if (!trial.ok) throw trial.error;
  const writers = Object.entries(local.writers ?? {}).map(([name, write]) => [LOCAL_WRITER + name, write]);
  return { ...local, writers: Object.fromEntries(writers) };
}
