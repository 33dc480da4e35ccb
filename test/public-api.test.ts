import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const PACKAGES = fileURLToPath(new URL("../packages", import.meta.url));
const LIBRARIES = readdirSync(PACKAGES).filter((name) => name !== "internal");

/** Every built declaration of a package, without comments and in order of text, so that only real changes show. */
function describeApi(name: string): string {
  const dist = `${PACKAGES}/${name}/dist`;
  const { exports } = JSON.parse(readFileSync(`${PACKAGES}/${name}/package.json`, "utf8"));
  const entries = Object.values(exports).flatMap((entry) => entry.import?.types.split("/").at(-1) ?? []);
  const printer = ts.createPrinter({ removeComments: true });
  const exported: string[] = [];
  const declarations: string[] = [];
  for (const file of readdirSync(dist).filter((built) => built.endsWith(".d.ts"))) {
    const source = ts.createSourceFile(file, readFileSync(`${dist}/${file}`, "utf8"), ts.ScriptTarget.Latest, true);
    for (const statement of source.statements) {
      if (ts.isExportDeclaration(statement)) {
        const names = entries.includes(file) ? (statement.exportClause?.elements ?? []) : [];
        exported.push(...names.map((element) => `${file.replace(".d.ts", "")}: ${element.name.text}`));
      } else if (!ts.isImportDeclaration(statement)) {
        declarations.push(printer.printNode(ts.EmitHint.Unspecified, statement, source).replace(/ {4}/g, "  "));
      }
    }
  }
  return `${[...exported.sort(), "", ...declarations.sort()].join("\n")}\n`;
}

// What is in a snapshot is promised. If a change only adds to it, accept it with `npm run snapshots`.
test.each(LIBRARIES)("@bot/%s has the public API that was released", async (name) => {
  await expect(describeApi(name)).toMatchFileSnapshot(`fixtures/api/${name}.txt`);
});
