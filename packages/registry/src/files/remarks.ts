import { joinName } from "../names.js";
import { type Problem, problem } from "../problems.js";
import type { TextFile } from "./disk.js";
import type { Parsed, Remark } from "./syntax.js";

// One space is too common in real values, such as "issue # 4", to draw a warning.
const LIKE_A_COMMENT = /(?: {2}|\t)# /;

export function toProblems(
  remarks: readonly (Omit<Remark, "line"> & Pick<Problem, "line">)[],
  file: string | undefined,
): Problem[] {
  return remarks.map(({ reason, key, line }) => problem(reason, { file, line, key }));
}

/** What could be read, but may not mean what its writer thought. */
export function warningsAbout(parsed: Parsed, content: TextFile | undefined, file: string | undefined): Problem[] {
  const reason = "the # and what follows are part of the value; a comment needs a line of its own";
  const comments = parsed.entries
    .filter(({ text }) => LIKE_A_COMMENT.test(text))
    .map(({ parts, line }) => ({ line, key: joinName(parts), reason }));
  const guess = "it is not UTF-8, so it was read as Windows-1252; save it as UTF-8 if letters come out wrong";
  return [
    ...(content?.encoding === "windows-1252" ? [problem(guess, { file })] : []),
    ...toProblems([...parsed.warnings, ...comments], file),
  ];
}
