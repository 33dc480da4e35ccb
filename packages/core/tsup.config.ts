import { defineConfig } from "tsup";
import { library } from "../../tsup.base.js";

// Split, so that the test kit and the plugins share one copy of each class.
export default defineConfig({
  ...library,
  entry: { index: "src/index.ts", testing: "src/testing/index.ts" },
  splitting: true,
});
