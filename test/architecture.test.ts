import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const PACKAGES = fileURLToPath(new URL("../packages", import.meta.url));

/** The table in docs/architecture.md. */
const MAY_IMPORT = {
  internal: [],
  registry: [],
  wrap: [],
  meeting: [],
  bookmarks: [],
  core: ["registry", "wrap"],
  irc: ["core"],
  archive: ["meeting"],
  plugins: ["core", "meeting", "archive", "bookmarks"],
};

function importsUnder(directory: string) {
  const files = readdirSync(directory, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  return files.flatMap((file) =>
    ts.preProcessFile(readFileSync(join(directory, file), "utf8")).importedFiles.map(({ fileName: name }) => ({
      file,
      name,
      /** Where a relative import leads, from `directory`. */
      target: name.startsWith(".") ? relative(directory, resolve(directory, dirname(file), name)) : undefined,
    })),
  );
}

const folderOf = (path: string) => (path.includes(sep) ? path.split(sep)[0] : undefined);

test("the table has every package", () => {
  expect(readdirSync(PACKAGES).sort()).toEqual(Object.keys(MAY_IMPORT).sort());
});

test.each(Object.entries(MAY_IMPORT))(
  "%s imports only the siblings that it may, and what it declares",
  (name, siblings) => {
    const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(PACKAGES, name, "package.json"), "utf8"));
    const declared = Object.keys({ ...dependencies, ...peerDependencies });
    const isAllowed = ({ name: imported, target }) =>
      target === undefined
        ? /^(node:|bot-internal\/)/.test(imported) ||
          declared.some((known) => imported === known || imported.startsWith(`${known}/`))
        : !target.startsWith("..") || target === join("..", "package.json");
    const imports = importsUnder(join(PACKAGES, name, "src"));
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter((entry) => !isAllowed(entry))).toEqual([]);
    expect(declared.filter((known) => known.startsWith("@bot/")).sort()).toEqual(
      siblings.map((sibling) => `@bot/${sibling}`).sort(),
    );
  },
);

test("no plugin reaches into another", () => {
  const imports = importsUnder(join(PACKAGES, "plugins/src"));
  const plugins = imports.filter(({ file }) => file === "index.ts").map(({ target }) => target && folderOf(target));
  const crossings = imports.filter(({ file, target }) => {
    const folder = target && folderOf(target);
    return file !== "index.ts" && folder && plugins.includes(folder) && folder !== folderOf(file);
  });
  expect(plugins).toContain("meetbot");
  expect(crossings).toEqual([]);
});

test("the essential plugins use core's public API alone", () => {
  const crossings = importsUnder(join(PACKAGES, "core/src/essentials")).filter(({ file, name, target }) => {
    if (target === undefined) return !name.startsWith("node:");
    return target !== join("..", "index.js") && file !== "index.ts" && folderOf(target) !== folderOf(file);
  });
  expect(crossings).toEqual([]);
});
