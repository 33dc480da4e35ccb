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
// Each starts and ends with a category, so that a dash beside it cannot make a range.
const WORD = String.raw`\pL_\pM\pN`;
const SPACE = String.raw`\p{Zs}\t-\r\x1c-\x1f\x85\p{Zl}\p{Zp}`;
// RE2 cannot negate a part of a class, so these two list all the rest.
const NOT_WORD = String.raw`\pS\pZ\pC\x{203f}\x{2040}\x{2054}\x{fe33}\x{fe34}\x{fe4d}-\x{fe4f}\x{ff3f}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}`;
const NOT_SPACE = String.raw`\pL\pM\pN\pP\pS\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\p{Cf}\p{Co}\p{Cs}\p{Cn}`;

const INSIDE_CLASS = new Map([
  ["\\w", WORD],
  ["\\W", NOT_WORD],
  ["\\s", SPACE],
  ["\\S", NOT_SPACE],
  ["\\d", "\\p{Nd}"],
  ["\\D", "\\P{Nd}"],
]);
const OUTSIDE_CLASS = new Map([
  ...INSIDE_CLASS,
  ["\\w", `[${WORD}]`],
  ["\\W", `[^${WORD}]`],
  ["\\s", `[${SPACE}]`],
  ["\\S", `[^${SPACE}]`],
  ["\\Z", "\\z"],
]);

const QUOTED = /\\Q.*?(?:\\E|$)/.source;
const ESCAPE = /\\./.source;
// An unclosed class runs to the end, so that this match never fails and backtracks.
const CLASS = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]?/.source;
// Python reads `{,2}` as `{0,2}`, and RE2 as plain text.
const UP_TO = /\{,\d*\}/.source;
const IGNORED = /#[^\n]*|\s/.source;

/** Rewrites a pattern for RE2. With `extended` (the `x` flag), blanks and comments are dropped. */
export function toRe2Syntax(pattern: string, extended: boolean): string {
  const pieces = new RegExp([QUOTED, ESCAPE, CLASS, UP_TO, ...(extended ? [IGNORED] : [])].join("|"), "gs");
  return pattern.replace(pieces, (piece) => {
    if (piece.startsWith("\\")) return OUTSIDE_CLASS.get(piece) ?? piece;
    if (piece.startsWith("[")) return expandClass(piece);
    return piece.startsWith("{") ? `{0${piece.slice(1)}` : "";
  });
}

// Each shorthand is spelled out once: a class with hundreds of copies would take half a second to compile.
function expandClass(text: string): string {
  const spellings = new Map(INSIDE_CLASS);
  return text.replace(/\\./gs, (escaped) => {
    const spelling = spellings.get(escaped);
    if (spelling) spellings.set(escaped, "");
    return spelling ?? escaped;
  });
}
