import manifest from "../package.json" with { type: "json" };

/** The version of @bot/core. */
export const version: string = manifest.version;
