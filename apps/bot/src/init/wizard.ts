import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { User } from "@bot/core";
import type { Prompter } from "@bot/registry";
import { UsageError, UserError } from "../command.js";
import { CONFIG_NAME } from "../files/open.js";
import type { Answers } from "./answers.js";
import { Dialog } from "./dialog.js";
import { Draft } from "./draft.js";
import type { OldFile } from "./import/old-file.js";
import { readOldFile } from "./import/read-old-file.js";
import { nameNetwork, setUpNetwork } from "./network.js";
import { addAdmins, requireProof, setUpOwner } from "./owner.js";
import { setUpPlugins } from "./plugins.js";

interface Outcome {
  /** The lines that tell what was done, and what to do next. */
  readonly report: readonly string[];
  readonly warnings: readonly string[];
}

/**
 * Sets up a bot. Flags win over an imported file, and only what neither says is asked.
 * Without a prompter, nothing is asked. Nothing is written before the last answer.
 */
export async function runWizard(answers: Answers, prompter: Prompter | undefined): Promise<Outcome> {
  const dialog = prompter && new Dialog(prompter);
  const file = targetOf(answers.file ?? CONFIG_NAME);
  const old = answers.from === undefined ? undefined : readOldFile(answers.from);
  if (existsSync(file) && !answers.force) await confirmOverwrite(file, dialog);

  const server = answers.server ?? old?.carried.find(({ name }) => name === "network.servers")?.text;
  const flaggedOwner = {
    name: answers.owner ?? answers.ownerAccount,
    account: answers.ownerAccount,
    password: answers.ownerPassword,
  };
  if (!dialog && !old && server === undefined) {
    throw new UsageError("with no terminal to ask on, or with --yes, name at least the server: --server HOST:PORT");
  }
  if (!dialog) requireProof(flaggedOwner);

  const draft = await Draft.open(file);
  await nameNetwork(draft, { name: answers.network, server }, dialog);
  if (old) await carryOver(old, draft, !dialog && answers.server === undefined);
  for (const { source, name, text } of answers.settings) {
    const set = await draft.set(name, text);
    if (!set.ok) throw new UsageError(`${source}: ${set.error.message}`);
  }
  await setUpNetwork(draft, dialog);
  const imported = old?.plugins ?? new Set<string>();
  const names = answers.plugins || imported.size > 0 ? [...imported, ...(answers.plugins ?? [])] : undefined;
  await setUpPlugins(draft, { names, imported }, dialog);

  const knownOwner = flaggedOwner.name === undefined ? { ...flaggedOwner, ...old?.owner } : flaggedOwner;
  const owner = await setUpOwner(draft, knownOwner, dialog);
  const backup = draft.write();
  const report = [
    `Wrote ${file}.${backup ? ` The old one is now ${backup}.` : ""}`,
    ...(old ? [...(await addAdmins(draft, old.adminAccounts)), ...describeImport(old)] : []),
    "",
    ...nextSteps(draft, owner, knownOwner.name),
  ];
  return { report, warnings: [...new Set(old?.remarks)] };
}

function targetOf(path: string): string {
  const isDirectory = /[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
  return isDirectory ? join(path, CONFIG_NAME) : path;
}

async function confirmOverwrite(file: string, dialog: Dialog | undefined): Promise<void> {
  if (!dialog) throw new UserError(`${file} exists already. --force replaces it, and keeps a copy.`);
  const agreed = await dialog.ask.yn(`${file} exists already. Replace it, and keep a copy?`, { default: false });
  if (!agreed) throw new UserError("Nothing was changed.");
}

async function carryOver(old: OldFile, draft: Draft, needsServer: boolean): Promise<void> {
  for (const { name, text, where, entry } of old.carried) {
    const set = await draft.set(name, text, where);
    if (set.ok || !entry) continue;
    if (name === "network.servers" && needsServer) {
      throw new UserError(`${old.path}:${entry.line}: the host or the port is wrong: ${set.error.message}`);
    }
    old.leave(entry.key, set.error.message);
  }
}

function describeImport(old: OldFile): string[] {
  const left = old.leftOver();
  const heading = left.length > 0 ? `Not carried over from ${old.path}:` : `All of ${old.path} was carried over.`;
  return [heading, ...left.map((line) => `  ${line}`)];
}

function nextSteps(draft: Draft, owner: User | undefined, wantedOwner = "NAME"): string[] {
  const file = forShell(draft.file);
  const bot = process.env.npm_lifecycle_event === "npx" ? "npx bot" : "bot";
  if (draft.network === undefined) {
    return [`It has no IRC network. Talk to it in the terminal: ${bot} chat --dir ${forShell(dirname(draft.file))}`];
  }
  const start = `Start the bot:   ${bot} run ${file}`;
  if (!owner)
    return [`It has no owner. Add one: ${bot} adduser ${file} ${forShell(wantedOwner)} --capability owner`, start];
  const [account] = owner.accounts;
  const identify = `/msg ${draft.setting("nick").text()} identify ${owner.name} PASSWORD`;
  return [
    start,
    account ? `It knows you while you are logged in to services as ${account.name}.` : `Then, on IRC:    ${identify}`,
  ];
}

function forShell(word: string): string {
  return /^[\w./@:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
