import { fail, type Result } from "bot-internal/result";
import { echo } from "../text/echo.js";
import { EXPECTED } from "./compile.js";
import type { Operator } from "./syntax.js";

/** Why a regular expression was refused. */
export interface RegexpError {
  /** What was expected, what came and what is wrong with it. */
  readonly message: string;
}

/** Turns a bare reason into a whole message. */
export function explain<Value>(
  result: Result<Value, string>,
  text: string,
  operator: Operator,
): Result<Value, RegexpError> {
  return result.ok ? result : fail({ message: `Expected ${EXPECTED[operator]}, not ${echo(text)}. ${result.error}` });
}
