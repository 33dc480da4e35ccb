/** A Perl-style expression, cut at its delimiters. */
export interface Expression {
  /** The pattern, and for `s///` the replacement. */
  readonly fields: readonly string[];
  readonly flags: string;
}

/** `m` for `m/pattern/`, where the letter is optional, and `s` for `s/pattern/replacement/`. */
export type Operator = "m" | "s";

const DELIMITER = /^[!"#$%&'*+,\-./:;=?@^_`|~]$/;

/** The delimiter that `text` opens with, if it starts as an expression of this kind. */
export function openingDelimiter(text: string, operator: Operator): string | undefined {
  const hasOperator = text.startsWith(operator);
  if (operator === "s" && !hasOperator) return undefined;
  const delimiter = text.charAt(hasOperator ? 1 : 0);
  return DELIMITER.test(delimiter) ? delimiter : undefined;
}

/** Cuts `text` at its unescaped delimiters. Gives nothing if there are too few. */
export function splitExpression(text: string, operator: Operator): Expression | undefined {
  const delimiter = openingDelimiter(text, operator);
  if (delimiter === undefined) return undefined;
  const fields: string[] = [];
  let start = text.indexOf(delimiter) + 1;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === delimiter) {
      fields.push(text.slice(start, at));
      start = at + 1;
      if (fields.length === (operator === "s" ? 2 : 1)) return { fields, flags: text.slice(start) };
    }
  }
  return undefined;
}

// In Python, which Supybot's users know, these cover every script. In RE2 they would cover ASCII alone.
const OUTSIDE_CLASS = new Map([
  ["\\w", "[\\pL\\pM\\pN_]"],
  ["\\W", "[^\\pL\\pM\\pN_]"],
  ["\\Z", "\\z"],
]);
const INSIDE_CLASS = new Map([["\\w", "\\pL\\pM\\pN_"]]);

const QUOTED = /\\Q.*?(?:\\E|$)/.source;
const ESCAPE = /\\./.source;
// An unclosed class runs to the end, so that this match never fails and backtracks.
const CLASS = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]?/.source;
const IGNORED = /#[^\n]*|\s/.source;

/** Rewrites a pattern for RE2. With `extended` (the `x` flag), blanks and comments are dropped. */
export function toRe2Syntax(pattern: string, extended: boolean): string {
  const pieces = new RegExp([QUOTED, ESCAPE, CLASS, ...(extended ? [IGNORED] : [])].join("|"), "gs");
  return pattern.replace(pieces, (piece) => {
    if (piece.startsWith("\\")) return OUTSIDE_CLASS.get(piece) ?? piece;
    if (piece.startsWith("[")) return piece.replace(/\\./gs, (escaped) => INSIDE_CLASS.get(escaped) ?? escaped);
    return "";
  });
}
