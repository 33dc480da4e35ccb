import { defineConfig } from "tsup";
import { thirdPartyNotices } from "./scripts/notices.js";

// The sibling packages are compiled in from their source, split so that each command loads only what it uses.
export default defineConfig({
  entry: ["src/main.ts"],
  format: ["esm"],
  target: "node20",
  splitting: true,
  // Only its line parser is used. Loaded as a package, that costs 120 files and 7 MiB.
  noExternal: [/^irc-framework/],
  esbuildPlugins: [thirdPartyNotices],
  clean: true,
  removeNodeProtocol: false,
});
