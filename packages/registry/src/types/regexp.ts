import { describeError } from "bot-internal/errors";
import { ok } from "bot-internal/result";
import { dependsOnAscii, fromPython } from "./python-pattern.js";
import { mismatch, misuse, type ValueType } from "./value-type.js";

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
    if (!(value instanceof RegExp)) misuse("a RegExp or null", value);
    if (WRITTEN in value) return String(value[WRITTEN]);
    return `/${dependsOnAscii(value.source) ? "(?a)" : ""}${value.source}/${value.flags}`;
  },
  holds(value) {
    const again = regexp.parse(regexp.format(value));
    return !again.ok || again.value?.source === value?.source;
  },
};

function compile(pattern: string, trailingFlags: string): RegExp {
  const inline = /^(?:\(\?[aimsux]+\))*/.exec(pattern)?.[0] ?? "";
  const flags = new Set(trailingFlags + inline.replace(/[(?)]/g, ""));
  // `g` and `y` would make one shared RegExp remember where it last matched.
  if ([...flags].some((flag) => !"aimsux".includes(flag))) throw new Error("the flags are a, i, m, s, u and x");
  const mode = { verbose: flags.delete("x"), ascii: flags.delete("a"), unicode: flags.has("u") };
  const { source, unicode } = fromPython(pattern.slice(inline.length), mode);
  return new RegExp(source, [...(unicode ? flags.add("u") : flags)].join(""));
}
