import { describeError, errorCode } from "bot-internal/errors";
import { type Command, UsageError, UserError } from "./command.js";

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["chat", () => import("./commands/chat.js")],
  ["run", () => import("./commands/run.js")],
  ["init", () => import("./commands/init.js")],
  ["check", () => import("./commands/check.js")],
  ["config", () => import("./commands/config.js")],
  ["adduser", () => import("./commands/adduser.js")],
  ["plugin", () => import("./commands/plugin.js")],
  ["replay", () => import("./commands/replay.js")],
  ["archive", () => import("./commands/archive.js")],
  ["serve", () => import("./commands/serve.js")],
  ["help", () => import("./commands/help.js")],
  ["version", () => import("./commands/version.js")],
]);

const HELP_FLAGS = ["--help", "-h"];

/** Plain `bot`, and `bot` with only options, mean `bot chat`. */
function splitCommand(words: string[]): [name: string, args: string[]] {
  const [first, second, ...rest] = words;
  if (first === "--version" || first === "-v") return ["version", []];
  if (first !== undefined && [...HELP_FLAGS, "help"].includes(first))
    return second ? [second, ["--help", ...rest]] : ["help", []];
  return first === undefined || first.startsWith("-") ? ["chat", words] : [first, words.slice(1)];
}

async function unknownCommand(name: string): Promise<UsageError> {
  const { nearest } = await import("bot-internal/distance");
  const near = name.endsWith(".conf") ? `run ${name}` : nearest(name, COMMANDS.keys());
  return new UsageError(`there is no command "${name}"${near ? `; did you mean "bot ${near}"?` : ""}`);
}

async function main(name: string, args: string[]): Promise<number> {
  const load = COMMANDS.get(name);
  if (!load) throw await unknownCommand(name);
  const { command } = await load();
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (!options.some((word) => HELP_FLAGS.includes(word))) return command.run(args);
  console.log(command.help);
  return 0;
}

const [name, args] = splitCommand(process.argv.slice(2));
try {
  process.exitCode = await main(name, args);
} catch (error) {
  const isMisuse = error instanceof UsageError || errorCode(error)?.startsWith("ERR_PARSE_ARGS");
  // The libraries' errors are known by name, since importing their classes would slow every command down.
  const isMendable =
    error instanceof UserError || (error instanceof Error && /^(Start|Config|Command)Error$/.test(error.name));
  const isFromSystem = error instanceof Error && "syscall" in error;
  if (!isMisuse && !isMendable && !isFromSystem) throw error;
  const path = isFromSystem && "path" in error ? `${error.path}: ` : "";
  for (const line of describeError(error).split("\n")) console.error(`bot: ${path}${line}`);
  if (isMisuse) console.error(`Try "bot ${COMMANDS.has(name) ? `${name} ` : ""}--help".`);
  process.exitCode = isMisuse ? 2 : 1;
}
