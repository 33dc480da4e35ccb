import { AssertionError } from "node:assert";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TestClock } from "./clock.js";
import { Conversation, type Reply } from "./conversation.js";
import type { SpeakOptions, TestBotOptions } from "./options.js";
import { type Prepared, prepare } from "./prepare.js";

const LINES_SHOWN = 30;

/** A running bot with Limnoria's assertions. Each gives a command, and on failure shows the conversation so far. */
export class TestBot extends Conversation {
  constructor(
    prepared: Prepared,
    options: TestBotOptions,
    private readonly cleanUp: () => void,
  ) {
    super(new TestClock(options.now), prepared, options.channel);
  }

  /** The reply is exactly this text. */
  assertResponse(command: string, expected: string, options?: SpeakOptions): Promise<Reply> {
    return this.#expect(command, options, JSON.stringify(expected), ({ text }) => text === expected);
  }

  /** The reply is an error, which matches `options.matching` if that is given. */
  assertError(command: string, options: SpeakOptions & { readonly matching?: RegExp | string } = {}): Promise<Reply> {
    const { matching = "" } = options;
    return this.#expect(
      command,
      options,
      `an error${matching && ` that matches ${matching}`}`,
      (reply) => isError(reply) && fits(reply, matching),
    );
  }

  /** There is a reply, and it is not an error. */
  assertNotError(command: string, options?: SpeakOptions): Promise<Reply> {
    return this.#expect(command, options, "a reply that is not an error", (reply) => !isError(reply));
  }

  /** The reply matches. A pattern given as a string ignores letter case. */
  assertRegexp(command: string, pattern: RegExp | string, options?: SpeakOptions): Promise<Reply> {
    return this.#expect(command, options, `a reply that matches ${pattern}`, (reply) => fits(reply, pattern));
  }

  /** There is a reply, and it does not match. */
  assertNotRegexp(command: string, pattern: RegExp | string, options?: SpeakOptions): Promise<Reply> {
    return this.#expect(command, options, `a reply that does not match ${pattern}`, (reply) => !fits(reply, pattern));
  }

  /** The reply shows how a command is used, as it does after wrong arguments or `help`. */
  assertHelp(command: string, options?: SpeakOptions): Promise<Reply> {
    const forms = this.bot.commands.list().map(({ name, usage }) => `${name} ${usage}`.trim());
    const showsUsage = ({ text }: Reply) =>
      forms.some((form) => text.includes(`Usage: ${form}`) || text.includes(`${form} -- `));
    return this.#expect(command, options, "a command's usage", showsUsage);
  }

  /** The reply is an action, with exactly this text if one is given. */
  assertAction(command: string, expected?: string, options?: SpeakOptions): Promise<Reply> {
    const wanted = expected === undefined ? "an action" : `the action ${JSON.stringify(expected)}`;
    return this.#expect(command, options, wanted, ({ kind, text }) => kind === "action" && text === (expected ?? text));
  }

  /** The reply is an action that matches. */
  assertActionRegexp(command: string, pattern: RegExp | string, options?: SpeakOptions): Promise<Reply> {
    return this.#expect(
      command,
      options,
      `an action that matches ${pattern}`,
      (reply) => reply.kind === "action" && fits(reply, pattern),
    );
  }

  /** The command ends without a reply. */
  async assertNoResponse(command: string, options?: SpeakOptions): Promise<void> {
    const reply = await this.#ask(command, options);
    if (reply) this.#fail(`Expected no reply to "${command}", but got ${JSON.stringify(reply.text)}.`);
  }

  /** The plugins under test have help, and so has each of their commands and settings. */
  assertDocumented(): void {
    const { plugins, commands, settings } = this.bot;
    const undocumented = this.prepared.names.flatMap((name) => [
      ...(plugins.get(name)?.help?.trim() ? [] : [`the plugin ${name}`]),
      ...commands.list(name).flatMap((command) => (command.help?.trim() ? [] : `the command ${command.name}`)),
      ...settings
        .search(`plugins.${name}.`)
        .flatMap(({ kind, help, path }) => (kind !== "setting" || help.trim() ? [] : path)),
    ]);
    if (undocumented.length > 0)
      throw new AssertionError({ message: `These have no help: ${undocumented.join(", ")}.` });
  }

  /** Stops the bot and removes its temporary directory. `await using` does this for you. */
  async stop(): Promise<void> {
    await this.halt();
    this.cleanUp();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #expect(
    command: string,
    options: SpeakOptions | undefined,
    wanted: string,
    accepts: (reply: Reply) => boolean,
  ): Promise<Reply> {
    const reply = await this.#ask(command, options);
    if (reply && accepts(reply)) return reply;
    return this.#fail(
      `Expected ${wanted} for "${command}", but got ${reply ? JSON.stringify(reply.text) : "no reply"}.`,
    );
  }

  /** A crash is answered with an error too, and so would pass for the refusal that a test expects. */
  async #ask(command: string, options: SpeakOptions = {}): Promise<Reply | undefined> {
    const logged = this.logs.length;
    const reply = await this.getMsg(command, options);
    const crashed = this.logs.slice(logged).some(({ stack }) => stack !== undefined);
    if (crashed && !options.mayCrash)
      this.#fail(`"${command}" threw or logged an exception other than a CommandError.`);
    return reply;
  }

  #fail(summary: string): never {
    const failure = this.logs.findLast(({ level }) => level === "error");
    const lines = [summary, "", "The conversation:", ...this.transcript.slice(-LINES_SHOWN).map((line) => `  ${line}`)];
    if (failure) lines.push("", `The last error in the log: ${failure.message}`, failure.stack ?? "");
    throw new AssertionError({ message: lines.join("\n") });
  }
}

/**
 * Starts a real bot, with its own files, on an in-memory network with a clock that the test moves.
 * It rejects, with the reason, if a plugin cannot be loaded.
 *
 * @example
 * await using bot = await createTestBot({ plugins: [Dice], channel: "#test" });
 * await bot.assertActionRegexp("roll 6", /^rolls a [1-6]$/);
 */
export async function createTestBot(options: TestBotOptions = {}): Promise<TestBot> {
  const directory = options.directory ?? realpathSync(mkdtempSync(join(tmpdir(), "bot-test-")));
  const cleanUp = () => {
    if (!options.directory) rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
  };
  let testBot: TestBot | undefined;
  try {
    const prepared = await prepare(directory, options);
    testBot = new TestBot(prepared, options, cleanUp);
    await testBot.restart();
    const { bot, logs } = testBot;
    if (prepared.names.every((name) => bot.plugins.get(name))) return testBot;
    throw new Error(logs.flatMap(({ level, message }) => (level === "error" ? message : [])).join("\n"));
  } catch (error) {
    await testBot?.stop();
    cleanUp();
    throw error;
  }
}

function isError({ text }: Reply): boolean {
  return text.startsWith("Error:");
}

function fits({ text }: Reply, pattern: RegExp | string): boolean {
  return text.search(typeof pattern === "string" ? new RegExp(pattern, "i") : pattern) >= 0;
}
