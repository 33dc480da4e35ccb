import { createRequire } from "node:module";
import { fail, ok, type Result } from "bot-internal/result";
import type { RE2JS } from "re2js";
import { LIMITS } from "../limits.js";
import { echo, either } from "../text/echo.js";
import { type Expression, type Operator, splitExpression, toRe2Syntax } from "./syntax.js";

/** An expression and the program that runs it. */
export interface Compiled extends Expression {
  readonly program: RE2JS;
}

/** What each kind of expression looks like, in words that follow "expected". */
export const EXPECTED = {
  m: "a regular expression such as m/tea/i",
  s: "a replacement such as s/tea/coffee/g",
} as const;

const FLAGS = { m: ["i", "m", "s", "x", "u"], s: ["g", "i", "m", "s", "x", "u"] };

/** Compiles a whole expression, or says in a sentence why it cannot. */
export function compile(text: string, operator: Operator): Result<Compiled, string> {
  if (text.length > LIMITS.regexpLength) return fail(`It is longer than ${LIMITS.regexpLength} characters.`);
  const expression = splitExpression(text, operator);
  if (!expression) return fail(`It needs ${operator === "s" ? "three" : "two"} slashes, or other delimiters.`);
  const { fields, flags } = expression;
  const unknown = [...flags].find((flag) => !FLAGS[operator].includes(flag));
  if (unknown !== undefined) return fail(`${echo(unknown)} is not a flag: use ${either(FLAGS[operator])}.`);

  const { RE2JS, RE2JSSyntaxException } = loadEngine();
  const options =
    (flags.includes("i") ? RE2JS.CASE_INSENSITIVE : 0) |
    (flags.includes("m") ? RE2JS.MULTILINE : 0) |
    (flags.includes("s") ? RE2JS.DOTALL : 0);
  const [pattern = ""] = fields;
  try {
    const program = RE2JS.compile(toRe2Syntax(pattern, flags.includes("x")), options);
    if (program.programSize() > LIMITS.regexpInstructions) return fail("It repeats too much: use smaller counts.");
    return ok({ fields, flags, program });
  } catch (error) {
    if (!(error instanceof RE2JSSyntaxException)) throw error;
    if (/\(\?<?[=!]|\\[1-9]/.test(pattern)) return fail("Lookaround and backreferences are not supported.");
    return fail(`It does not compile: ${error.getDescription()}.`);
  }
}

// Parsing is synchronous, so `import()` will not do. Node caches the module after the first call.
function loadEngine(): typeof import("re2js") {
  return createRequire(import.meta.url)("re2js");
}
