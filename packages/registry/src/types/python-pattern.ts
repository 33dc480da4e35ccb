// Python's regular expressions, in JavaScript's syntax. What means the same in both is left as it is written.

const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|U[\da-fA-F]{8}|0[0-7]{0,2}|[0-7]{3}|.)`;
const CLASS = String.raw`\[(?:\^|(?!\^))(?:\\.|[^\\])(?:\\.|[^\\\]])*\]`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|\(\?P<|\(\?P=[^)]+\)|\(\?#[^)]*\)|\{(?:\d+|\d*,\d*)\}|.`, "ysu");
const WHOLE_CLASS = new RegExp(CLASS, "ysu");
const CLASS_TOKEN = new RegExp(String.raw`\\[0-7]{1,3}|${ESCAPE}|.`, "gsu");

const BEYOND_UTF16 = /^\\(?:[pPu]\{|U)|[\u{10000}-\u{10ffff}]/u;

const WORD = String.raw`\p{L}\p{N}_`;
const SETS: Readonly<Record<string, string>> = {
  "\\w": WORD,
  "\\d": String.raw`\p{Nd}`,
  "\\s": String.raw`\p{White_Space}\x1c-\x1f`,
};
const [AFTER, NOT_AFTER, BEFORE, NOT_BEFORE] = ["<=", "<!", "=", "!"].map((look) => `(?${look}[${WORD}])`);
const EDGES: Readonly<Record<string, string>> = {
  "\\b": `(?:${AFTER}${NOT_BEFORE}|${NOT_AFTER}${BEFORE})`,
  // V8 also tries the middle of an emoji, where it sees no character on either side.
  "\\B": `(?:${AFTER}${BEFORE}|${NOT_AFTER}${NOT_BEFORE}(?:(?<=[^])|(?=[^])))`,
};

/** What the flags of a pattern say. */
export interface Mode {
  readonly verbose: boolean;
  /** Python's `(?a)`: `\w`, `\d` and `\b` know ASCII alone, as they do in JavaScript. */
  readonly ascii: boolean;
  /** JavaScript's `u`. */
  readonly unicode: boolean;
}

/** The source for a `RegExp`, and whether it needs the `u` flag. It throws on what it cannot carry over. */
export function fromPython(pattern: string, given: Mode): { source: string; unicode: boolean } {
  const tokens = tokenize(pattern, given.verbose);
  const pieces = tokens.flatMap((token) => (token.startsWith("[") ? (token.match(CLASS_TOKEN) ?? []) : token));
  const isWide = !given.ascii && dependsOnAscii(tokens.join(""));
  const mode = { ...given, unicode: given.unicode || isWide || pieces.some((piece) => BEYOND_UTF16.test(piece)) };
  return { source: tokens.map((token) => translate(token, mode)).join(""), unicode: mode.unicode };
}

/** Whether a pattern has a class that Python reads more widely. */
export function dependsOnAscii(source: string): boolean {
  return source.match(/\\.|\[\^/gs)?.some((piece) => /[wdsb]|\[\^/i.test(piece)) ?? false;
}

function tokenize(pattern: string, verbose: boolean): string[] {
  const tokens: string[] = [];
  for (let at = 0; at < pattern.length; ) {
    const reader = pattern[at] === "[" ? WHOLE_CLASS : TOKEN;
    reader.lastIndex = at;
    const token = reader.exec(pattern)?.[0];
    if (token === undefined) throw new Error("a [ is never closed");
    at += token.length;
    if (verbose && token === "#") at = pattern.indexOf("\n", at) + 1 || pattern.length;
    else if (!token.startsWith("(?#") && !(verbose && /^[\t-\r ]$/.test(token))) tokens.push(token);
  }
  return tokens;
}

function translate(token: string, mode: Mode): string {
  if (token.startsWith("[")) return translateClass(token, mode);
  if (token === "(?P<") return "(?<";
  if (token.startsWith("(?P=")) return `\\k<${token.slice(4, -1)}>`;
  if (token.startsWith("{,")) return `{0${token.slice(1)}`;
  if (!token.startsWith("\\")) return mode.unicode && "{}]".includes(token) ? `\\${token}` : token;
  if (token === "\\A") return "^(?<![^])";
  if (token === "\\Z" || token === "\\z") return "$(?![^])";
  if (setOf(token, mode)) return translateClass(`[${token}]`, mode);
  return (!mode.ascii && EDGES[token]) || translateEscape(token, mode, false);
}

function setOf(token: string, { ascii }: Mode): string | undefined {
  return ascii || !token.startsWith("\\") ? undefined : SETS[token.toLowerCase()];
}

function translateClass(token: string, mode: Mode): string {
  const negated = token.startsWith("[^");
  const pieces: string[] = token.slice(negated ? 2 : 1, -1).match(CLASS_TOKEN) ?? [];
  const complements: string[] = [];
  const members = pieces.map((piece, index) => {
    const set = setOf(piece, mode);
    if (set && piece === piece.toLowerCase()) return set;
    if (set) complements.push(`[^${set}]`);
    if (set) return "";
    // Beside a set, a dash makes no range.
    const besideSet = [pieces[index - 1], pieces[index + 1]].some((other) => other && setOf(other, mode));
    if (piece === "]" || (besideSet && "-^".includes(piece))) return `\\${piece}`;
    return piece.startsWith("\\") ? translateEscape(piece, mode, true) : piece;
  });
  const body = members.join("");
  if (complements.length === 0) return `[${negated ? "^" : ""}${body}]`;
  if (pieces.length === 1 && !negated) return complements.join("");
  // A class cannot hold another's complement. Unlike alternatives, a lookahead adds no backtracking.
  return `(?:(?${negated ? "!" : "="}${[`[${body}]`, ...complements].join("|")})[^])`;
}

function translateEscape(token: string, { unicode }: Mode, inClass: boolean): string {
  const rest = token.slice(1);
  if (rest === "a") return "\\x07";
  if (/^U./.test(rest)) return `\\u{${rest.slice(1)}}`;
  if (/^[0-7]+$/.test(rest) && rest !== "0" && (inClass || rest.length > 1)) {
    return `\\u${Number.parseInt(rest, 8).toString(16).padStart(4, "0")}`;
  }
  // JavaScript would take it for the bare letter.
  if (/^(?![bBcdDfknrsStuvwWx])[a-zA-Z]$/.test(rest)) throw new Error(`${token} is not understood`);
  const isKept = !unicode || /^(?:[\da-zA-Z^$\\.*+?()[\]{}|/]|$)/.test(rest) || (inClass && rest === "-");
  return isKept ? token : rest;
}
