import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

const SKIPPED = /^(\..*|node_modules|dist|sdk|fixtures|bot-home|tarballs)$/;
const FENCE = /^( *)(`{3,})(.*)\n([\s\S]*?)^\1\2$/gm;

/** A Markdown file, taken apart as far as the docs test needs. */
export function readPage(root: string, file: string) {
  const text = readFileSync(join(root, file), "utf8");
  const blocks = [...text.matchAll(FENCE)].map(({ 3: info, 4: code, index }) => {
    const [language, ...flags] = info.trim().split(/\s+/);
    return { file, line: text.slice(0, index).split("\n").length, language, flags, code };
  });
  const prose = text.replace(FENCE, "");
  const links = [...prose.replace(/(`+).+?\1/g, "").matchAll(/(?<!\\)\[[^\]]*\]\(([^)\s]+)\)/g)].map(
    ([, link]) => link,
  );
  const anchors = [...prose.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return { file, blocks, links, anchors };
}

/** The Markdown files below `root`, as paths from there. */
export function findPages(root: string, directory = root): string[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.test(name))
    .flatMap((entry) => {
      const path = join(directory, entry.name);
      if (entry.isDirectory()) return findPages(root, path);
      return entry.name.endsWith(".md") ? [relative(root, path)] : [];
    });
}
