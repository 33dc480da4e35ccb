import { createRequire } from "node:module";

/** Runs a plugin's file, and its helper files, afresh. TypeScript works, and `@bot/core` is this running copy. */
export async function importAfresh(file: string): Promise<unknown> {
  const [{ createJiti }, api] = await Promise.all([import("jiti"), import("../index.js")]);
  const virtualModules: Record<string, unknown> = { "@bot/core": api };
  // A plugin that is one loose file has no packages of its own, but its store needs a schema.
  if (!resolvesFrom(file, "zod")) {
    Object.defineProperty(virtualModules, "zod", {
      enumerable: true,
      get: () => createRequire(import.meta.url)("zod"),
    });
  }
  // The synchronous call is the only one that reloads ESM files too. It rules out top-level await.
  return createJiti(file, { moduleCache: false, fsCache: false, virtualModules })(file);
}

/** The file of an installed package, as seen from `file`. */
export async function resolvePackage(file: string, name: string): Promise<string | undefined> {
  const [{ createJiti }, { fileURLToPath }] = await Promise.all([import("jiti"), import("node:url")]);
  const url = createJiti(file).esmResolve(name, { try: true });
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

function resolvesFrom(file: string, name: string): boolean {
  try {
    return createRequire(file).resolve(name) !== "";
  } catch {
    return false;
  }
}
