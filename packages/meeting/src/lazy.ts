import { createRequire } from "node:module";

interface HeavyModules {
  "iconv-lite": typeof import("iconv-lite");
  liquidjs: typeof import("liquidjs");
  re2js: typeof import("re2js");
}

/** Loads a dependency that few meetings need. `require`, unlike `import()`, lets replay and render stay synchronous. */
export function load<Name extends keyof HeavyModules>(name: Name): HeavyModules[Name] {
  return createRequire(import.meta.url)(name);
}
