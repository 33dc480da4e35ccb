import { createQuestions, type Prompter, terminalPrompter } from "@bot/registry";
import { UserError } from "../command.js";

/** Asks for a new password, unseen, until it is typed the same twice. */
export async function askNewPassword(prompter: Prompter, prompt: string): Promise<string> {
  const ask = createQuestions(prompter);
  for (;;) {
    const password = await ask.something(prompt, { secret: true });
    if (password === (await ask.something("Once more:", { secret: true }))) return password;
    prompter.tell("The two differ.");
  }
}

/** Gets a secret without its being an argument: from the terminal, or else as the first line of standard input. */
export async function readSecret(prompt: string): Promise<string> {
  if (!process.stdin.isTTY) return firstLine();
  const prompter = await terminalPrompter();
  try {
    return await askNewPassword(prompter, prompt);
  } finally {
    prompter.close();
  }
}

async function firstLine(): Promise<string> {
  const { createInterface } = await import("node:readline");
  const lines = createInterface({ input: process.stdin });
  const first = await lines[Symbol.asyncIterator]().next();
  lines.close();
  process.stdin.destroy();
  const line = first.done ? "" : first.value.replace(/^\uFEFF/, "");
  if (line === "") throw new UserError("there is no terminal to ask on, and nothing came on standard input");
  return line;
}
