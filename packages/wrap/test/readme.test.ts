import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const [entry, named] = [path("../src/index.ts"), path("../src/converters/index.ts")];
const program = ts.createProgram([entry], {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts"],
  types: [],
  paths: { "bot-internal/*": [path("../../internal/src/*.ts")] },
});

test("the README's tables follow the declarations (vitest -u writes them again)", async () => {
  const types = program.getTypeChecker();
  const exportsOf = (file) => types.getExportsOfModule(types.getSymbolAtLocation(program.getSourceFile(file)));
  const summary = (symbol) =>
    ts.displayPartsToString(symbol.getDocumentationComment(types)).split("\n\n")[0].replaceAll("\n", " ");
  const gives = (type) => {
    const [value, yields] = types.getTypeArguments(type).map((argument) => types.typeToString(argument));
    return yields === "false" ? "nothing" : `\`${value}\``;
  };
  const functionsIn = (folder) =>
    exportsOf(entry)
      .map((symbol) => types.getAliasedSymbol(symbol))
      .filter((symbol) => symbol.valueDeclaration?.getSourceFile().fileName.includes(`/src/${folder}/`))
      .map((symbol) => {
        const signature = types.getTypeOfSymbol(symbol).getCallSignatures()[0];
        return [
          `\`${symbol.name}(${signature.declaration.parameters.map(parameterName).join(", ")})\``,
          summary(signature),
        ];
      });
  const byName = types
    .getTypeOfSymbol(exportsOf(named)[0])
    .getProperties()
    .map((symbol) => [`\`${symbol.name}\``, gives(types.getTypeOfSymbol(symbol)), summary(symbol)]);

  const tables = {
    converters: table(["Name", "Gives", "Takes"], byName),
    functions: table(["Call", "Takes"], functionsIn("converters")),
    contexts: table(["Context", "Does"], functionsIn("contexts")),
  };
  const readme = readFileSync(path("../README.md"), "utf8").replace(
    /(<!-- generated: (\w+) -->\n).*?(<!-- end -->)/gs,
    (_, start, name, end) => `${start}${tables[name]}${end}`,
  );
  for (const generated of Object.values(tables)) expect(readme).toContain(generated);
  await expect(readme).toMatchFileSnapshot("../README.md");
});

function parameterName({ name, dotDotDotToken, questionToken, initializer }) {
  return `${dotDotDotToken ? "..." : ""}${name.text ?? "options"}${questionToken || initializer ? "?" : ""}`;
}

// Padded as the formatter pads it, so that the two never undo each other's work.
function table(heads, rows) {
  const body = rows.map((cells) => cells.map((cell) => cell.replaceAll("|", "\\|")));
  const widths = heads.map((head, column) => Math.max(head.length, ...body.map((cells) => cells[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |\n`;
  return [heads, widths.map((width) => "-".repeat(width)), ...body].map(line).join("");
}
