import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "@bot/core";
import { decodeText } from "bot-internal/decode";
import { describeError } from "bot-internal/errors";

/** Finds the plugins' stores that are no longer JSON. Their schemas are known only once the plugins run. */
export function checkStores(dataDirectory: string): Problem[] {
  const stores = pathsIn(dataDirectory)
    .flatMap(pathsIn)
    .filter((path) => path.endsWith(".json"));
  return stores.flatMap((path): Problem[] => {
    try {
      JSON.parse(decodeText(readFileSync(path)).text);
      return [];
    } catch (cause) {
      return [{ severity: "error", message: `Cannot read ${path}: ${describeError(cause)}. Mend it or move it away.` }];
    }
  });
}

function pathsIn(directory: string): string[] {
  try {
    return readdirSync(directory).map((name) => join(directory, name));
  } catch {
    // It is a file, or the bot has yet to make it.
    return [];
  }
}
