import { fail, ok, type Result } from "bot-internal/result";
import type { Handle } from "../api/handle.js";
import { ConfigError, cite, either, problem } from "../problems.js";
import { boolean, TOGGLE } from "../types/scalars.js";
import type { Where } from "../where.js";
import type { Prompter } from "./prompter.js";

/** How to ask for a setting. */
export interface AskOptions {
  /** Default: the setting's help, and then its name. */
  readonly prompt?: string;
  /** The text that an empty answer stands for, if the setting has not been set. */
  readonly default?: string;
  readonly where?: Where;
}

/**
 * The questions of a wizard. Each asks again, with the reason, until the answer will do.
 * If the input ends first, it rejects with a `ConfigError`, so that a script never hangs.
 */
export interface Questions {
  /** Asks for one of `choices`, in any case or by a unique start. With no choices, any answer will do. */
  expect(
    prompt: string,
    choices: readonly string[],
    options?: { readonly default?: string; readonly acceptEmpty?: boolean },
  ): Promise<string>;
  /** Asks for any text, or none. */
  anything(prompt: string): Promise<string>;
  /** Asks for text that is not blank. */
  something(prompt: string, options?: { readonly default?: string; readonly secret?: boolean }): Promise<string>;
  /** Asks for a yes or a no. */
  yn(prompt: string, options?: { readonly default?: boolean }): Promise<boolean>;
  /** Asks for a setting on one line, and sets it. An empty answer keeps its value. A private one is not echoed. */
  value(setting: Handle, options?: AskOptions): Promise<void>;
  /** Asks for a list one item at a time, after offering to keep the items that it has, and sets it. */
  list(setting: Handle, options?: Omit<AskOptions, "default">): Promise<void>;
  /** Asks for a boolean setting as a yes or a no, and sets it. */
  flag(setting: Handle, options?: Omit<AskOptions, "default"> & { readonly default?: boolean }): Promise<void>;
  /** Asks for any setting in the way that suits its declaration: as a `flag`, a `list` or a `value`. */
  setting(setting: Handle, options?: Omit<AskOptions, "default">): Promise<void>;
}

/** Makes the questions of a wizard, over a terminal or a script. */
export function createQuestions(prompter: Prompter): Questions {
  async function until<Answer>(
    question: string,
    judge: (answer: string) => Result<Answer, { readonly message: string }>,
    secret = false,
  ): Promise<Answer> {
    for (;;) {
      const answer = await prompter.ask(question, { secret });
      if (answer === undefined)
        throw new ConfigError([problem(`The input ended with no answer to ${cite(question)}.`)]);
      const verdict = judge(secret ? answer : answer.trim());
      if (verdict.ok) return verdict.value;
      prompter.tell(verdict.error.message);
    }
  }

  /** Shows the help, and gives the words of the question. */
  function introduce(setting: Handle, prompt: string | undefined): string {
    if (setting.kind !== "setting") throw new TypeError(`${setting.path} is a group, so it cannot be asked for.`);
    if (prompt === undefined && setting.help) prompter.tell(setting.help);
    return prompt ?? setting.path;
  }

  const questions: Questions = {
    expect(prompt, choices, { default: fallback, acceptEmpty = false } = {}) {
      return until(phrase(prompt, fallback, choices), (answer) => {
        if (answer === "" && (fallback !== undefined || acceptEmpty)) return ok(fallback ?? "");
        return choose(answer, choices);
      });
    },
    anything: (prompt) => until(prompt, ok),
    something(prompt, { default: fallback, secret = false } = {}) {
      const judge = (answer: string) => choose(answer.trim() === "" ? (fallback ?? "") : answer, []);
      return until(phrase(prompt, secret ? undefined : fallback), judge, secret);
    },
    yn: (prompt, options = {}) =>
      until(phraseYesNo(prompt, options.default), (answer) => yesOrNo(answer, options.default)),

    value(setting, { prompt, default: suggested, where } = {}) {
      const offered = isSet(setting, where) ? undefined : suggested;
      const current = setting.text(where)?.trim();
      const shown = setting.private ? current : (offered ?? current);
      const judge = (answer: string) => {
        const text = answer === "" ? offered : answer;
        if (text === undefined && (current || !setting.required)) return ok(undefined);
        return setting.setText(text ?? "", where);
      };
      return until(phrase(introduce(setting, prompt), shown, setting.choices), judge, setting.private);
    },

    async list(setting, { prompt, where } = {}) {
      const question = introduce(setting, prompt);
      const current = setting.text(where)?.trim();
      const keep = Boolean(current) && (await questions.yn(`Keep ${current}?`, { default: true }));
      const items = keep ? setting.items(where) : [];
      const judge = (answer: string) => {
        const verdict = answer === "" ? undefined : setting.checkItem(answer);
        return verdict?.ok === false ? verdict : ok(answer);
      };
      const next = () => until(`${question} (one item, or nothing to finish)`, judge, setting.private);
      for (let unchanged = keep || (!current && !setting.required); ; ) {
        for (let item = await next(); item !== ""; item = await next()) {
          items.push(item);
          unchanged = false;
        }
        // Only the whole is set, since a rule such as "two at least" holds for no part of it.
        const outcome = unchanged ? undefined : setting.setText(items.length ? JSON.stringify(items) : "", where);
        if (outcome?.ok !== false) return;
        prompter.tell(outcome.error.message);
        if (items.length > 0 && !(await questions.yn("Keep the items so far?", { default: true }))) items.length = 0;
      }
    },

    flag(setting, { prompt, default: suggested, where } = {}) {
      const parsed = boolean.parse(setting.text(where, { reveal: true }) ?? "");
      const current = parsed.ok ? parsed.value : undefined;
      const fallback = isSet(setting, where) ? current : (suggested ?? current);
      return until(phraseYesNo(introduce(setting, prompt), setting.private ? undefined : fallback), (answer) => {
        const verdict = yesOrNo(answer, fallback);
        if (!verdict.ok) return verdict;
        // Going along with the default must not pin it in the file.
        if (answer === "" && verdict.value === current) return ok(undefined);
        return setting.setText(boolean.format(verdict.value), where);
      });
    },

    setting: (setting, options) => questions[setting.form === "text" ? "value" : setting.form](setting, options),
  };
  return questions;
}

function isSet(setting: Handle, where: Where | undefined): boolean {
  return setting.explain(where).some(({ source }) => source !== "default");
}

function phrase(prompt: string, fallback: string | undefined, choices: readonly string[] = []): string {
  return [prompt, choices.length > 0 && `(${choices.join("/")})`, fallback && `[${fallback}]`]
    .filter(Boolean)
    .join(" ");
}

function phraseYesNo(prompt: string, fallback: boolean | undefined): string {
  return `${prompt} [${fallback === true ? "Y" : "y"}/${fallback === false ? "N" : "n"}]`;
}

function choose(answer: string, choices: readonly string[]): Result<string, { message: string }> {
  if (choices.length === 0) return answer === "" ? fail({ message: "An answer is needed." }) : ok(answer);
  const typed = answer.toLowerCase();
  const started = choices.filter((choice) => typed !== "" && choice.toLowerCase().startsWith(typed));
  const exact = choices.find((choice) => choice === answer) ?? started.find((choice) => choice.length === typed.length);
  const choice = exact ?? (started.length === 1 ? started[0] : undefined);
  return choice === undefined ? fail({ message: `Answer ${either(choices)}.` }) : ok(choice);
}

function yesOrNo(answer: string, fallback: boolean | undefined): Result<boolean, { message: string }> {
  if (answer === "" && fallback !== undefined) return ok(fallback);
  if (/^[yn]$/i.test(answer)) return ok(answer.toLowerCase() === "y");
  const parsed = boolean.parse(answer);
  return parsed.ok && !TOGGLE.test(answer) ? parsed : fail({ message: "Answer y or n." });
}
