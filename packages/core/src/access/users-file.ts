import { foldCase } from "bot-internal/irc-case";
import { fail, ok } from "bot-internal/result";
import { type FileRecord, formatFlag, formatRecord, readFlag, readRecords } from "../storage/records.js";
import type { FileFormat, LineProblem } from "../storage/shared-file.js";

/** A services account on one network. */
export interface Account {
  readonly network: string;
  readonly name: string;
}

/** Someone registered with the bot. */
export interface User {
  /** It is never given to another user, so file their things under it rather than under their name. */
  readonly id: number;
  readonly name: string;
  /** In lower case. */
  readonly capabilities: readonly string[];
  /** Patterns by which the user is recognised without a password. */
  readonly hostmasks: readonly string[];
  /** Services accounts by which the user is recognised without a password. */
  readonly accounts: readonly Account[];
  /** Whether one of the hostmasks must match even after a login. */
  readonly secure: boolean;
  /** Whether the bot ignores the user. */
  readonly ignored: boolean;
}

export interface StoredPassword {
  readonly text: string;
  readonly hashed: boolean;
}

export interface UserRecord {
  readonly user: User;
  readonly password: StoredPassword | undefined;
  /** Lines that mean nothing to us, such as `gpgkey`. They are written back. */
  readonly otherLines: readonly string[];
  readonly comments: readonly string[];
}

/** User names ignore letter case, in any script. */
export function foldUserName(name: string): string {
  return name.normalize().toLowerCase();
}

/** Limnoria's users.conf. Services accounts are its `nicks` lines, which its NickAuth plugin uses for the same. */
export const usersFormat: FileFormat<readonly UserRecord[]> = {
  empty: [],
  parse(text) {
    const problems: LineProblem[] = [];
    const taken = new Set<string>();
    const records = readRecords(text, "user", problems).map((source) => {
      const record = readUser(source, problems);
      for (const key of [`the number ${record.user.id}`, `the name "${foldUserName(record.user.name)}"`]) {
        if (taken.has(key)) problems.push({ line: source.header.line, message: `an earlier user has ${key}` });
        taken.add(key);
      }
      return record;
    });
    return problems.length > 0 ? fail(problems) : ok(records);
  },
  format: (records) => records.map(formatUser).join(""),
};

function readUser({ header, fields, comments }: FileRecord, problems: LineProblem[]): UserRecord {
  const lists = { capabilities: [] as string[], hostmasks: [] as string[], accounts: [] as Account[] };
  const otherLines: string[] = [];
  const flags = { secure: false, ignore: false, hashed: false };
  let name = "";
  let password = "";
  for (const field of fields) {
    const { keyword, value } = field;
    if (keyword === "name") name = value;
    else if (keyword === "password") password = value;
    else if (keyword === "secure" || keyword === "ignore" || keyword === "hashed")
      flags[keyword] = readFlag(field, problems);
    else if (keyword === "capability" && value) lists.capabilities.push(foldCase(value));
    else if (keyword === "hostmask" && value) lists.hostmasks.push(value);
    else if (keyword === "nicks") for (const account of readAccounts(value)) lists.accounts.push(account);
    else otherLines.push(field.text);
  }
  const { line } = header;
  if (!/^\d{1,15}$/.test(header.value)) problems.push({ line, message: 'expected a number after "user"' });
  if (name === "") problems.push({ line, message: 'this user has no "name" line' });
  return {
    user: { id: Number(header.value), name, ...lists, secure: flags.secure, ignored: flags.ignore },
    password: password === "" ? undefined : { text: password, hashed: flags.hashed },
    otherLines,
    comments,
  };
}

function readAccounts(value: string): Account[] {
  const [network = "", ...names] = value.split(/\s+/);
  return names.map((name) => ({ network, name }));
}

function formatUser({ user, password, otherLines, comments }: UserRecord): string {
  const networks = [...new Set(user.accounts.map(({ network }) => network))];
  const accountsOn = (network: string) =>
    user.accounts.filter((account) => account.network === network).map(({ name }) => name);
  const fields = [
    `name ${user.name}`,
    `ignore ${formatFlag(user.ignored)}`,
    `secure ${formatFlag(user.secure)}`,
    ...(password ? [`hashed ${formatFlag(password.hashed)}`, `password ${password.text}`] : []),
    ...user.capabilities.map((capability) => `capability ${capability}`),
    ...user.hostmasks.map((hostmask) => `hostmask ${hostmask}`),
    ...networks.map((network) => `nicks ${network} ${accountsOn(network).join(" ")}`),
    ...otherLines,
  ];
  return formatRecord(`user ${user.id}`, fields, comments);
}
