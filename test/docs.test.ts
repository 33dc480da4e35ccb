// Every ```ts block of a README or a doc is type-checked as a module of its own. One marked ```ts run is also run, on
// the built packages. One marked ```ts from=PATH is instead an excerpt, and must stand in that file.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import ts from "typescript";
import { expect, test } from "vitest";
import { findPages, readPage } from "./support/markdown.js";
import { scratch } from "./support/scratch.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const pages = findPages(ROOT).map((file) => readPage(ROOT, file));
const blocks = pages.flatMap((page) => page.blocks).filter(({ language }) => ["ts", "typescript"].includes(language));
const sourceOf = ({ flags }) => flags.find((flag) => flag.startsWith("from="))?.slice("from=".length);

/** The compiler's complaints about some blocks, each with its place in the Markdown. One program checks them all. */
function typeErrors(checked) {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
    moduleDetection: ts.ModuleDetectionKind.Force,
    noUnusedLocals: false,
    noUnusedParameters: false,
  };
  const modules = new Map(checked.map((block, index) => [join(ROOT, `block-${index}.ts`), block]));
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => modules.get(name)?.code ?? ts.sys.readFile(name);
  const program = ts.createProgram([...modules.keys()], options, host);
  return [...modules].flatMap(([name, { file, line }]) => {
    const source = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((error) => {
      const offset = source.getLineAndCharacterOfPosition(error.start).line + 1;
      return `${file}:${line + offset}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
    });
  });
}

/** Runs Node in an empty directory. It rejects, with the output, unless the exit code is 0. */
function runNode(args) {
  const [cwd, temporary] = [scratch(), scratch()];
  return promisify(execFile)(process.execPath, args, {
    cwd,
    env: { ...process.env, TMPDIR: temporary },
    timeout: 50_000,
  });
}

test("every block of TypeScript compiles", () => {
  // The planted mistake shows that the packages' types were found, and are not `any`.
  const planted = { file: "planted", line: 0, code: 'import { nItems } from "@bot/core";\nnItems("two", "bug");' };
  const errors = typeErrors([planted, ...blocks.filter((block) => !sourceOf(block))]);
  expect(errors).toEqual([expect.stringMatching(/^planted:2: Argument of type 'string'/)]);
}, 180_000);

test.each(blocks.filter(({ flags }) => flags.includes("run")))("$file, line $line, runs", async ({ code }) => {
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 };
  const project = scratch({ "block.mjs": ts.transpileModule(code, { compilerOptions }).outputText });
  mkdirSync(join(project, "node_modules"));
  symlinkSync(join(ROOT, "packages"), join(project, "node_modules/@bot"));
  symlinkSync(join(ROOT, "node_modules/zod"), join(project, "node_modules/zod"));
  await expect(runNode([join(project, "block.mjs")])).resolves.toMatchObject({ stderr: "" });
});

test.each(blocks.filter(sourceOf))("$file, line $line, quotes its source", (block) => {
  const unindented = (text) => text.replace(/^ +/gm, "");
  expect(unindented(readFileSync(join(ROOT, sourceOf(block)), "utf8"))).toContain(unindented(block.code));
});

test.each(readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".ts")))(
  "examples/%s runs",
  async (name) => {
    const { stdout, stderr } = await runNode([
      join(ROOT, "node_modules/tsx/dist/cli.mjs"),
      join(ROOT, "examples", name),
    ]);
    expect([stdout, stderr]).toEqual([expect.stringMatching(/\w/), ""]);
  },
);

test("every relative link leads to a file, and to a heading in it", () => {
  const relativeLinks = pages.flatMap(({ file, links }) =>
    links.filter((link) => !/^[a-z]+:/i.test(link)).map((link) => ({ file, link })),
  );
  const broken = relativeLinks.filter(({ file, link }) => {
    const [path, anchor] = link.split("#");
    const target = path === "" ? file : join(dirname(file), decodeURI(path));
    const page = pages.find((candidate) => candidate.file === target);
    return !existsSync(join(ROOT, target)) || (anchor && page && !page.anchors.includes(anchor));
  });
  expect(relativeLinks).not.toEqual([]);
  expect(broken).toEqual([]);
});
