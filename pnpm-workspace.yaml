packages: [packages/*, apps/*, bench, examples]
# pnpm fails the install on any build script that is not listed here.
allowBuilds: { esbuild: true, pnpm: true, core-js: false }
verifyDepsBeforeRun: false
