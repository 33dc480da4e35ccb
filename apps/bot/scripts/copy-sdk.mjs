// Makes sdk/: the built @bot/core, with its test kit and its types, as a package that needs no sibling.
// `bot plugin create` points a new plugin at it, so that tests and editors work with only the app installed.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const app = fileURLToPath(new URL("..", import.meta.url));
const sdk = join(app, "sdk");
const installed = join(app, "node_modules", "@bot");

rmSync(sdk, { recursive: true, force: true });
for (const name of ["core", "registry", "wrap"]) {
  const built = join(installed, name, "dist");
  mkdirSync(join(sdk, name), { recursive: true });
  for (const file of readdirSync(built).filter((file) => /\.(js|d\.ts)$/.test(file))) {
    const text = readFileSync(join(built, file), "utf8");
    const linked = text.replace(
      /(?<=^(?:import|export|\}).*|import\()(["'])@bot\/(registry|wrap)\1/gm,
      '"../$2/index.js"',
    );
    writeFileSync(join(sdk, name, file), linked);
  }
}

const { name, version, license } = JSON.parse(readFileSync(join(installed, "core", "package.json"), "utf8"));
const exports = { ".": "./core/index.js", "./testing": "./core/testing.js" };
writeFileSync(
  join(sdk, "package.json"),
  `${JSON.stringify({ name, version, license, type: "module", exports }, null, 2)}\n`,
);
