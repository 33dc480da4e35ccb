import manifest from "../../package.json" with { type: "json" };
import type { Command } from "../command.js";

export const command: Command = {
  help: "Usage: bot --version\n\nPrints the version.",
  run() {
    console.log(manifest.version);
    return 0;
  },
};
