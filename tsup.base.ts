import type { Options } from "tsup";

/** How every library is built: ESM and CJS, each with its types. */
export const library = {
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  target: "node20",
  clean: true,
  shims: true,
  removeNodeProtocol: false,
  // tsup 8 always sets `baseUrl`, which TypeScript 6 deprecates; the `bot-internal` alias needs it at the root.
  dts: { compilerOptions: { ignoreDeprecations: "6.0", baseUrl: "../..", rootDir: ".." } },
} satisfies Options;
