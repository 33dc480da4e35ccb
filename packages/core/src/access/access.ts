import type { Registry } from "@bot/registry";
import { foldCase } from "bot-internal/irc-case";
import type { Clock } from "../clock.js";
import type { CoreSettings } from "../settings/core-settings.js";
import { BoundedMap } from "../support/bounded-map.js";
import type { Sender } from "../transport.js";
import type { Channels } from "./channels.js";
import { type Decision, type Defaults, decide } from "./decide.js";
import { hostmaskOf, matchesGlob } from "./hostmask.js";
import type { Ignores } from "./ignores.js";
import { Logins } from "./logins.js";
import { anyMaskMatches } from "./mask-list.js";
import { isSameAccount, isSameUser, type UserBook } from "./users.js";
import type { User, UserRecord } from "./users-file.js";

const REMEMBERED_SENDERS = 2000;

/** Who people are, and what they may do. */
export interface Access {
  /** The user whom someone is: by login, else by services account, else by hostmask. */
  recognize(network: string, sender: Sender): User | undefined;
  /** Whether a user, or a stranger, holds a capability such as `admin` or `#dev,op`, and by which rule. */
  check(user: User | undefined, capability: string): Decision;
  /**
   * Checks a password without logging in. An unknown user fails like a wrong password.
   * After too many wrong guesses it throws a `CommandError` that says how long to wait.
   */
  checkPassword(network: string, sender: Sender, user: User | undefined, password: string): Promise<boolean>;
  /** Recognises this exact hostmask as the user, until they quit. Check the password first. */
  login(network: string, sender: Sender, user: User): void;
  /** Ends all of a user's logins. */
  logout(user: User): void;
}

interface AccessParts {
  readonly settings: Registry<CoreSettings>;
  readonly clock: Clock;
  readonly users: UserBook;
  readonly channels: Channels;
  readonly ignores: Ignores;
  /** Someone who is an owner without being in the users file. */
  readonly owner: Sender | undefined;
  readonly isAskedFor: Defaults["isAskedFor"];
}

export class AccessControl implements Access {
  readonly logins: Logins;
  #matched = { records: [] as readonly UserRecord[], users: new BoundedMap<string, User | null>(REMEMBERED_SENDERS) };
  #defaults: Defaults | undefined;

  constructor(private readonly parts: AccessParts) {
    this.logins = new Logins(parts.clock);
    for (const path of ["capabilities", "capabilities.default", "capabilities.registeredUsers"] as const) {
      parts.settings.onChange(path, () => this.#forgetDefaults());
    }
  }

  recognize(network: string, sender: Sender): User | undefined {
    const { users, settings, owner } = this.parts;
    const hostmask = hostmaskOf(sender);
    const records = users.file.data;
    const loggedIn = this.logins.find(network, hostmask, settings.get("databases.users.timeoutIdentification"));
    const account = sender.account ? { network, name: sender.account } : undefined;
    const vouched =
      (loggedIn && records.find(({ user }) => isSameUser(user, loggedIn))) ??
      (account && records.find(({ user }) => user.accounts.some((own) => isSameAccount(own, account))));
    if (vouched && (!vouched.user.secure || hasMatchingMask(vouched.user, hostmask))) return vouched.user;
    if (owner && sender.ident === owner.ident && sender.host === owner.host) return builtInOwner(owner);
    return this.#byHostmask(records, hostmask);
  }

  check(user: User | undefined, capability: string): Decision {
    this.#defaults ??= this.#readDefaults();
    return decide(user, capability, this.#defaults, this.parts.channels);
  }

  checkPassword(network: string, sender: Sender, user: User | undefined, password: string): Promise<boolean> {
    return this.logins.guess(`${network} ${sender.ident}@${sender.host}`, user, async () => {
      const mayTry = user !== undefined && (!user.secure || hasMatchingMask(user, hostmaskOf(sender)));
      return mayTry && this.parts.users.verify(user, password);
    });
  }

  login(network: string, sender: Sender, user: User): void {
    this.logins.add(network, hostmaskOf(sender), user);
  }

  logout(user: User): void {
    this.logins.removeUser(user);
  }

  isIgnored(user: User | undefined, sender: Sender, channel: string | undefined): boolean {
    const { settings, clock, ignores, channels } = this.parts;
    if (user ? user.ignored : settings.get("defaultIgnore")) return true;
    const [hostmask, now] = [hostmaskOf(sender), clock.now()];
    const rules = channel === undefined ? undefined : channels.get(channel);
    const isShutOut =
      rules &&
      (rules.lobotomized || anyMaskMatches(rules.bans, hostmask, now) || anyMaskMatches(rules.ignores, hostmask, now));
    return (isShutOut || anyMaskMatches(ignores.list(), hostmask, now)) && !this.check(user, "trusted").allowed;
  }

  #byHostmask(records: readonly UserRecord[], hostmask: string): User | undefined {
    if (this.#matched.records !== records) this.#matched = { records, users: new BoundedMap(REMEMBERED_SENDERS) };
    let found = this.#matched.users.get(hostmask);
    if (found === undefined) {
      const [first, second] = records.filter(({ user }) => hasMatchingMask(user, hostmask));
      // A hostmask that fits two users proves neither.
      found = first && !second ? first.user : null;
      this.#matched.users.set(hostmask, found);
    }
    return found ?? undefined;
  }

  #readDefaults(): Defaults {
    const { settings } = this.parts;
    const folded = (list: readonly string[]) => new Set(list.map((capability) => foldCase(capability)));
    return {
      everybody: folded(settings.get("capabilities")),
      registered: folded(settings.get("capabilities.registeredUsers")),
      allow: settings.get("capabilities.default"),
      isAskedFor: this.parts.isAskedFor,
    };
  }

  #forgetDefaults(): void {
    this.#defaults = undefined;
  }
}

function hasMatchingMask(user: User, hostmask: string): boolean {
  return user.hostmasks.some((mask) => matchesGlob(mask, hostmask));
}

function builtInOwner({ nick }: Sender): User {
  return { id: 0, name: nick, capabilities: ["owner"], hostmasks: [], accounts: [], secure: false, ignored: false };
}
