import { foldCase } from "bot-internal/irc-case";
import { CommandError } from "../errors.js";
import type { SharedFile } from "../storage/shared-file.js";
import { isHostmask, matchesGlob } from "./hostmask.js";
import { hashPassword, isOutdated, verifyPassword } from "./passwords.js";
import { UserNumbers } from "./user-numbers.js";
import { type Account, foldUserName, type User, type UserRecord } from "./users-file.js";

const MIN_PASSWORD_LENGTH = 3;
const MIN_FIXED_MASK_CHARACTERS = 3;
const MAX_NAME_LENGTH = 64;

/** The parts of a user that can be changed. */
export type UserChange = Partial<Omit<User, "id">>;

/** What it takes to register someone. Without a password, only a hostmask or an account gets them recognised. */
export interface NewUser extends UserChange {
  readonly name: string;
  readonly password?: string | undefined;
}

/**
 * The registered users, kept in users.conf. A change is on disk when its method returns.
 * One that is not allowed, or cannot be saved, throws a {@link CommandError} and changes nothing.
 */
export interface Users {
  list(): User[];
  /** Finds a user by name, in any letter case. */
  find(name: string): User | undefined;
  add(user: NewUser): Promise<User>;
  /** `change` is given the user as the file has them now, and returns the parts to replace. */
  update(user: User, change: (current: User) => UserChange): void;
  remove(user: User): void;
  /** Undefined removes the password. */
  setPassword(user: User, password: string | undefined): Promise<void>;
}

export class UserBook implements Users {
  readonly #numbers: UserNumbers;

  constructor(readonly file: SharedFile<readonly UserRecord[]>) {
    this.#numbers = new UserNumbers(`${file.path}.highest`);
  }

  list(): User[] {
    this.file.refresh();
    return this.file.data.map(({ user }) => user);
  }

  find(name: string): User | undefined {
    const wanted = foldUserName(name);
    return this.list().find((user) => foldUserName(user.name) === wanted);
  }

  async add({ password, ...given }: NewUser): Promise<User> {
    const blank = { id: 0, name: "", capabilities: [], hostmasks: [], accounts: [], secure: false, ignored: false };
    let user = applyChange(blank, given, this.list());
    const stored = password === undefined ? undefined : await hashNew(password);
    this.file.update((records) => {
      const others = records.map((record) => record.user);
      user = { ...applyChange(blank, given, others), id: this.#numbers.spend(records, 1) };
      return [...records, { user, password: stored, otherLines: [], comments: [] }];
    });
    return user;
  }

  update(user: User, change: (current: User) => UserChange): void {
    this.#replace(user, (record, others) => [
      { ...record, user: applyChange(record.user, change(record.user), others) },
    ]);
  }

  remove(user: User): void {
    this.#replace(user, (record) => {
      this.#numbers.spend([record]);
      return [];
    });
  }

  async setPassword(user: User, password: string | undefined): Promise<void> {
    const stored = password === undefined ? undefined : await hashNew(password);
    this.#replace(user, (record) => [{ ...record, password: stored }]);
  }

  /** Checks a password, and takes the chance to replace an old hash. */
  async verify(user: User, password: string): Promise<boolean> {
    const stored = this.file.data.find((record) => isSameUser(record.user, user))?.password;
    if (!stored || !(await verifyPassword(password, stored))) return false;
    if (!isOutdated(stored)) return true;
    const upgraded = await hashPassword(password);
    try {
      this.#replace(user, (record) => [
        record.password?.text === stored.text ? { ...record, password: upgraded } : record,
      ]);
    } catch {
      // The failure is in the log. A full disk must not lock the owner out.
    }
    return true;
  }

  #replace(user: User, replacement: (record: UserRecord, others: User[]) => UserRecord[]): void {
    this.file.update((records) => {
      const record = records.find((candidate) => isSameUser(candidate.user, user));
      if (!record) throw new CommandError(`${user.name} is not in the users file.`);
      const others = records.filter((other) => other !== record).map((other) => other.user);
      return records.toSpliced(records.indexOf(record), 1, ...replacement(record, others));
    });
  }
}

/** The name is compared too, because an edit of the file can give a number to someone else. */
export function isSameUser(a: User, b: User): boolean {
  return a.id === b.id && a.name === b.name;
}

export function isSameAccount(a: Account, b: Account): boolean {
  return foldCase(a.network) === foldCase(b.network) && foldCase(a.name) === foldCase(b.name);
}

function hashNew(password: string) {
  if (password.length < MIN_PASSWORD_LENGTH) {
    throw new CommandError(`A password needs at least ${MIN_PASSWORD_LENGTH} characters.`);
  }
  return hashPassword(password);
}

/** Checks only what is new, so that an odd entry from an old file does not block other changes. */
function applyChange(user: User, change: UserChange, others: readonly User[]): User {
  const changed = { ...user, ...change };
  if (changed.name !== user.name || changed.name === "") checkName(changed.name, others);
  for (const hostmask of changed.hostmasks) if (!user.hostmasks.includes(hostmask)) checkHostmask(hostmask, others);
  for (const account of changed.accounts) if (!user.accounts.includes(account)) checkAccount(account, others);
  for (const capability of changed.capabilities)
    if (!user.capabilities.includes(capability)) checkWord("capability", capability);
  return { ...changed, capabilities: changed.capabilities.map((capability) => foldCase(capability)) };
}

/** Refuses what would break a line of the files in two. */
export function checkWord(what: string, word: string): void {
  if (!/^[^\s\p{Cc}]+$/u.test(word)) throw new CommandError(`A ${what} must be one word, with no control characters.`);
}

function checkName(name: string, others: readonly User[]): void {
  if (name === "" || name !== name.trim() || name.length > MAX_NAME_LENGTH || /[\p{Cc}\p{Zl}\p{Zp}]/u.test(name)) {
    throw new CommandError(
      `A user name has 1 to ${MAX_NAME_LENGTH} characters, with no control characters or outer spaces.`,
    );
  }
  if (isHostmask(name)) throw new CommandError("A user name cannot look like a hostmask.");
  if (others.some((other) => foldUserName(other.name) === foldUserName(name))) {
    throw new CommandError(`The name ${name} is taken.`);
  }
}

function checkHostmask(hostmask: string, others: readonly User[]): void {
  checkWord("hostmask", hostmask);
  if (!isHostmask(hostmask)) throw new CommandError(`${hostmask} is not a hostmask; one looks like nick!ident@host.`);
  if (hostmask.replace(/[!@*?]/g, "").length < MIN_FIXED_MASK_CHARACTERS) {
    throw new CommandError(
      `${hostmask} matches too many people: it needs ${MIN_FIXED_MASK_CHARACTERS} characters besides !@*?.`,
    );
  }
  const overlaps = (mask: string) => matchesGlob(mask, hostmask) || matchesGlob(hostmask, mask);
  if (others.some((other) => other.hostmasks.some(overlaps))) {
    throw new CommandError(`${hostmask} overlaps a hostmask of another user.`);
  }
}

function checkAccount(account: Account, others: readonly User[]): void {
  checkWord("network name", account.network);
  checkWord("services account", account.name);
  if (others.some((other) => other.accounts.some((taken) => isSameAccount(taken, account)))) {
    throw new CommandError(`The account ${account.name} on ${account.network} belongs to another user.`);
  }
}
