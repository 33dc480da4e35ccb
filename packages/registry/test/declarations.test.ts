import ts from "typescript";
import { expect, test } from "vitest";
import { fixture } from "./support.js";

test("a library can export a registry's methods, and get declarations for them", () => {
  const file = fixture("exporter.ts");
  const options = { declaration: true, strict: true, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([file], options);
  const diagnostics = program.getDeclarationDiagnostics(program.getSourceFile(file));
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
});
