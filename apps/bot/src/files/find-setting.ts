import type { BotFiles, Handle, Result } from "@bot/core";

/** Looks up a name that a user typed, also for a plugin that is not loaded or a network that is not in use. */
export async function findSetting(files: BotFiles, name: string): Promise<Result<Handle, Error>> {
  const [, group = "", owner = ""] = /^\s*(?:supybot\.)?(plugins|networks)\.([\p{L}\p{N}_-]+)/iu.exec(name) ?? [];
  const isDeclared = owner === "" || files.settings.find([group, owner]).ok;
  if (!isDeclared && group.toLowerCase() === "networks") {
    // Any name would do for a network, so one that the file never mentions is more likely a slip.
    const known = [...files.settings.get("networks"), ...files.settings.rawNames("networks")];
    if (known.some((network) => network.toLowerCase() === owner.toLowerCase())) files.network(owner);
    else
      return { ok: false, error: new Error(`There is no network ${owner}. Add it to the setting "networks" first.`) };
  } else if (!isDeclared) {
    try {
      await files.plugin(owner);
    } catch (error) {
      if (error instanceof Error) return { ok: false, error };
      throw error;
    }
  }
  return files.settings.find(name);
}

/** A setting or a group with all that is below it, parents first. */
export function subtree(top: Handle): Handle[] {
  return [top, ...top.children().flatMap(subtree)];
}

/** Whether a setting has a value besides its default. */
export function isSet(setting: Handle): boolean {
  return setting.explain().some(({ source }) => source !== "default");
}
