import { isDeepStrictEqual } from "node:util";

/** Whether two values mean the same. A member that is `undefined` is as good as none. */
export function sameValue(a: unknown, b: unknown): boolean {
  // A parser makes its functions anew each time.
  if (a === b || (typeof a === "function" && typeof b === "function")) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
  }
  if (!isPlain(a) || !isPlain(b)) return isDeepStrictEqual(a, b);
  return Object.keys({ ...a, ...b }).every((key) => sameValue(a[key], b[key]));
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
