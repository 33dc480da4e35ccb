import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Options } from "tsup";

type EsbuildPlugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Writes the licences of the npm packages that end up in the bundle. One without a licence file fails the build. */
export const thirdPartyNotices: EsbuildPlugin = {
  name: "third-party-notices",
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile }) => {
      if (!metafile) return;
      const packages = Object.keys(metafile.inputs).flatMap(
        (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
      );
      const notices = [...new Set(packages)].sort().map(noticeOf);
      const { outdir = "dist" } = build.initialOptions;
      mkdirSync(outdir, { recursive: true });
      const text = ["The files in this folder hold code from these packages.", ...notices].join("\n\n");
      writeFileSync(join(outdir, "THIRD-PARTY-NOTICES.txt"), `${text}\n`);
    });
  },
};

function noticeOf(directory: string): string {
  const { name, version } = JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));
  const licence = readdirSync(directory).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
  return `===== ${name} ${version} =====\n\n${readFileSync(join(directory, licence), "utf8").trim()}`;
}
