// Compiles the search page's script into a string in src/. As a string it reaches the site unchanged however the
// library is loaded: from its own dist, from source, or bundled into an app. A test checks that it is up to date.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const generatedFile = fileURLToPath(new URL("../src/search/browser-script.generated.ts", import.meta.url));

export async function generate() {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("search-page.ts", import.meta.url))],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    // The build puts the installed MiniSearch beside this script.
    alias: { minisearch: "./minisearch.js" },
    external: ["./minisearch.js"],
    write: false,
  });
  return `// Made from ../../browser by \`npm run browser\`. Do not edit.
// biome-ignore-all lint: generated
// biome-ignore format: generated
export const browserScript: string = ${JSON.stringify(outputFiles[0].text)};
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(generatedFile, await generate());
