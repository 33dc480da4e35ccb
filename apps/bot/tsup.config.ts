import { defineConfig } from "tsup";

// The sibling packages are compiled in from their source, split so that each command loads only what it uses.
export default defineConfig({
  entry: ["src/main.ts"],
  format: ["esm"],
  target: "node20",
  splitting: true,
  clean: true,
  removeNodeProtocol: false,
});
