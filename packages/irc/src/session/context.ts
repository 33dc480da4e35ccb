import type { Sender, TransportEvent, TransportHost } from "@bot/core";
import { type Line, serverTime } from "../line.js";
import type { Link } from "../link/link.js";
import type { SendQueue } from "../send/queue.js";
import type { Features } from "../state/features.js";
import type { Roster } from "../state/roster.js";
import type { Wishes } from "../state/wishes.js";

/** What the parts of one session share. */
export interface Context {
  readonly host: TransportHost;
  /** For lines that cannot wait: registration, PING, PONG and QUIT. All others go by `queue`. */
  readonly link: Link;
  readonly queue: SendQueue;
  readonly wishes: Wishes;
  readonly features: Features;
  readonly roster: Roster;
  /** The IRCv3 capabilities in force. */
  readonly capabilities: Set<string>;
  emit(event: TransportEvent): void;
}

/** What to do for each command or numeric. A handler must put up with missing parameters. */
export type Handlers = Readonly<Record<string, (line: Line) => void>>;

export function timeOf({ host }: Context, line: Line): number {
  return serverTime(line) ?? host.clock.now();
}

/** Who sent a line, with the account that the server vouches for. Also notes what that shows of a known user. */
export function senderOf({ roster, capabilities }: Context, line: Line): Sender {
  if (line.nick === "") return { nick: line.prefix, ident: "", host: "", account: undefined };
  const user = roster.user(line.nick);
  // Under account-tag, a line without the tag says that its sender is logged out.
  const account = capabilities.has("account-tag") ? accountName(line.tags.account) : user?.account;
  if (user) {
    user.ident = line.ident || user.ident;
    user.host = line.hostname || user.host;
    if (user !== roster.self && capabilities.has("account-notify")) user.account = account;
  }
  return { nick: line.nick, ident: line.ident, host: line.hostname, account };
}

/** `*` stands for no account. */
export function accountName(text: string | undefined): string | undefined {
  return text === "" || text === "*" ? undefined : text;
}
