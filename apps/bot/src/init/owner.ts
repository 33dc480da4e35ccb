import { CommandError, type Result, type User } from "@bot/core";
import { UsageError } from "../command.js";
import { orStop } from "../files/open.js";
import { askNewPassword } from "../files/password.js";
import type { Dialog } from "./dialog.js";
import type { Draft } from "./draft.js";

/** What is known of the owner before any question. */
export interface OwnerAnswers {
  readonly name: string | undefined;
  readonly account: string | undefined;
  readonly password: string | undefined;
}

/** Registers the owner, unless the directory has them already. A script that cannot prove one gets none. */
export async function setUpOwner(
  draft: Draft,
  known: OwnerAnswers,
  dialog: Dialog | undefined,
): Promise<User | undefined> {
  const { users } = draft.files;
  const isOwner = (user: User | undefined) => user?.capabilities.includes("owner");
  const existing = known.name === undefined ? users.list().find(isOwner) : users.find(known.name);
  if (isOwner(existing)) return existing;
  if (!dialog) {
    const canBeRecognised = known.password !== undefined || known.account !== undefined;
    return known.name !== undefined && canBeRecognised ? orStop(await register(draft, known)) : undefined;
  }

  let given: Partial<OwnerAnswers> = known;
  return dialog.until(async () => {
    const name = given.name ?? (await askName(dialog));
    const password = given.password ?? (await askNewPassword(dialog.prompter, `A password for ${name}, the owner:`));
    const account =
      given.account ?? (await dialog.ask.anything("Your services account, to need no password (or nothing):"));
    // Whichever answer was wrong, it can be given anew.
    given = {};
    return register(draft, { name, password, account: account || undefined });
  });
}

/** Makes admins of services accounts, where no user has the name yet. */
export async function addAdmins(draft: Draft, accounts: readonly string[]): Promise<string[]> {
  const notes: string[] = [];
  for (const name of accounts.filter((account) => !draft.files.users.find(account))) {
    const added = await register(draft, { name, account: name, password: undefined }, "admin");
    notes.push(
      added.ok ? `${name} is an admin, by services account.` : `${name} was not added: ${added.error.message}`,
    );
  }
  return notes;
}

/** Refuses flags that name an owner who could never be recognised. */
export function requireProof({ name, account, password }: OwnerAnswers): void {
  if (name !== undefined && account === undefined && password === undefined) {
    throw new UsageError("--owner needs a password in the variable BOT_OWNER_PASSWORD, or --owner-account");
  }
}

function askName(dialog: Dialog): Promise<string> {
  return dialog.until(async () => {
    const name = await dialog.ask.something("Your user name, as the bot's owner:");
    return /\s/.test(name) ? { ok: false, error: { message: "A user name is one word." } } : { ok: true, value: name };
  });
}

async function register(
  { files, network }: Draft,
  { name = "", account, password }: OwnerAnswers,
  capability = "owner",
): Promise<Result<User, Error>> {
  if (account !== undefined && network === undefined) {
    return { ok: false, error: new Error("A services account needs a network; name a server with --server.") };
  }
  const accounts = account === undefined || network === undefined ? [] : [{ network, name: account }];
  try {
    return { ok: true, value: await files.users.add({ name, password, accounts, capabilities: [capability] }) };
  } catch (error) {
    if (error instanceof CommandError) return { ok: false, error };
    throw error;
  }
}
