import { parseArgs } from "node:util";
import { UsageError } from "../command.js";

const OPTIONS = {
  from: { type: "string" },
  network: { type: "string" },
  server: { type: "string" },
  tls: { type: "boolean" },
  "no-tls": { type: "boolean" },
  sasl: { type: "string" },
  nick: { type: "string" },
  channels: { type: "string", multiple: true },
  prefix: { type: "string" },
  plugins: { type: "string", multiple: true },
  owner: { type: "string" },
  "owner-account": { type: "string" },
  set: { type: "string", multiple: true },
  yes: { type: "boolean", short: "y" },
  force: { type: "boolean" },
} as const;

/** A setting's value from the command line or the environment. `source` names the flag or the variable. */
interface Given {
  readonly source: string;
  readonly name: string;
  readonly text: string;
}

/** The wizard's questions that are answered before it starts. */
export type Answers = ReturnType<typeof readAnswers>;

export function readAnswers(args: string[], env: NodeJS.ProcessEnv) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (positionals.length > 1) throw new UsageError("name one config file; to import one, put --from before it");
  if (values.tls && values["no-tls"]) throw new UsageError("--tls and --no-tls contradict each other");
  const tls = values["no-tls"] ? false : values.tls;
  const settings = [
    given("--server", "network.servers", values.server),
    given("--tls", "network.ssl", tls?.toString()),
    given("--sasl", "network.sasl.username", values.sasl),
    given("BOT_SASL_PASSWORD", "network.sasl.password", (values.sasl && env.BOT_SASL_PASSWORD) || undefined),
    given("--nick", "nick", values.nick),
    given("--channels", "network.channels", values.channels && wordsOf(values.channels.join(" ")).join(" ")),
    given("--prefix", "reply.whenAddressedBy.chars", values.prefix),
    ...(values.set ?? []).map(readAssignment),
  ].flat();
  return {
    file: positionals[0],
    from: values.from,
    network: values.network,
    server: values.server,
    settings,
    plugins: values.plugins && wordsOf(values.plugins.join(" ")),
    owner: values.owner,
    ownerAccount: values["owner-account"],
    ownerPassword: env.BOT_OWNER_PASSWORD || undefined,
    yes: values.yes ?? false,
    force: values.force ?? false,
  };
}

/** The items of a list that has spaces or commas between them. */
export function wordsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function given(source: string, name: string, text: string | undefined): Given[] {
  return text === undefined ? [] : [{ source, name, text }];
}

function readAssignment(assignment: string): Given[] {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (name === undefined) throw new UsageError("--set: expected NAME=VALUE");
  // The owner would be registered in the usual file, where the bot would then not look.
  if (/(directories\.conf|databases\.users\.filename)$/i.test(name)) {
    throw new UsageError(`--set: change ${name} afterwards, with \`bot config set\`, and move users.conf with it`);
  }
  return given("--set", name, text);
}
