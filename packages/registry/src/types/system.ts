import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { describeError } from "bot-internal/errors";
import { ok } from "bot-internal/result";
import { quoteIfNeeded, unquote } from "./quoting.js";
import { custom, mismatch, type ValueType } from "./value-type.js";

/** The full form of a path that may be relative or start with `~`. */
export function resolvePath(path: string, baseDir: string): string {
  return /^~(?:$|[\\/])/.test(path) ? resolve(homedir(), path.slice(2)) : resolve(baseDir, path);
}

function pathType(expected: string, inspect?: (fullPath: string) => void): ValueType<string> {
  return {
    expected,
    ownerOnly: true,
    parse(text, context) {
      const path = unquote(text.trim());
      if (path === undefined || path.includes("\0") || (inspect && path === "")) return mismatch(expected, text);
      try {
        if (!context?.declaring) inspect?.(resolvePath(path, context?.baseDir ?? "."));
        return ok(path);
      } catch (error) {
        return mismatch(expected, text, describeError(error));
      }
    },
    format: (path) => (path === path.trim() ? quoteIfNeeded(path) : JSON.stringify(path)),
    resolve: (path, { baseDir }) => path && resolvePath(path, baseDir),
  };
}

function requireDirectory(path: string): void {
  if (!statSync(path).isDirectory()) throw new Error("it is not a directory");
}

export const path = pathType("a path");
export const directory = pathType("a directory that exists", requireDirectory);

export const readableFile = pathType("a file that can be read", (file) => {
  if (statSync(file).isDirectory()) throw new Error("it is a directory");
  accessSync(file, constants.R_OK);
});

export const writableFile = pathType("a file that can be written", (file) => {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a directory");
  accessSync(existing ? file : dirname(file), constants.W_OK);
});

export const url = custom({
  expected: "a URL such as https://example.org/",
  ownerOnly: true,
  parse: (text) => (/^[a-z][a-z\d+.-]*:\/\/\S+$/i.test(text) && URL.canParse(text) ? text : undefined),
});

const BYTE = /^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

// Not node:net's isIP, as loading that module would cost more than all of this library.
export const ipAddress = custom({
  expected: "an IPv4 or IPv6 address",
  parse(text) {
    const bytes = text.split(".");
    if (bytes.length === 4 && bytes.every((byte) => BYTE.test(byte))) return text;
    return /^[\da-f:.]+$/i.test(text) && URL.canParse(`http://[${text}]`) ? text : undefined;
  },
});
