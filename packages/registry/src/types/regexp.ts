import { describeError } from "bot-internal/errors";
import { ok } from "bot-internal/result";
import { mismatch, type ValueType } from "./value-type.js";

const EXPECTED = "a regular expression such as /tea/i or m#a/b#";
const WRITTEN = Symbol("written");
const OPENING = "([{<";
const CLOSING = ")]}>";

export const regexp: ValueType<RegExp | null> = {
  expected: EXPECTED,
  ownerOnly: true,
  parse(text) {
    if (text === "") return ok(null);
    const written = text.trim();
    const start = written.startsWith("m") ? 1 : 0;
    const opening = written.charAt(start);
    const end = written.lastIndexOf(CLOSING[OPENING.indexOf(opening)] ?? opening);
    if (!/[^\w\s\\]/.test(opening) || end <= start) return mismatch(EXPECTED, text);
    try {
      const compiled = compile(written.slice(start + 1, end), written.slice(end + 1).toLowerCase());
      // The operator's own spelling is what gets shown and saved.
      return ok(Object.defineProperty(compiled, WRITTEN, { value: written }));
    } catch (error) {
      return mismatch(EXPECTED, text, describeError(error).split(": ").at(-1));
    }
  },
  format(value) {
    if (value === null) return "";
    return String(WRITTEN in value ? value[WRITTEN] : value);
  },
};

function compile(pattern: string, trailingFlags: string): RegExp {
  const [inline = "", leadingFlags = ""] = /^\(\?([imsux]+)\)/.exec(pattern) ?? [];
  const flags = new Set(trailingFlags + leadingFlags);
  // `g` and `y` would make one shared RegExp remember where it last matched.
  if ([...flags].some((flag) => !"imsux".includes(flag))) throw new Error("the flags are i, m, s, u and x");
  const verbose = flags.delete("x");
  return new RegExp(fromPython(pattern.slice(inline.length), verbose), [...flags].join(""));
}

const PYTHON_TOKEN = /\\.|\(\?P<|\(\?P=\w+\)|./gs;

function fromPython(pattern: string, verbose: boolean): string {
  let source = "";
  let inClass = false;
  let inComment = false;
  for (const [token] of pattern.matchAll(PYTHON_TOKEN)) {
    if (inComment || (verbose && !inClass && token === "#")) inComment = token !== "\n";
    else if (inClass || token === "[") {
      inClass = token !== "]";
      source += token;
    } else if (!verbose || token.trim() !== "") source += translate(token);
  }
  return source;
}

function translate(token: string): string {
  if (token === "\\A") return "(?<![^])";
  if (token === "\\Z") return "(?![^])";
  if (token === "(?P<") return "(?<";
  return token.startsWith("(?P=") ? `\\k<${token.slice(4, -1)}>` : token;
}
