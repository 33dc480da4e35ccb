/** A Perl-style expression, cut at its delimiters. */
export interface Expression {
  /** The pattern, and for `s///` the replacement. */
  readonly fields: readonly string[];
  readonly flags: string;
}

/** `m` for `m/pattern/`, where the letter is optional, and `s` for `s/pattern/replacement/`. */
export type Operator = "m" | "s";

const DELIMITER = /^[!"#$%&'*+,\-./:;=?@^_`|~]$/;
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["<", ">"],
]);

/** The delimiter that `text` opens with, if it starts as an expression of this kind. Brackets need the `m`. */
export function openingDelimiter(text: string, operator: Operator): string | undefined {
  const hasOperator = text.startsWith(operator);
  if (operator === "s" && !hasOperator) return undefined;
  const delimiter = text.charAt(hasOperator ? 1 : 0);
  const isBracket = hasOperator && operator === "m" && CLOSERS.has(delimiter);
  return isBracket || DELIMITER.test(delimiter) ? delimiter : undefined;
}

/** Cuts `text` at its unescaped delimiters. Gives nothing if there are too few. */
export function splitExpression(text: string, operator: Operator): Expression | undefined {
  const opening = openingDelimiter(text, operator);
  if (opening === undefined) return undefined;
  const start = text.indexOf(opening) + 1;
  const cuts = unescapedPlaces(text, CLOSERS.get(opening) ?? opening, start);
  // A pattern alone runs to the last delimiter, so `/a/b/` finds "a/b". In `s///` there would be no telling.
  const [patternEnd, end] = operator === "m" ? [cuts.at(-1), cuts.at(-1)] : cuts;
  if (patternEnd === undefined || end === undefined) return undefined;
  const replacement = operator === "s" ? [text.slice(patternEnd + 1, end)] : [];
  return { fields: [text.slice(start, patternEnd), ...replacement], flags: text.slice(end + 1).toLowerCase() };
}

function unescapedPlaces(text: string, char: string, from: number): number[] {
  const places: number[] = [];
  for (let at = from; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === char) places.push(at);
  }
  return places;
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
