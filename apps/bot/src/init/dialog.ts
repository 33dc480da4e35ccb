import type { Result } from "@bot/core";
import { createQuestions, type Prompter, type Questions } from "@bot/registry";

/** The person at the terminal. The wizard has none when it runs in a script. */
export class Dialog {
  readonly ask: Questions;

  constructor(readonly prompter: Prompter) {
    this.ask = createQuestions(prompter);
  }

  /** Repeats a step, with the reason, until it works. */
  async until<Value>(step: () => Promise<Result<Value, { readonly message: string }>>): Promise<Value> {
    for (;;) {
      const result = await step();
      if (result.ok) return result.value;
      this.prompter.tell(result.error.message);
    }
  }
}
