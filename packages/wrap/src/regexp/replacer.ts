import { fail, ok, type Result } from "bot-internal/result";
import type { RE2JS } from "re2js";
import { LIMITS } from "../limits.js";
import { cut, echo } from "../text/echo.js";
import { type Compiled, compile } from "./compile.js";
import { explain, type RegexpError } from "./error.js";
import { type Matcher, matcherOf } from "./matcher.js";

/** A user's `s/pattern/replacement/`. Call it with the text to change. */
export interface Replacer {
  /** The changed text. Past 16,384 characters, or where `g` would take too long, it stops, and ends with `…`. */
  (text: string): string;
  /** The pattern alone, to tell "no match" from "no change". */
  readonly matcher: Matcher;
}

/** Text to copy, and the numbers of the groups to put between. */
type Template = readonly (string | number)[];

/**
 * Reads `s/pattern/replacement/flags`. In the replacement, `\1` and `\g<name>` stand for groups.
 *
 * @example
 * const replacer = parseReplacer("s/tea/coffee/g");
 * if (replacer.ok) replacer.value("tea for two"); // "coffee for two"
 */
export function parseReplacer(text: string): Result<Replacer, RegexpError> {
  return explain(buildReplacer(text), text, "s");
}

/** As {@link parseReplacer}, with only the reason as the error. */
export function buildReplacer(text: string): Result<Replacer, string> {
  const compiled = compile(text, "s");
  if (!compiled.ok) return compiled;
  const template = parseTemplate(compiled.value.fields[1] ?? "", compiled.value.program);
  if (!template.ok) return template;
  const replacer = (subject: string) => replace(subject, compiled.value, template.value);
  return ok(Object.assign(replacer, { matcher: matcherOf(compiled.value) }));
}

function parseTemplate(replacement: string, program: RE2JS): Result<Template, string> {
  const namedGroups = new Map(Object.entries(program.namedGroups()));
  const template: (string | number)[] = [];
  for (const [piece, digits, name] of replacement.matchAll(/\\(\d\d?)|\\g<(\w+)>|\\.|[^\\]+/gs)) {
    const reference = digits ?? name;
    if (reference === undefined) {
      template.push(unescapePiece(piece));
      continue;
    }
    const group = namedGroups.get(reference) ?? Number(reference);
    const exists = Number.isInteger(group) && group <= program.groupCount();
    if (!exists) return fail(`The pattern has no group ${echo(reference)}.`);
    template.push(group);
  }
  return ok(template);
}

function unescapePiece(piece: string): string {
  if (piece === "\\n") return "\n";
  if (piece === "\\t") return "\t";
  return /^\\[^a-z]$/i.test(piece) ? piece.slice(1) : piece;
}

function replace(text: string, { program, flags }: Compiled, template: Template): string {
  const search = program.matcher(text);
  let output = "";
  let copied = 0;
  let steps = 0;
  while (search.find()) {
    output += text.slice(copied, search.start());
    for (const piece of template) {
      output += typeof piece === "string" ? piece : (search.group(piece) ?? "");
      if (output.length > LIMITS.replacementLength) return cutShort(output);
    }
    copied = search.end();
    if (!flags.includes("g")) break;
    // Each search may read to the end of the text, so without a bound the whole could take quadratic time.
    steps += (text.length - copied) * program.programSize();
    if (steps > LIMITS.replacementSteps) return cutShort(output);
  }
  output += text.slice(copied);
  return output.length > LIMITS.replacementLength ? cutShort(output) : output;
}

function cutShort(output: string): string {
  return `${cut(output, LIMITS.replacementLength - 1)}…`;
}
