import { basename } from "node:path";
import { parseArgs } from "node:util";
import { type Account, type BotFiles, foldCase } from "@bot/core";
import { type Command, UsageError, UserError } from "../command.js";
import { openBot } from "../files/open.js";
import { readSecret } from "../files/password.js";

const help = `Usage: bot adduser FILE NAME [options]

Registers a user with the bot whose config file is FILE. A running bot sees them within a second.
The password is never an argument: it is asked for, or without a terminal read from standard input.

Options (the first three can be repeated):
  -c, --capability NAME     such as owner, admin or '#dev,op'
  --account [NETWORK/]NAME  a services account by which they are recognised, with no password
  --hostmask MASK           a nick!ident@host pattern by which they are recognised, with no password
  --no-password             ask for none
  --update                  change a user who exists: add the above, and replace the password

Examples:
  bot adduser bot.conf ana --capability owner
  bot adduser bot.conf bo -c admin --account libera/bo --no-password
  bot adduser bot.conf ana --update < new-password.txt`;

const OPTIONS = {
  capability: { type: "string", short: "c", multiple: true },
  account: { type: "string", multiple: true },
  hostmask: { type: "string", multiple: true },
  "no-password": { type: "boolean" },
  update: { type: "boolean" },
} as const;

export const command: Command = {
  help,
  async run(args) {
    if (args.some((word) => /^(-p|--password)(=|$)/.test(word))) {
      throw new UsageError("other users could see a password among the arguments; leave it out, and it is asked for");
    }
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [file, name, extra] = positionals;
    if (file === undefined || name === undefined || extra !== undefined) {
      throw new UsageError("name the config file and then the user");
    }
    if (basename(file) === "users.conf") throw new UsageError("name the bot's config file, not users.conf");
    const files = await openBot(file);
    refuseBrokenFiles(files);

    const capabilities = (values.capability ?? []).map((name) => foldCase(name));
    const accounts = (values.account ?? []).map((text) => readAccount(text, files));
    const hostmasks = values.hostmask ?? [];
    const existing = files.users.find(name);
    if (existing && !values.update) throw new UserError(`${existing.name} exists already. --update changes a user.`);
    if (!existing && values.update) throw new UserError(`there is no user ${name}`);
    if (!existing && values["no-password"] && accounts.length + hostmasks.length === 0) {
      throw new UsageError("with no password, it takes --account or --hostmask to be recognised");
    }

    const password = values["no-password"] ? undefined : await readSecret(`A password for ${name}:`);
    if (existing) {
      if (password !== undefined) await files.users.setPassword(existing, password);
      files.users.update(existing, (user) => ({
        capabilities: [...new Set([...user.capabilities, ...capabilities])],
        hostmasks: [...new Set([...user.hostmasks, ...hostmasks])],
        accounts: [...user.accounts, ...accounts.filter((added) => !user.accounts.some(isSameAs(added)))],
      }));
    } else await files.users.add({ name, password, capabilities, accounts, hostmasks });
    console.log(`${existing ? "Changed" : "Added"} ${name}.`);
    return 0;
  },
};

/** With one of these errors, the user would go into the wrong file, or into none. */
function refuseBrokenFiles({ problems, settings }: BotFiles): void {
  const signs = [": cannot read it", "directories.conf", "databases.users", settings.get("databases.users.filename")];
  const errors = problems.filter(
    ({ severity, message }) => severity === "error" && signs.some((sign) => message.includes(sign)),
  );
  if (errors.length > 0) throw new UserError(errors.map(({ message }) => message).join("\n"));
}

function readAccount(text: string, { settings }: BotFiles): Account {
  const networks = settings.get("networks");
  const [, typed = networks.length === 1 ? networks[0] : undefined, name = ""] =
    /^(?:([^/]+)\/)?(.*)$/s.exec(text) ?? [];
  const network = networks.find((known) => known.toLowerCase() === typed?.toLowerCase());
  if (network !== undefined) return { network, name };
  throw new UsageError(`--account: expected NETWORK/NAME with one of the bot's networks (${networks.join(", ")})`);
}

function isSameAs(account: Account): (other: Account) => boolean {
  const key = ({ network, name }: Account) => `${network} ${name}`.toLowerCase();
  return (other) => key(other) === key(account);
}
