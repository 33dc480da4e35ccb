/** What questions need of a terminal, a dialog or a test. */
export interface Prompter {
  /** Shows a question and gives the answer, or `undefined` if there will be no more. A `secret` is not echoed. */
  ask(question: string, options: { readonly secret: boolean }): Promise<string | undefined>;
  /** Shows a remark, such as why an answer was refused. */
  tell(message: string): void;
}

/** A prompter for tests. It gives the answers in turn, and records all that it is asked and told. */
export function scriptedPrompter(answers: readonly string[]): Prompter & { readonly transcript: readonly string[] } {
  const remaining = [...answers];
  const transcript: string[] = [];
  return {
    transcript,
    async ask(question) {
      transcript.push(question);
      return remaining.shift();
    },
    tell: (message) => void transcript.push(message),
  };
}

/**
 * A prompter on a terminal or a pair of pipes. It holds the input only during a question, so the process can end
 * without `close`. Call that before something else reads the same input.
 */
export async function terminalPrompter(
  input: NodeJS.ReadableStream = process.stdin,
  output: NodeJS.WritableStream = process.stderr,
): Promise<Prompter & { close(): void }> {
  const [{ createInterface }, { Writable }] = await Promise.all([import("node:readline"), import("node:stream")]);
  let muted = false;
  const echo = new Writable({
    write(chunk, _encoding, done) {
      if (!muted) output.write(chunk);
      done();
    },
  });
  const terminal = "isTTY" in input && input.isTTY === true;
  // No history, or the up arrow would bring a password back in clear.
  const reader = createInterface({ input, output: echo, terminal, historySize: 0 });
  // Unlike `question`, the iterator keeps the lines that a pipe delivers ahead of their questions.
  const lines = reader[Symbol.asyncIterator]();
  let closed = false;
  reader.on("SIGINT", () => reader.close());
  reader.on("close", () => {
    closed = true;
  });
  function listen(on: boolean): void {
    if (closed) return;
    if (terminal && "setRawMode" in input && typeof input.setRawMode === "function") input.setRawMode(on);
    if (on) reader.resume();
    else reader.pause();
  }
  listen(false);
  return {
    async ask(question, { secret }) {
      listen(true);
      reader.setPrompt(`${question} `);
      if (closed) output.write(`${question} `);
      else reader.prompt();
      muted = secret;
      const line = await lines.next();
      muted = false;
      listen(false);
      if (secret || !terminal || line.done) output.write("\n");
      return line.done ? undefined : line.value;
    },
    tell: (message) => void output.write(`${message}\n`),
    close: () => reader.close(),
  };
}
