import { ok, type Result } from "bot-internal/result";
import { type Compiled, compile } from "./compile.js";
import { explain, type RegexpError } from "./error.js";

/** A user's regular expression. It runs in time linear in the text, whatever the pattern. */
export interface Matcher {
  /** The pattern, without its delimiters. */
  readonly source: string;
  /** The flags, as typed. */
  readonly flags: string;
  /** Whether the pattern occurs anywhere in `text`. */
  test(text: string): boolean;
  /** The first match in `text`, followed by its groups. */
  exec(text: string): [match: string, ...groups: (string | undefined)[]] | undefined;
}

/**
 * Reads `m/pattern/flags` or `/pattern/flags`. Other punctuation can stand for the slashes.
 *
 * @example
 * const matcher = parseMatcher("m/^tea/i");
 * if (matcher.ok) matcher.value.test("Teapot"); // true
 */
export function parseMatcher(text: string): Result<Matcher, RegexpError> {
  return explain(buildMatcher(text), text, "m");
}

/** As {@link parseMatcher}, with only the reason as the error. */
export function buildMatcher(text: string): Result<Matcher, string> {
  const compiled = compile(text, "m");
  return compiled.ok ? ok(matcherOf(compiled.value)) : compiled;
}

/** The matcher for an expression's pattern. */
export function matcherOf({ fields: [source = ""], flags, program }: Compiled): Matcher {
  return {
    source,
    flags,
    test: (text) => program.test(text),
    exec(text) {
      const search = program.matcher(text);
      if (!search.find()) return undefined;
      const groups = Array.from({ length: program.groupCount() }, (_, index) => search.group(index + 1) ?? undefined);
      return [search.group() ?? "", ...groups];
    },
  };
}
