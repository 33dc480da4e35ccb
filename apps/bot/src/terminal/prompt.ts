import { clearLine, createInterface, cursorTo, type Interface } from "node:readline";

/** Lines from standard input. On a terminal, printing never garbles what is being typed. */
export class Prompt {
  readonly isInteractive = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  #reader: Interface | undefined;

  async *lines(label: () => string): AsyncGenerator<string> {
    const reader = createInterface({ input: process.stdin, ...(this.isInteractive && { output: process.stdout }) });
    this.#reader = reader
      .on("SIGINT", () => reader.close())
      .on("close", () => {
        this.#reader = undefined;
      });
    const ask = () => {
      this.#reader?.setPrompt(label());
      if (this.isInteractive) this.#reader?.prompt(true);
    };
    ask();
    for await (const line of reader) {
      yield line;
      ask();
    }
  }

  print(line: string): void {
    const reader = this.isInteractive ? this.#reader : undefined;
    if (reader) this.#eraseLine();
    console.log(line);
    reader?.prompt(true);
  }

  close(): void {
    if (this.isInteractive) this.#eraseLine();
    this.#reader?.close();
  }

  #eraseLine(): void {
    cursorTo(process.stdout, 0);
    clearLine(process.stdout, 0);
  }
}
