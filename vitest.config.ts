import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));
const exclude = ["**/node_modules/**", "**/dist/**"];

export default defineConfig({
  // Tests run on the source of sibling packages, so that an edit needs no build.
  resolve: {
    alias: [
      { find: /^bot-internal\/(.+)$/, replacement: `${packages}/internal/src/$1.ts` },
      { find: "@bot/core/testing", replacement: `${packages}/core/src/testing/index.ts` },
      { find: /^@bot\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["**/*.test.ts"],
          exclude: [...exclude, "**/*.integration.test.ts"],
          testTimeout: 60_000,
          maxWorkers: "100%",
          typecheck: { enabled: true, tsconfig: "tsconfig.type-tests.json" },
        },
      },
      {
        extends: true,
        test: {
          name: "integration",
          include: ["**/*.integration.test.ts"],
          exclude,
          testTimeout: 120_000,
          hookTimeout: 300_000,
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
